// Tells the user where a tangled line comes from.
import type { Diagnostic } from "../../model/diagnostic.ts";
import { errorAt, type Line, placeName } from "./lines.ts";
import type { Row } from "./rows.ts";

const mostPlaces = 3;

/** The places in the web that some rows come from, one for each chunk. */
export function whereIs(rows: readonly Row[]): string {
  const places = new Map<unknown, string>();
  for (const { segments, origin } of rows) {
    for (const { source } of segments) {
      const line = source?.copy.lines[source.from.index]?.line;
      if (source && !places.has(source.copy))
        places.set(source.copy, placeName({ ...source.copy.holder.position, line }));
    }
    if (segments.length === 0 && origin) places.set(origin.line, placeName(origin));
  }
  return [...places.values()].slice(0, mostPlaces).join(" and ") || "the chunks round it";
}

/** For an edit of a row that weave wrote, or of the `part` of it that weave wrote. */
export function explainAdded({ text, origin, copies, isMarker }: Row, at: Line, part = text): Diagnostic {
  const refusal = (what: string, hint: string): Diagnostic =>
    errorAt(
      at,
      `weave writes ${part.trim() ? `"${part.trim()}"` : "a blank line here"} itself, ${what}, so it cannot be changed here`,
      hint,
    );
  if (!origin) {
    const what = isMarker ? "round the code of a chunk or in place of prose" : "to go with the code round it";
    return refusal(what, "put it back, and edit only the code beside it");
  }
  const place = placeName(origin);
  if (origin.generated) return refusal(`from the code at ${place}`, "put it back, and edit that code: it will follow");
  if (!origin.expansion) return refusal(`for the constant at ${place}`, "make the change there");
  if (origin.parts && (copies.length === 0 || !/\w/.test(part))) {
    return refusal(`round the use of a chunk at ${place}`, "put it back, or change that use");
  }
  return refusal(`in place of other text at ${place}`, "make the change there");
}
