// Definition, references and hover, for the web's own names. Each gives nothing if the cursor is on none.
import type { Hover, Location } from "vscode-languageserver";
import type { Definition, LinkedWeb, Piece, Place } from "../../../link/linked.ts";
import type { Referent } from "../../../link/references.ts";
import { pieceInForce } from "../../../link/steps.ts";
import { piecesInVersion, writtenPieces } from "../../../link/versions.ts";
import { locationOf, rangeOn, type Span } from "../places.ts";
import type { Cursor, Snapshot } from "../snapshot.ts";
import { type ChunkName, chunkNameAt, namesOf, spanOfHeader } from "./chunk-names.ts";
import { crossReferenceAtCursor, crossReferencesIn, referentOf, titleOf } from "./cross-references.ts";

const mostLinesShown = 30;
const mostUsersShown = 8;

export async function definitionAt(cursor: Cursor): Promise<Location[] | undefined> {
  const { snapshot } = cursor;
  const named = chunkNameAt(cursor);
  if (named) return partsInForce(snapshot.linked, named).map((piece) => locationOf(spanOfHeader(snapshot, piece)));
  const reference = crossReferenceAtCursor(cursor);
  const span = reference && spanOf(snapshot, await referentOf(snapshot, reference));
  return reference && (span ? [locationOf(span)] : []);
}

/** The piece that starts the version in force, and those that continue it. */
function partsInForce(linked: LinkedWeb, { definition, place }: ChunkName): readonly Piece[] {
  if (!definition?.versions) return definition?.pieces ?? [];
  const written = writtenPieces(definition);
  const { paragraph } = pieceInForce(linked, definition, place);
  const rest = written.slice(written.findIndex((piece) => piece.paragraph === paragraph));
  const next = rest.findIndex(({ chunk }, at) => at > 0 && chunk.mode === "revise");
  return next < 0 ? rest : rest.slice(0, next);
}

function spanOf(snapshot: Snapshot, referent: Referent | undefined): Span | undefined {
  if (!referent || referent.kind === "elsewhere") return undefined;
  if (referent.kind === "web") return { file: referent.web.path, range: rangeOn(0, 0) };
  if (referent.kind === "section") return titleOf(snapshot, referent.section);
  const { position, chunk, constants } = referent.place.paragraph;
  const name = referent.text.replace(/\(\)$/, "").replace(/^.*\./, "");
  const lineOfIdentifier = (): number | undefined =>
    (constants.find((each) => each.name === name)?.position ?? chunk?.lines.find(({ text }) => text.includes(name)))
      ?.line;
  const line =
    referent.kind === "identifier"
      ? lineOfIdentifier()
      : chunk?.lines.find(({ label }) => label === referent.text)?.line;
  return { file: position.file, range: rangeOn((line ?? position.line) - 1, 0) };
}

export async function referencesAt(cursor: Cursor, includeDeclaration: boolean): Promise<Location[] | undefined> {
  const { snapshot } = cursor;
  const named = chunkNameAt(cursor);
  if (named) {
    const all = named.definition ? namesOf(snapshot, named.definition) : [];
    return all.filter(({ kind }) => includeDeclaration || kind !== "header").map(locationOf);
  }
  const reference = crossReferenceAtCursor(cursor);
  if (!reference) return undefined;
  const home = spanOf(snapshot, await referentOf(snapshot, reference));
  if (!home) return [];
  const found = includeDeclaration ? [home] : [];
  for (const file of new Set([snapshot.linked.web.path, ...snapshot.sources])) {
    for (const other of crossReferencesIn(snapshot, file)) {
      const span = spanOf(snapshot, await referentOf(snapshot, other));
      if (span?.file === home.file && span.range.start.line === home.range.start.line) found.push(other);
    }
  }
  return found.map(locationOf);
}

export async function hoverAt(cursor: Cursor): Promise<Hover | undefined> {
  const { linked } = cursor.snapshot;
  const named = chunkNameAt(cursor);
  const reference = named ? undefined : crossReferenceAtCursor(cursor);
  const range = (named ?? reference)?.range;
  if (!range) return undefined;
  const value = reference
    ? describeReferent(linked, await referentOf(cursor.snapshot, reference))
    : named?.definition && describeChunk(linked, named.definition, partsInForce(linked, named).at(-1));
  return value ? { contents: { kind: "markdown", value }, range } : undefined;
}

export function placeName(linked: LinkedWeb, place: Place): string {
  return `${place.section.title} §${linked.numberOf(place)}`;
}

/** In Markdown. `latest` picks the version to show. */
export function describeChunk(linked: LinkedWeb, definition: Definition, latest?: Piece): string {
  const version = definition.versions?.find(({ piece }) => piece === latest);
  const pieces = version ? piecesInVersion(version) : definition.pieces;
  const list = (places: readonly Place[]): string => {
    const names = [...new Set(places.map((place) => asText(placeName(linked, place))))];
    return [...names.slice(0, mostUsersShown), ...(names.length > mostUsersShown ? ["…"] : [])].join(", ");
  };
  const lines = pieces.flatMap(({ chunk }) => chunk.lines.map(({ text }) => text));
  const code = [...lines.slice(0, mostLinesShown), ...(lines.length > mostLinesShown ? ["…"] : [])].join("\n");
  const fence = "`".repeat(Math.max(2, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length)) + 1);
  const path = linked.targetOf(pieces[0].chunk)?.file.path;
  return [
    `**${asText(definition.name ?? "")}** in ${list(pieces)}`,
    `${fence}${linked.languageOf(pieces[0])}\n${code}\n${fence}`,
    ...(definition.usedIn.length > 0 ? [`Used in ${list(definition.usedIn)}.`] : []),
    ...(path ? [`Tangled to ${asText(path)}.`] : []),
  ].join("\n\n");
}

function describeReferent(linked: LinkedWeb, referent: Referent | undefined): string | undefined {
  if (!referent) return undefined;
  if (referent.kind === "elsewhere") return referent.url && asText(referent.url);
  if (referent.kind === "web") return titled(referent.web.title, referent.web.metadata.get("purpose"));
  if (referent.kind === "section") return titled(referent.section.title, referent.section.purpose);
  return titled(placeName(linked, referent.place), referent.place.paragraph.heading);
}

function titled(title: string, words: string | undefined): string {
  return `**${asText(title)}**${words ? `\n\n${asText(words)}` : ""}`;
}

function asText(text: string): string {
  return text.replace(/[\\`*_[\]<>&]/g, "\\$&");
}
