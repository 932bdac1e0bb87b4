// The names that a web defines, and its uses of other webs' names: all that those need in order to link without it.
import { keyOfWeb } from "../../cache/web-records.ts";
import { addTo, remember } from "../../model/collections.ts";
import { sectionsOf, type Web } from "../../model/web.ts";
import { type LinkedWeb, type Place, placesIn } from "../linked.ts";
import { fullNameOf, type Mention } from "./identifier.ts";
import type { Defined, IdentifierEntry } from "./table.ts";

export interface Offer {
  /** The page and number of each paragraph. */
  readonly places: readonly string[];
  readonly definitions: readonly OfferedDefinition[];
  /** By the key of another web, then by the address of one of its definitions: the paragraphs that mention it. */
  readonly uses: ReadonlyMap<string, ReadonlyMap<string, readonly number[]>>;
}

export interface OfferedDefinition extends IdentifierEntry {
  /** Its full name, page and paragraph number. Links to it stay the same as long as this does. */
  readonly address: string;
}

interface Found {
  readonly webs: readonly LinkedWeb[];
  definedIn(place: Place): readonly Defined[];
  mentionsIn(place: Place): readonly Mention[];
}

export class Offers {
  readonly #found: Found;
  readonly #linkedByKey: ReadonlyMap<string, LinkedWeb>;
  readonly #linkedByWeb: ReadonlyMap<Web, LinkedWeb>;
  readonly #byAddress = new Map<LinkedWeb, ReadonlyMap<string, Defined>>();

  constructor(found: Found) {
    this.#found = found;
    this.#linkedByKey = new Map(found.webs.map((linked) => [keyOfWeb(linked.web), linked]));
    this.#linkedByWeb = new Map(found.webs.map((linked) => [linked.web, linked]));
  }

  of(web: Web): Offer {
    const definitions: OfferedDefinition[] = [];
    const mentioned = new Map<Defined, number[]>();
    const places = sectionsOf(web).flatMap(placesIn);
    for (const [order, place] of places.entries()) {
      for (const defined of this.#found.definedIn(place)) {
        const { name, kind, owner, family, target } = defined;
        definitions.push({ name, kind, owner, family, target, order, address: this.#addressOf(defined) });
      }
      for (const { identifier } of this.#found.mentionsIn(place)) {
        const defined = identifier as Defined;
        if (defined.web !== web && mentioned.get(defined)?.at(-1) !== order) addTo(mentioned, defined, order);
      }
    }
    const uses = new Map<string, Map<string, number[]>>();
    for (const [defined, orders] of mentioned)
      remember(uses, keyOfWeb(defined.web), () => new Map()).set(this.#addressOf(defined), orders);
    return { places: places.map((place) => this.#nameOf(place, web)), definitions, uses };
  }

  /** Adds a skipped web's uses to the definitions of those that `isWanted`. */
  noteUses({ uses }: Offer, places: readonly Place[], isWanted: (web: Web) => boolean): void {
    for (const [key, byAddress] of uses) {
      const linked = this.#linkedByKey.get(key);
      if (!linked || !isWanted(linked.web)) continue;
      const definitions = remember(this.#byAddress, linked, () => {
        const all = sectionsOf(linked.web).flatMap(placesIn).flatMap(this.#found.definedIn);
        return new Map(all.map((defined) => [this.#addressOf(defined), defined]));
      });
      for (const [address, orders] of byAddress)
        for (const order of orders) definitions.get(address)?.usedIn.push(places[order] as Place);
    }
  }

  #addressOf(defined: Defined): string {
    return `${fullNameOf(defined)} ${this.#nameOf(defined.place, defined.web)}`;
  }

  #nameOf(place: Place, web: Web): string {
    return `${place.section.page} ${this.#linkedByWeb.get(web)?.numberOf(place)}`;
  }
}
