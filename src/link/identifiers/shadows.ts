// Keeps track of local names. A top-level item and every chunk nested in it count as one scope.
import { partitionPoint, remember } from "../../model/collections.ts";
import type { Definition } from "../linked.ts";
import type { ScannedListing } from "./listings.ts";

interface LocalScope {
  mergedInto?: LocalScope;
  names?: Set<string>;
}

export class Shadows {
  readonly #ofDefinition = new Map<Definition, LocalScope>();
  readonly #ofItems = new Map<ScannedListing, Map<number, LocalScope>>();
  readonly #anywhere = new Set<string>();

  constructor(listings: readonly ScannedListing[]) {
    for (const listing of listings) {
      for (const { start, used, outermost } of listing.uses) {
        if (outermost && !listing.nested) continue;
        const inner = outermostOf(remember(this.#ofDefinition, used, newScope));
        const outer = this.#scopeAt(listing, start);
        if (inner !== outer) inner.mergedInto = outer;
      }
    }
  }

  declare(name: string, listing: ScannedListing, offset: number): void {
    this.#anywhere.add(name);
    const scope = this.#scopeAt(listing, offset);
    scope.names ??= new Set();
    scope.names.add(name);
  }

  hides(name: string, listing: ScannedListing, offset: number): boolean {
    return this.#anywhere.has(name) && this.#scopeAt(listing, offset).names?.has(name) === true;
  }

  #scopeAt(listing: ScannedListing, offset: number): LocalScope {
    if (listing.nested && listing.definition) {
      return outermostOf(remember(this.#ofDefinition, listing.definition, newScope));
    }
    const items = remember(this.#ofItems, listing, () => new Map());
    return outermostOf(
      remember(
        items,
        partitionPoint(listing.scan.items, (start) => start <= offset),
        newScope,
      ),
    );
  }
}

function newScope(): LocalScope {
  return { mergedInto: undefined, names: undefined };
}

function outermostOf(start: LocalScope): LocalScope {
  let scope = start;
  while (scope.mergedInto) {
    scope.mergedInto = scope.mergedInto.mergedInto ?? scope.mergedInto;
    scope = scope.mergedInto;
  }
  return scope;
}
