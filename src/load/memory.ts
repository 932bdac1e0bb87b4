// Keeps the results of one load for the next, so that unchanged files give the very same objects.
import { isDeepStrictEqual } from "node:util";

export type LoadMemory = Map<string, unknown>;

interface Kept {
  readonly inputs: readonly unknown[];
  readonly value: unknown;
}

export class Recall {
  readonly #memory: LoadMemory | undefined;
  readonly #asked = new Set<string>();

  constructor(memory: LoadMemory | undefined) {
    this.#memory = memory;
  }

  /** What `make` gave last time under this key, if the inputs are the same. */
  get<Value>(key: string, inputs: readonly unknown[], make: () => Value): Value {
    if (!this.#memory) return make();
    this.#asked.add(key);
    const kept = this.#memory.get(key) as Kept | undefined;
    if (kept?.inputs.every((input, at) => input === inputs[at])) return kept.value as Value;
    const value = make();
    this.#memory.set(key, { inputs, value } satisfies Kept);
    return value;
  }

  /** Last time's value under this key, if it is equal to this one. Parts that were recalled compare at once. */
  unlessChanged<Value>(key: string, value: Value): Value {
    if (!this.#memory || this.#asked.has(key)) return value;
    if (!isDeepStrictEqual((this.#memory.get(key) as Kept | undefined)?.value, value)) this.#memory.delete(key);
    return this.get(key, [], () => value);
  }

  /** Forgets whatever this load did not ask for. */
  sweep(): void {
    for (const key of this.#memory?.keys() ?? []) if (!this.#asked.has(key)) this.#memory?.delete(key);
  }
}
