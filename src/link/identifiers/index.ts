// Links the mentions of functions, types and constants to their definitions. In doubt, it gives no link.
import { posix } from "node:path";
import type { Chunk } from "../../model/chunk.ts";
import { addTo, remember } from "../../model/collections.ts";
import { type Paragraph, sectionsOf, type Web } from "../../model/web.ts";
import type { LinkedWeb, Place, Target } from "../linked.ts";
import type { Identifier, Mention } from "./identifier.ts";
import { type Listing, listingsOf } from "./listings.ts";
import { matchAt } from "./matcher.ts";
import { Shadows } from "./shadows.ts";

export interface Identifiers {
  definedIn(paragraph: Paragraph): readonly Identifier[];
  /** In a chunk, or in the constants of a paragraph. */
  mentionsIn(listing: Chunk | Paragraph): readonly Mention[];
  /** What a name in the commentary of `web` means. */
  named(name: string, web: Web, place?: Place): Identifier | undefined;
}

interface Defined extends Identifier {
  readonly usedIn: Place[];
  readonly listing: Listing;
  readonly web: Web;
}

type Table = ReadonlyMap<string, readonly Defined[]>;

export function linkIdentifiers(webs: readonly LinkedWeb[]): Identifiers {
  const table = new Map<string, Defined[]>();
  const byParagraph = new Map<Paragraph, Defined[]>();
  const scanned = webs.map((linked) => ({ linked, listings: listingsOf(linked, sectionsOf(linked.web)) }));
  for (const { linked, listings } of scanned) {
    for (const defined of listings.flatMap((listing) => definedBy(listing, linked.web))) {
      addTo(table, defined.name, defined);
      addTo(byParagraph, defined.place.paragraph, defined);
    }
  }

  const circles = circlesOf(webs.map(({ web }) => web));
  const mentions = new Map<Chunk | Paragraph, Mention[]>();
  for (const { linked, listings } of scanned) {
    const visible = circles.get(linked.web) ?? [];
    const foreign = foreignNames(listings, linked.targets);
    const shadows = new Shadows(listings);
    const words = listings.map((listing) => ({ listing, found: knownWords(listing, table, shadows) }));
    for (const { listing, found } of words) {
      const meanings = new Map<string, Defined | undefined>();
      for (const { name, start } of found) {
        if (shadows.hides(name, listing, start) || foreign.get(listing.target)?.has(name)) continue;
        if (!meanings.has(name)) meanings.set(name, meaningIn(listing, table.get(name) ?? [], visible));
        const identifier = meanings.get(name);
        if (!identifier) continue;
        addTo(mentions, listing.of, { start, identifier });
        const isNew = ![identifier.place, identifier.usedIn.at(-1)].includes(listing.place);
        if (isNew) identifier.usedIn.push(listing.place);
      }
    }
  }

  return {
    definedIn: (paragraph) => byParagraph.get(paragraph) ?? [],
    mentionsIn: (listing) => mentions.get(listing) ?? [],
    named(name, web, place) {
      const candidates = nearestCircle(table.get(name) ?? [], circles.get(web) ?? []);
      return only(candidates) ?? only(candidates.filter((found) => found.place.section === place?.section));
    },
  };
}

function definedBy(listing: Listing, web: Web): Defined[] {
  const byName = new Map<string, Defined>();
  for (const { name, kind } of listing.defines) {
    remember(byName, name, () => ({ name, kind, place: listing.place, usedIn: [], listing, web }));
  }
  return [...byName.values()];
}

/** For each web, where to look for a name: in itself, then in its modules, then in the programs that it is part of. */
function circlesOf(webs: readonly Web[]): Map<Web, ReadonlySet<Web>[]> {
  return new Map(
    webs.map((web) => {
      const programs = webs.filter(({ modules }) => modules.includes(web));
      const fellows = programs.flatMap((program) => [program, ...program.modules]);
      return [web, [new Set([web]), new Set(web.modules), new Set(fellows)]];
    }),
  );
}

function nearestCircle(candidates: readonly Defined[], circles: readonly ReadonlySet<Web>[]): readonly Defined[] {
  for (const circle of circles) {
    const within = candidates.filter(({ web }) => circle.has(web));
    if (within.length > 0) return within;
  }
  return [];
}

/** A name that is defined this often is a habit, such as `main`, and not worth telling apart. */
const mostNamesakes = 64;

function meaningIn(
  listing: Listing,
  all: readonly Defined[],
  circles: readonly ReadonlySet<Web>[],
): Defined | undefined {
  if (all.length > mostNamesakes) return undefined;
  const sameLanguage = all.filter((found) => found.listing.scan.matcher === listing.scan.matcher);
  const candidates = nearestCircle(sameLanguage, circles);
  return only(candidates) ?? only(candidates.filter((found) => found.listing.target === listing.target));
}

function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}

/** The words of a listing that some definition shares. Those that declare a local name go to `shadows` instead. */
function knownWords(listing: Listing, table: Table, shadows: Shadows): { name: string; start: number }[] {
  const { code, matcher } = listing.scan;
  const found: { name: string; start: number }[] = [];
  const defining = new Set(listing.defines.map(({ start }) => start));
  const declared = new Set(listing.defines.map(({ name, kind }) => (kind === "name" ? name : "")));
  for (let match = matchAt(matcher.word, code, 0); match; match = matcher.word.exec(code)) {
    const { 0: word, index: start } = match;
    const name = table.has(word) ? word : knownQualifier(word, table);
    if (name === undefined || defining.has(start) || declared.has(name)) continue;
    if (name === word && matchAt(matcher.local, code, start)) shadows.declare(name, listing, start);
    else if (!matchAt(matcher.unrelated, code, start)) found.push({ name, start });
  }
  return found;
}

/** The type in `Point::new`. */
function knownQualifier(word: string, table: Table): string | undefined {
  const end = word.indexOf("::");
  const qualifier = end < 0 ? undefined : word.slice(0, end);
  return qualifier && table.get(qualifier)?.some(({ kind }) => kind === "type") ? qualifier : undefined;
}

/** For each target, the names that it imports from somewhere other than the web. */
function foreignNames(listings: readonly Listing[], targets: readonly Target[]): Map<Target | undefined, Set<string>> {
  const ours = new Set(["crate", "self", "super", ...targets.map(({ file }) => posix.parse(file.path).name)]);
  const foreign = new Map<Target | undefined, Set<string>>();
  for (const { scan, target } of listings) {
    for (const { from, names } of scan.imports) {
      if (from.split(/[./]/).some((part) => ours.has(part))) continue;
      for (const name of names) remember(foreign, target, () => new Set()).add(name);
    }
  }
  return foreign;
}
