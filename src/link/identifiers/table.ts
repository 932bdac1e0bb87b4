// The names that the webs of a site define, and which of them each web can see.
import type { Web } from "../../model/web.ts";
import type { Place } from "../linked.ts";
import type { Identifier, IdentifierKind } from "./identifier.ts";
import type { Listing } from "./listings.ts";

/** A definition, as plain data. */
interface Entry {
  readonly name: string;
  readonly kind: IdentifierKind;
  /** Of its language. */
  readonly family: string;
  /** The path of the target that it ends up in. */
  readonly target?: string;
  /** Its paragraph's place among those of the web. */
  readonly order: number;
}

export interface Defined extends Identifier, Omit<Entry, "order"> {
  readonly usedIn: Place[];
  readonly web: Web;
  /** Its place among all the definitions of the site. */
  readonly index: number;
}

export type Table = ReadonlyMap<string, readonly Defined[]>;
/** Where to look for a name, nearest first. */
export type Circles = readonly ReadonlySet<Web>[];

export function entriesOf(listings: readonly Listing[]): Entry[] {
  const entries: Entry[] = [];
  for (const { defines, scan, target, order } of listings) {
    const seen = new Set<string>();
    for (const { name, kind } of defines) {
      if (!seen.has(name)) entries.push({ name, kind, family: scan.matcher.family, target: target?.file.path, order });
      seen.add(name);
    }
  }
  return entries;
}

/** A web looks in itself, then in its modules, then in the programs that it is part of. */
export function circlesOf(webs: readonly Web[]): Map<Web, Circles> {
  return new Map(
    webs.map((web) => {
      const programs = webs.filter(({ modules }) => modules.includes(web));
      const fellows = programs.flatMap((program) => [program, ...program.modules]);
      return [web, [new Set([web]), new Set(web.modules), new Set(fellows)]];
    }),
  );
}

export function nearestCircle(candidates: readonly Defined[], circles: Circles): readonly Defined[] {
  for (const circle of circles) {
    const within = candidates.filter(({ web }) => circle.has(web));
    if (within.length > 0) return within;
  }
  return [];
}

export function only<Item>(items: readonly Item[]): Item | undefined {
  return items.length === 1 ? items[0] : undefined;
}
