// The outline of a file, its folds, and the names of a whole web.
import {
  type DocumentSymbol,
  type FoldingRange,
  type Range,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { Place } from "../../../link/linked.ts";
import { folded } from "../../../model/text.ts";
import { holds, locationOf, rangeOn } from "../places.ts";
import type { Snapshot } from "../snapshot.ts";
import { spanOfHeader } from "./chunk-names.ts";
import { titleOf } from "./cross-references.ts";
import { placeName } from "./navigation.ts";
import { extentOf } from "./prose.ts";

const longestOpening = 40;

/** Paragraphs go under the heading above them, and headings under those of less depth. */
export function outlineOf(snapshot: Snapshot, file: string): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: { symbol: DocumentSymbol; depth: number }[] = [];
  const places = snapshot.placesIn(file);
  const lines = snapshot.linesOf(file);
  for (const [at, place] of places.entries()) {
    const { position, heading, headingDepth = 0 } = place.paragraph;
    let last = Math.max(position.line, (places[at + 1]?.paragraph.position.line ?? lines.length + 1) - 1) - 1;
    while (last >= position.line && !lines[last]?.trim()) last--;
    const range = { start: rangeOn(position.line - 1, 0).start, end: rangeOn(last, lines[last]?.length ?? 0).end };
    const symbol = symbolOf(snapshot, place, range);
    while (heading && (open.at(-1)?.depth ?? -1) >= headingDepth) open.pop();
    (open.at(-1)?.symbol.children ?? top).push(symbol);
    for (const { symbol: parent } of open) parent.range = { ...parent.range, end: range.end };
    if (heading) open.push({ symbol, depth: headingDepth });
  }
  return top;
}

function symbolOf(snapshot: Snapshot, place: Place, range: Range): DocumentSymbol {
  const { heading, chunk, commentary, constants } = place.paragraph;
  const number = `§${snapshot.linked.numberOf(place)}`;
  const start = { start: range.start, end: range.start };
  const named = (name: string, kind: SymbolKind, wanted: Range): DocumentSymbol => {
    // An editor turns down the whole outline if one selection is outside its range.
    const selectionRange = holds(range, wanted.start) && holds(range, wanted.end) ? wanted : start;
    return { name, kind, range: selectionRange, selectionRange, children: [] };
  };
  const children = constants.map(({ name, position }) =>
    named(name, SymbolKind.Constant, rangeOn(position.line - 1, 0)),
  );
  const name = chunk?.name || chunk?.target?.path;
  const own =
    name && named(`${number} ⟨${name}⟩`, SymbolKind.Function, spanOfHeader(snapshot, { ...place, chunk }).range);
  if (own && !heading) return { ...own, range, children };
  const opening = commentary?.text.slice(0, 200).trim().replace(/\s+/g, " ") ?? "";
  const words =
    heading ??
    (opening.length > longestOpening
      ? `${opening.slice(0, longestOpening).replace(/[\uD800-\uDBFF]$/, "")}…`
      : opening);
  const kind = heading ? SymbolKind.Namespace : SymbolKind.String;
  return {
    name: `${number} ${words}`.trim(),
    kind,
    range,
    selectionRange: start,
    children: own ? [...children, own] : children,
  };
}

export function foldsOf(snapshot: Snapshot, file: string): FoldingRange[] {
  const headings = flattened(outlineOf(snapshot, file)).filter(({ kind }) => kind === SymbolKind.Namespace);
  const chunks = snapshot.piecesIn(file).map((piece) => extentOf(snapshot, piece));
  return [
    ...headings.map(({ range }) => ({ startLine: range.start.line, endLine: range.end.line })),
    ...chunks.map(({ first, end }) => ({ startLine: first, endLine: end - 1 })),
  ].filter(({ startLine, endLine }) => endLine > startLine);
}

function flattened(symbols: readonly DocumentSymbol[]): DocumentSymbol[] {
  return symbols.flatMap((symbol) => [symbol, ...flattened(symbol.children ?? [])]);
}

/** For an editor that takes no tree. */
export function flatOutlineOf(snapshot: Snapshot, file: string): SymbolInformation[] {
  return flattened(outlineOf(snapshot, file)).map(({ name, kind, range }) => ({
    name,
    kind,
    location: locationOf({ file, range }),
  }));
}

/** Sections, headings, chunks and constants whose names have the letters of the query, in order. */
export function symbolsMatching(snapshot: Snapshot, query: string): SymbolInformation[] {
  const letters = [...folded(query).replace(/\s/g, "")];
  const matches = (name: string): boolean => {
    let found = 0;
    for (const letter of folded(name)) if (letter === letters[found]) found++;
    return found === letters.length;
  };
  return snapshot.linked.sections.flatMap((section) => {
    const found: SymbolInformation[] = [];
    const { title } = section;
    if (matches(title))
      found.push({ name: title, kind: SymbolKind.File, location: locationOf(titleOf(snapshot, section)) });
    for (const paragraph of section.paragraphs) {
      const { heading, chunk, constants, position } = paragraph;
      const add = (name: string | undefined, kind: SymbolKind, range: () => Range): void => {
        if (!name || !matches(name)) return;
        const containerName = placeName(snapshot.linked, { section, paragraph });
        found.push({ name, kind, containerName, location: locationOf({ file: position.file, range: range() }) });
      };
      add(heading, SymbolKind.Namespace, () => rangeOn(position.line - 1, 0));
      for (const each of constants) add(each.name, SymbolKind.Constant, () => rangeOn(each.position.line - 1, 0));
      if (chunk)
        add(chunk.name, SymbolKind.Function, () => spanOfHeader(snapshot, { section, paragraph, chunk }).range);
    }
    return found;
  });
}
