// Finds the words in a web's code that mean one of the site's definitions.
import { remember } from "../../model/collections.ts";
import type { Web } from "../../model/web.ts";
import type { LinkedWeb } from "../linked.ts";
import type { ScannedListing } from "./listings.ts";
import { matchesAt } from "./matcher.ts";
import { Shadows } from "./shadows.ts";
import { type Circles, type Defined, nearestCircle, only, type Table } from "./table.ts";

export const mentionSize = 4;

/** A name that is defined this often is a habit, such as `main`, and not worth telling apart. */
const mostNamesakes = 64;

/** Four numbers for each: its paragraph's order, 1 if it is in the chunk, its offset, and its definition's index. */
export function findMentions(
  { web }: LinkedWeb,
  listings: readonly ScannedListing[],
  table: Table,
  circles: Circles,
): Uint32Array {
  const shadows = new Shadows(listings);
  const words = listings.map((listing) => ({ listing, found: knownWords(listing, table, shadows) }));
  const meanings = new Map<string, Map<string, Defined | undefined>>();
  const mentions: number[] = [];
  for (const { listing, found } of words) {
    const known = remember(meanings, `${listing.scan.matcher.family} ${listing.target?.file.path}`, () => new Map());
    for (const { name, start } of found) {
      if (shadows.hides(name, listing, start)) continue;
      if (!known.has(name)) known.set(name, meaningIn(listing, web, table.get(name) ?? [], circles));
      const meaning = known.get(name);
      if (meaning) mentions.push(listing.order, listing.definition ? 1 : 0, start, meaning.index);
    }
  }
  return new Uint32Array(mentions);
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
  const defining = new Set(listing.defines.map(({ start }) => start));
  const declared = new Set(listing.defines.map(({ name, kind }) => (kind === "name" ? name : "")));
  let end = 0;
  // Taking all the words at once spares making a match object for each.
  for (const word of code.match(matcher.word) ?? []) {
    const start = code.indexOf(word, end);
    end = start + word.length;
    const name = table.has(word) ? word : knownQualifier(word, table);
    if (name === undefined || defining.has(start) || declared.has(name)) continue;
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
