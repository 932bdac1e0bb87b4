// The names that a web defines, and its uses of other webs' names: all that those need in order to link without it.
import { keyOfWeb } from "../../cache/web-records.ts";
import { addTo, remember } from "../../model/collections.ts";
import { sectionsOf, type Web } from "../../model/web.ts";
import { type LinkedWeb, type Place, placesIn } from "../linked.ts";
import { fullNameOf, type Mention } from "./identifier.ts";
import type { Defined, IdentifierEntry } from "./table.ts";

/** Its parts are JSON, since a build loads every web's offer and looks at few. */
export interface Offer {
  /** The page and number of each paragraph. */
  readonly places: string;
  readonly definitions: string;
  /** By the key of the web that has the definitions. */
  readonly uses: ReadonlyMap<string, string>;
}

/** A definition's address, and the orders of the paragraphs that mention it. */
type Use = readonly [address: string, orders: number[]];

export const placesOffered = (offer: Offer): string[] => JSON.parse(offer.places);
export const definitionsOffered = (offer: Offer): IdentifierEntry[] => JSON.parse(offer.definitions);
export const usesOffered = (offer: Offer, home: string): Use[] => JSON.parse(offer.uses.get(home) ?? "[]");

/** Links to a definition stay the same as long as this does. */
export function addressOf(definition: Pick<IdentifierEntry, "owner" | "name">, place: string | undefined): string {
  return `${fullNameOf(definition)} ${place}`;
}

interface Found {
  readonly webs: readonly LinkedWeb[];
  definedIn(place: Place): readonly Defined[];
  mentionsIn(place: Place): readonly Mention[];
}

export class Offers {
  readonly #found: Found;
  readonly #linked: ReadonlyMap<Web, LinkedWeb>;
  readonly #byAddress = new Map<Web, ReadonlyMap<string, Defined>>();

  constructor(found: Found) {
    this.#found = found;
    this.#linked = new Map(found.webs.map((linked) => [linked.web, linked]));
  }

  of(web: Web): Offer {
    const definitions: IdentifierEntry[] = [];
    const mentioned = new Map<Defined, number[]>();
    const places = sectionsOf(web).flatMap(placesIn);
    for (const [order, place] of places.entries()) {
      for (const { name, kind, owner, family, target } of this.#found.definedIn(place))
        definitions.push({ name, kind, owner, family, target, order });
      for (const { identifier } of this.#found.mentionsIn(place)) {
        const defined = identifier as Defined;
        if (defined.web !== web && mentioned.get(defined)?.at(-1) !== order) addTo(mentioned, defined, order);
      }
    }
    const uses = new Map<Web, Use[]>();
    for (const [defined, orders] of mentioned) addTo(uses, defined.web, [this.#addressOf(defined), orders]);
    return {
      places: JSON.stringify(places.map((place) => this.#nameOf(place, web))),
      definitions: JSON.stringify(definitions),
      uses: new Map([...uses].map(([home, list]) => [keyOfWeb(home), JSON.stringify(list)])),
    };
  }

  /** Adds the uses of a skipped web, whose paragraphs are `places`, to the definitions of `home`. */
  noteUses(offer: Offer, places: readonly Place[], home: Web): void {
    for (const [address, orders] of usesOffered(offer, keyOfWeb(home))) {
      const definitions = remember(this.#byAddress, home, () => {
        const all = sectionsOf(home).flatMap(placesIn).flatMap(this.#found.definedIn);
        return new Map(all.map((defined) => [this.#addressOf(defined), defined]));
      });
      for (const order of orders) definitions.get(address)?.usedIn.push(places[order] as Place);
    }
  }

  #addressOf(defined: Defined): string {
    return addressOf(defined, this.#nameOf(defined.place, defined.web));
  }

  #nameOf(place: Place, web: Web): string {
    return `${place.section.page} ${this.#linked.get(web)?.numberOf(place)}`;
  }
}
