// Tangles constants as C's macros, comments and all, in a notation that has no other language features: CWEB.
import type { Place } from "../link/linked.ts";
import type { Constant } from "../model/chunk.ts";
import type { Section } from "../model/web.ts";
import { type TangledLine, TangledLines } from "./lines.ts";
import type { TangleJob } from "./tangled.ts";

/** They go wherever a line asks for them. If none in their document does, they open its program. */
export function withMacros(lines: TangledLines, { linked, target, budget }: TangleJob): TangledLines {
  const files = new Set(
    [...target.sections, ...target.roots.map(({ pieces }) => pieces[0].section)].map(({ file }) => file),
  );
  const sections = linked.sections.filter(({ file }) => files.has(file));
  const macros = sections.flatMap(macrosOf);
  const isPlaced = sections.some(({ paragraphs }) =>
    paragraphs.some(({ chunk }) => chunk?.lines.some(({ placesConstants }) => placesConstants)),
  );
  const result = new TangledLines(isPlaced || target.sections.length === 0 ? [] : macros);
  let copied = 0;
  for (let at = 0; isPlaced && at < lines.length; at++) {
    if (!lines.originAt(at)?.code?.placesConstants) continue;
    result.copy(lines, copied, at);
    result.pushAll(macros);
    budget.spend(macros.length, 0);
    if (budget.exceeded) break;
    copied = at + 1;
  }
  result.copy(lines, copied, lines.length);
  return result;
}

function macrosOf(section: Section): TangledLine[] {
  return section.paragraphs.flatMap((paragraph) =>
    paragraph.constants.flatMap((constant) => definitionOf(constant, { section, paragraph })),
  );
}

function definitionOf({ name, parameters = "", value, position }: Constant, place: Place): TangledLine[] {
  const source = value[0]?.line === position.line ? value : [undefined, ...value];
  return source.map((code, at) => {
    const head = at === 0 ? `#define ${name}${parameters}${code ? " " : ""}` : "";
    const tail = at === source.length - 1 || code?.text.endsWith("\\") ? "" : " \\";
    const origin = { place, ...position, ...(code?.line && { line: code.line, code }) };
    const parts = [
      { text: head },
      { text: code?.text ?? "", ...(origin.code && { origin, index: 0 }) },
      { text: tail },
    ];
    return { text: parts.map(({ text }) => text).join(""), origin: { ...origin, parts } };
  });
}
