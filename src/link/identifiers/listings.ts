// The listings of a web, scanned, and joined up by their uses of one another.

import { languageId, parserOf } from "../../languages/index.ts";
import type { Chunk, CodeLine } from "../../model/chunk.ts";
import { memoize, partitionPoint, remember } from "../../model/collections.ts";
import type { Paragraph } from "../../model/web.ts";
import type { Definition, LinkedWeb, Piece, Place, Target } from "../linked.ts";
import { listingOfConstants, textOfChunk } from "../listing.ts";
import { matcherFor } from "./matcher.ts";
import { candidatesIn, type NameCandidate, type Scan, scanListing } from "./scan.ts";

export interface ScannedListing {
  /** A chunk, or a paragraph for the constants in it. */
  readonly of: Chunk | Paragraph;
  /** Its paragraph's place among those of the web. */
  readonly order: number;
  readonly target?: Target;
  readonly scan: Scan;
  /** What it really defines. */
  readonly defines: readonly NameCandidate[];
  /** Stands inside a function or the like, rather than at the top level of its file. */
  readonly nested: boolean;
  readonly definition?: Definition;
  readonly uses: readonly { readonly start: number; readonly used: Definition; readonly outermost: boolean }[];
}

/** An unchanged chunk is the same object from one build of a live site to the next. */
const scans = new WeakMap<Chunk, Scan>();
const constantScans = new WeakMap<Paragraph, Pick<ScannedListing, "scan" | "defines">>();

/** Only the uses of all a web's chunks tell which are nested, and so what they define. */
type Unsettled = { -readonly [Key in keyof ScannedListing]: ScannedListing[Key] };

export function listingsOf(linked: LinkedWeb, places: readonly Place[]): ScannedListing[] {
  const listings: Unsettled[] = [];
  for (let order = 0; order < places.length; order++) {
    const { section, paragraph } = places[order] as Place;
    const { constants, chunk } = paragraph;
    if (constants.length > 0) listings.push(constantsListing({ section, paragraph }, order));
    if (chunk) listings.push(chunkListing(linked, { section, paragraph, chunk }, order));
  }
  const nested = nestedDefinitions(listings);
  for (const listing of listings) {
    const { chunk } = (places[listing.order] as Place).paragraph;
    if (listing.of !== chunk) continue;
    listing.nested = listing.definition !== undefined && nested.has(listing.definition);
    listing.defines = definedBy(chunk, listing);
  }
  return listings;
}

function definedBy(chunk: Chunk, { scan, nested, definition }: ScannedListing): readonly NameCandidate[] {
  if (chunk.hidden) return [];
  const found = nested ? [] : inLastVersion(candidatesIn(scan), chunk, definition);
  const declared = chunk.declares?.map((name): NameCandidate => ({ kind: "name", name, start: -1 }));
  return declared ? [...found, ...declared] : found;
}

function constantsListing(place: Place, order: number): ScannedListing {
  const { scan, defines } = remember(constantScans, place.paragraph, () => scanConstants(place));
  return {
    of: place.paragraph,
    order,
    target: undefined,
    scan,
    defines,
    nested: false,
    definition: undefined,
    uses: [],
  };
}

function scanConstants(place: Place): Pick<ScannedListing, "scan" | "defines"> {
  const { text, starts } = listingOfConstants(place.paragraph);
  const { matcher, code, outermost } = scanListing(text, matcherFor(languageId(place.section.language)));
  const defines = starts.map(({ constant: { kind, name }, start }): NameCandidate => {
    return { kind: "constant", name, start: start + kind.length + 1 };
  });
  const items = starts.map(({ start }) => start);
  return { scan: { matcher, code, outermost, items }, defines };
}

function chunkListing(linked: LinkedWeb, piece: Piece, order: number): ScannedListing {
  const { chunk } = piece;
  const language = linked.languageOf(piece);
  const matcher = matcherFor(language);
  let scan = scans.get(chunk);
  if (scan?.matcher !== matcher) {
    scan = scanListing(parserOf(language) ? "" : textOfChunk(chunk), matcher);
    scans.set(chunk, scan);
  }
  return {
    of: chunk,
    order,
    target: linked.targetOf(chunk),
    scan,
    defines: [],
    nested: false,
    definition: linked.definitionOf.get(chunk),
    uses: usesIn(chunk, scan, linked),
  };
}

const lastLines = memoize(({ pieces }: Definition) => new Set(pieces.flatMap(({ chunk }) => chunk.lines)));

/** What a later version of the chunk has replaced defines nothing. */
function inLastVersion(
  candidates: readonly NameCandidate[],
  chunk: Chunk,
  definition: Definition | undefined,
): readonly NameCandidate[] {
  if (!definition?.versions) return candidates;
  const lineAt = (offset: number): CodeLine =>
    chunk.lines[textOfChunk(chunk).slice(0, offset).split("\n").length - 1] as CodeLine;
  return candidates.filter(({ start }) => lastLines(definition).has(lineAt(start)));
}

function usesIn(chunk: Chunk, { outermost }: Scan, linked: LinkedWeb): ScannedListing["uses"] {
  const found: ScannedListing["uses"][number][] = [];
  let nextStart = 0;
  for (const { text, uses } of chunk.lines) {
    const lineStart = nextStart;
    nextStart += text.length + 1;
    if (!uses) continue;
    for (const use of uses) {
      const used = linked.used.get(use);
      const start = lineStart + use.start;
      const isOutermost = outermost[partitionPoint(outermost, (each) => each < start)] === start;
      if (used) found.push({ start, used, outermost: isOutermost });
    }
  }
  return found;
}

/** The chunks that are used anywhere but at the top level, and all that they use in turn. */
function nestedDefinitions(listings: readonly ScannedListing[]): Set<Definition> {
  const nested = new Set<Definition>();
  for (const { uses } of listings) for (const { used, outermost } of uses) if (!outermost) nested.add(used);
  const usesOf = new Map<Chunk | Paragraph, ScannedListing["uses"]>();
  for (const { of, uses } of listings) if (uses.length > 0) usesOf.set(of, uses);
  for (const { pieces } of nested) {
    for (const { chunk } of pieces) for (const { used } of usesOf.get(chunk) ?? []) nested.add(used);
  }
  return nested;
}
