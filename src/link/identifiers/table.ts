// The names that the webs of a site define, and which of them each web can see.
import { addTo, remember } from "../../model/collections.ts";
import type { Paragraph, Web } from "../../model/web.ts";
import type { Place } from "../linked.ts";
import { fullNameOf, type Identifier, type IdentifierKind } from "./identifier.ts";
import type { ScannedListing } from "./listings.ts";

/** A definition, as plain data. */
export interface IdentifierEntry {
  readonly name: string;
  readonly kind: IdentifierKind;
  readonly owner?: string;
  /** Of its language. */
  readonly family: string;
  /** The path of the target that it ends up in. */
  readonly target?: string;
  /** Its paragraph's place among those of the web. */
  readonly order: number;
}

export interface Defined extends Identifier, Omit<IdentifierEntry, "order"> {
  readonly usedIn: Place[];
  readonly web: Web;
  /** Its place among all the definitions of the site. */
  readonly index: number;
}

export type Table = ReadonlyMap<string, readonly Defined[]>;
/** Where to look for a name, nearest first. */
export type Circles = readonly ReadonlySet<Web>[];

export class IdentifierDefinitions {
  readonly all: Defined[] = [];
  /** A member is under `Owner.name`. */
  readonly table = new Map<string, Defined[]>();
  /** By their names alone. */
  readonly members = new Map<string, Defined[]>();
  readonly #byParagraph = new Map<Paragraph, Map<string, Defined>>();

  /** A paragraph defines a name once, though several programs, or a parser and its author, may say so. */
  add({ name, kind, owner, family, target }: IdentifierEntry, web: Web, place: Place): Defined {
    const key = fullNameOf({ owner, name });
    return remember(
      remember(this.#byParagraph, place.paragraph, () => new Map()),
      key,
      () => {
        const defined = { name, kind, owner, family, target, web, place, index: this.all.length, usedIn: [] };
        this.all.push(defined);
        addTo(this.table, key, defined);
        if (owner) addTo(this.members, name, defined);
        return defined;
      },
    );
  }

  in(paragraph: Paragraph): readonly Defined[] {
    const defined = this.#byParagraph.get(paragraph);
    return defined ? [...defined.values()] : [];
  }
}

export function identifierEntriesOf(listings: readonly ScannedListing[]): IdentifierEntry[] {
  const entries: IdentifierEntry[] = [];
  for (const { defines, scan, target, order } of listings) {
    for (const { name, kind } of defines)
      entries.push({ name, kind, family: scan.matcher.family, target: target?.file.path, order });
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
