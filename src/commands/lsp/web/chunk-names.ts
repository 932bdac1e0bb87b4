// Finds each place where the name of a chunk is written: in headers, in uses and in commentary.
import type { Range } from "vscode-languageserver";
import type { Definition, LinkedWeb, Piece, Place } from "../../../link/linked.ts";
import type { CodeLine, Use } from "../../../model/chunk.ts";
import { memoize } from "../../../model/collections.ts";
import { commonEnd, quoteForRegExp } from "../../../model/text.ts";
import type { Section } from "../../../model/web.ts";
import { chunkName } from "../../../notations/inweb/chunk-header.ts";
import { columnOf } from "../../../tangle/stretches.ts";
import { holds, rangeOn, type Span } from "../places.ts";
import { type Cursor, perFile, type Snapshot, writtenLines } from "../snapshot.ts";
import { proseLinesOf, withoutCodeSpans } from "./prose.ts";
import { headerOpening, spellingOf } from "./spelling.ts";

/** Its range is that of the name alone. */
export interface ChunkName extends Span {
  readonly kind: "header" | "use" | "mention";
  /** Perhaps an abbreviation. */
  readonly name: string;
  readonly place: Place;
  /** With the marks round it. */
  readonly whole: Range;
  readonly definition?: Definition;
  readonly site?: { readonly piece: Piece; readonly code: CodeLine; readonly use: Use };
}

export const chunkNamesIn = perFile((snapshot, file): readonly ChunkName[] => [
  ...snapshot.piecesIn(file).flatMap((piece) => [...headerOf(snapshot, piece), ...usesIn(snapshot, piece)]),
  ...mentionsIn(snapshot, file),
]);

export function chunkNameAt({ snapshot, file, position }: Cursor): ChunkName | undefined {
  // The cursor just after a use is in the code that follows it.
  const isWithin = ({ whole, range }: ChunkName): boolean =>
    holds(range, position) || (holds(whole, position) && position.character < whole.end.character);
  return chunkNamesIn(snapshot, file).findLast(isWithin);
}

export function namesOf(snapshot: Snapshot, definition: Definition): ChunkName[] {
  return snapshot.sources
    .flatMap((file) => chunkNamesIn(snapshot, file))
    .filter((each) => each.definition === definition);
}

/** The chunks that a use in this section could name. */
export function visibleFrom(linked: LinkedWeb, section: Section): (Definition & { name: string })[] {
  return linked.definitions.filter(
    (each): each is Definition & { name: string } =>
      each.name !== undefined && !each.phase && linked.find(each.name, section) === each,
  );
}

/** The name in a chunk's header, or the start of the header if it has none. */
export function spanOfHeader(snapshot: Snapshot, piece: Piece): Span {
  const { file, line } = piece.chunk.position;
  return headerOf(snapshot, piece)[0] ?? { file, range: rangeOn(line - 1, 0) };
}

/** A header may be several lines, with the name on one below the chunk's position, or on the one above. */
function headerOf(snapshot: Snapshot, piece: Piece): ChunkName[] {
  const { name, position } = piece.chunk;
  if (!name) return [];
  const { file } = position;
  const spelling = spellingOf(piece.section);
  const opening = spelling ? headerOpening(spelling) : "";
  const firstCode = writtenLines(piece.chunk)[0]?.line ?? position.line + 2;
  const below = Array.from({ length: Math.max(1, firstCode - position.line) }, (_, step) => position.line + step);
  for (const line of [...below, position.line - 1]) {
    const found = nameWithin(snapshot.lineOf(file, line), name, opening);
    if (!found) continue;
    const range = rangeOn(line - 1, ...found);
    const text = snapshot.lineOf(file, line);
    const whole = rangeOn(line - 1, found[0] - commonEnd(text.slice(0, found[0]), opening), found[1] + 2);
    const definition = snapshot.linked.definitionOf.get(piece.chunk);
    return [{ kind: "header", file, name, place: piece, range, whole, definition }];
  }
  return [];
}

function usesIn(snapshot: Snapshot, piece: Piece): ChunkName[] {
  const { linked } = snapshot;
  const { file } = piece.chunk.position;
  const [opening = ""] = spellingOf(piece.section)?.use ?? [];
  return writtenLines(piece.chunk).flatMap((code) =>
    (code.uses ?? []).map((use): ChunkName => {
      const [start, end] = [columnOf(code, use.start), columnOf(code, use.end - 1) + 1];
      const written = snapshot.lineOf(file, code.line).slice(start, end);
      const [from, to] = nameWithin(written, use.name, opening) ?? [0, written.length];
      return {
        kind: "use",
        file,
        name: use.name,
        place: piece,
        range: rangeOn(code.line - 1, start + from, start + to),
        whole: rangeOn(code.line - 1, start, end),
        // The lines that a patch only quotes are not linked.
        definition: linked.used.get(use) ?? linked.find(use.name, piece.section),
        site: { piece, code, use },
      };
    }),
  );
}

/** Where `name` starts and ends, however it is spaced. Of several matches, the one that best follows `opening`. */
function nameWithin(text: string, name: string, opening: string): [start: number, end: number] | undefined {
  // A notation may put a namespace before the name as it is written.
  for (const written of new Set([name, name.normalize("NFD"), name.replace(/^.*::/, "")])) {
    const words = written.split(/\s+/).map(quoteForRegExp).join("\\s+");
    const matches = [...text.matchAll(new RegExp(`(?<!\\w)${words}(?!\\w)`, "g"))];
    const closeness = ({ index }: RegExpExecArray): number => commonEnd(text.slice(0, index), opening);
    const [best] = matches.sort((one, other) => closeness(other) - closeness(one));
    if (best) return [best.index, best.index + best[0].length];
  }
  // A notation may fill in abbreviations as it reads.
  const end = text.indexOf("...");
  const start = text.lastIndexOf(opening.slice(-2), end) + opening.slice(-2).length;
  return end > start && name.startsWith(chunkName(text.slice(start, end))) ? [start, end + "...".length] : undefined;
}

const quotation = /\{\{#chunk\s+(?:[^{}:]{1,200}:\s+)??([^{}:]{1,500}?)(?=\s+\w+=|\s*\}\})/dg;

/** Commentary links to a chunk that it writes as a use, in notations whose conventions have the marks. */
function mentionsIn(snapshot: Snapshot, file: string): ChunkName[] {
  const patternsOf = memoize(({ conventions: { chunkDelimiters } }: Section): RegExp[] => {
    const [open, close] = (chunkDelimiters || []).map(quoteForRegExp);
    return open ? [quotation, new RegExp(`(?<!\\\\)${open}(.{1,500}?)${close}`, "dg")] : [quotation];
  });
  return proseLinesOf(snapshot, file).flatMap(({ line, text, place, isExtract }) =>
    patternsOf(place.section)
      .filter((pattern) => pattern === quotation || !isExtract)
      .flatMap((pattern) => [...withoutCodeSpans(text).matchAll(pattern)])
      .flatMap(({ 0: all, 1: written = "", index, indices }): ChunkName[] => {
        const name = chunkName(written);
        const definition = snapshot.linked.find(name, place.section);
        const [start = 0, end] = indices?.[1] ?? [];
        const [range, whole] = [rangeOn(line, start, end), rangeOn(line, index, index + all.length)];
        return definition ? [{ kind: "mention", file, name, place, range, whole, definition }] : [];
      }),
  );
}
