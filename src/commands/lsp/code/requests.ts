// Hover, signature help and the requests that give places: asked of the code, and answered in the web.
import type {
  CancellationToken,
  Hover,
  Location,
  LocationLink,
  ServerCapabilities,
  SignatureHelp,
} from "vscode-languageserver";
import { distinct, fileOf, locationOf } from "../places.ts";
import { outdated } from "../refusal.ts";
import type { WebCursor } from "../workspace.ts";
import { ask, type Seat } from "./proxy.ts";

/** A chunk may be used hundreds of times, and each copy costs a request. */
const mostCopiesAsked = 8;

async function seatsFor(cursor: WebCursor, ability: keyof ServerCapabilities): Promise<Seat[]> {
  const seats = await cursor.web.proxy.seatsAt(cursor);
  return seats.filter(({ capabilities }) => capabilities[ability]).slice(0, mostCopiesAsked);
}

/** In a chunk that is used twice a name may mean two things, and then both are shown. */
export async function hoverInCode(cursor: WebCursor, token: CancellationToken): Promise<Hover | null> {
  const seats = await seatsFor(cursor, "hoverProvider");
  const answers = await Promise.all(
    seats.map(async (seat) => {
      const hover = await ask<Hover>(seat, "textDocument/hover", {}, token);
      return hover
        ? [{ contents: hover.contents, range: hover.range && seat.document.exactly(hover.range)?.range }]
        : [];
    }),
  );
  const hovers = distinct(answers.flat());
  if (hovers.length < 2) return hovers[0] ?? null;
  return { range: hovers[0]?.range, contents: { kind: "markdown", value: hovers.map(markdownOf).join("\n\n---\n\n") } };
}

function markdownOf({ contents }: Hover): string {
  const parts = [contents].flat().map((part) => {
    if (typeof part === "string") return part;
    if ("language" in part) return `\`\`\`${part.language}\n${part.value}\n\`\`\``;
    return part.kind === "markdown" ? part.value : `\`\`\`\n${part.value}\n\`\`\``;
  });
  return parts.join("\n\n");
}

export async function signatureInCode(cursor: WebCursor, token: CancellationToken): Promise<SignatureHelp | null> {
  const [seat] = await cursor.web.proxy.seatsAt(cursor, "left");
  if (!seat?.capabilities.signatureHelpProvider) return null;
  return ask<SignatureHelp>(seat, "textDocument/signatureHelp", {}, token);
}

export async function locationsInCode(
  cursor: WebCursor,
  request: "definition" | "typeDefinition" | "references",
  more: object,
  token: CancellationToken,
): Promise<Location[]> {
  const seats = await seatsFor(cursor, `${request}Provider`);
  const answers = await Promise.all(
    seats.map((seat) => ask<Location | Location[] | LocationLink[]>(seat, `textDocument/${request}`, more, token)),
  );
  if (!cursor.web.isCurrent(cursor.snapshot)) throw outdated();
  const documents = new Map(seats[0]?.documents.map((document) => [document.path, document]));
  const locations = answers
    .flatMap((answer) => [answer ?? []].flat())
    .map((found) => {
      const { uri, range } = "targetUri" in found ? { uri: found.targetUri, range: found.targetSelectionRange } : found;
      const document = documents.get(fileOf(uri) ?? "");
      return document ? locationOf(document.nearest(range)) : { uri, range };
    });
  return distinct(locations);
}
