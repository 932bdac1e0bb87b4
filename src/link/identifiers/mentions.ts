// Finds the words in a web's code that mean one of the site's definitions.
import { memoize, remember } from "../../model/collections.ts";
import type { Web } from "../../model/web.ts";
import type { LinkedWeb, Target } from "../linked.ts";
import type { ScannedListing } from "./listings.ts";
import { type Matcher, matchesAt } from "./matcher.ts";
import { Shadows } from "./shadows.ts";
import { type Circles, type Defined, nearestCircle, only, type Table } from "./table.ts";
import { WordSieve } from "./word-sieve.ts";

export const mentionSize = 4;

/** A name that is defined this often is a habit, such as `main`, and not worth telling apart. */
const mostNamesakes = 64;

/** The table is complete before any mention is looked for. */
const sieveOf = memoize((table: Table) => new WordSieve([...table.keys()]));

/** Four numbers for each: its paragraph's order, 1 if it is in the chunk, its offset, and its definition's index. */
export function findMentions(
  { web }: LinkedWeb,
  listings: readonly ScannedListing[],
  table: Table,
  circles: Circles,
): Int32Array {
  const shadows = new Shadows(listings);
  const words = listings.map((listing) => knownWords(listing, table, shadows));
  const meanings = new Map<Target | undefined, Map<Matcher, Map<string, Defined | null>>>();
  const mentions: number[] = [];
  listings.forEach((listing, at) => {
    const inTarget = remember(meanings, listing.target, () => new Map());
    const known = remember(inTarget, listing.scan.matcher, () => new Map());
    for (const { name, start } of words[at] ?? []) {
      if (shadows.hides(name, listing, start)) continue;
      const meaning = remember(known, name, () => meaningIn(listing, web, table.get(name) ?? [], circles) ?? null);
      if (meaning) mentions.push(listing.order, listing.definition ? 1 : 0, start, meaning.index);
    }
  });
  // V8 would box the numbers that it reads from an array of unsigned ones.
  return new Int32Array(mentions);
}

function meaningIn(
  { scan, target }: ScannedListing,
  own: Web,
  all: readonly Defined[],
  circles: Circles,
): Defined | undefined {
  if (all.length > mostNamesakes) return undefined;
  const sameLanguage = all.filter(({ family }) => family === scan.matcher.family);
  const candidates = nearestCircle(sameLanguage, circles);
  const sharesTarget = (found: Defined): boolean =>
    found.target === target?.file.path && (!target || found.web === own);
  return only(candidates) ?? only(candidates.filter(sharesTarget));
}

/** The words of a listing that some definition shares. Those that declare a local name go to `shadows` instead. */
function knownWords(listing: ScannedListing, table: Table, shadows: Shadows): { name: string; start: number }[] {
  const { code, matcher } = listing.scan;
  const found: { name: string; start: number }[] = [];
  const defining = new Set<number>();
  const declared = new Set<string>();
  for (const { name, kind, start } of listing.defines) {
    defining.add(start);
    if (kind === "name") declared.add(name);
  }
  const bounds = sieveOf(table).sift(code, matcher.qualified);
  for (let at = 0; at < bounds.length; at += 2) {
    const start = bounds[at] as number;
    if (defining.has(start)) continue;
    const word = code.slice(start, bounds[at + 1]);
    const name = table.has(word) ? word : knownQualifier(word, table);
    if (name === undefined || declared.has(name)) continue;
    if (name === word && matchesAt(matcher.local, code, start)) shadows.declare(name, listing, start);
    else if (!matchesAt(matcher.unrelated, code, start)) found.push({ name, start });
  }
  return found;
}

/** The type in `Point::new`. */
function knownQualifier(word: string, table: Table): string | undefined {
  const end = word.indexOf("::");
  const qualifier = end < 0 ? undefined : word.slice(0, end);
  return qualifier && table.get(qualifier)?.some(({ kind }) => kind === "type") ? qualifier : undefined;
}
