// The chunk names that are visible in one document, or throughout a web.
import { distance } from "fastest-levenshtein";
import { partitionPoint } from "../model/collections.ts";

export class Scope<Entry> {
  readonly #entries = new Map<string, Entry>();
  #sortedNames: string[] | undefined;

  get(name: string): Entry | undefined {
    return this.#entries.get(name);
  }

  set(name: string, entry: Entry): void {
    this.#entries.set(name, entry);
    this.#sortedNames?.splice(firstNotBefore(this.#sortedNames, name), 0, name);
  }

  names(): Iterable<string> {
    return this.#entries.keys();
  }

  /** Up to `most` of the names that start with `prefix`. */
  startingWith(prefix: string, most: number): string[] {
    this.#sortedNames ??= [...this.#entries.keys()].sort();
    const first = firstNotBefore(this.#sortedNames, prefix);
    return this.#sortedNames.slice(first, first + most).filter((name) => name.startsWith(prefix));
  }
}

function firstNotBefore(sorted: readonly string[], wanted: string): number {
  return partitionPoint(sorted, (name) => name < wanted);
}

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  const wanted = name.toLowerCase();
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) >= least) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest;
}
