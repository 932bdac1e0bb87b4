// The one rule of reuse: a value is kept under a key with its inputs, and is good for as long as they are the same.
import { hash } from "node:crypto";
import { debug } from "../debug.ts";

/** Where entries are kept: a `Map`, the disk or another thread. Anything may go missing from it at any time. */
export interface Store {
  get<Value>(key: string): Value | undefined;
  set<Value>(key: string, value: Value): void;
}

/** Compared with `===`. For a store that copies its entries, give strings, such as `digestOf` makes. */
export type Inputs = Readonly<Record<string, unknown>>;

interface Entry<Value> {
  readonly inputs: Inputs;
  readonly value: Value;
}

const log = debug("cache");

export class Cache {
  /** Every key that has been looked up. */
  readonly keysUsed = new Set<string>();
  readonly #stores: readonly Store[];

  /** Looks in the stores in order, and keeps values in them all. */
  constructor(...stores: readonly (Store | undefined)[]) {
    this.#stores = stores.filter((store) => store !== undefined);
  }

  /** If not, there is no need to work out any inputs. */
  get isOn(): boolean {
    return this.#stores.length > 0;
  }

  /** `make` may depend on nothing but the key and the inputs. */
  reuse<Value>(key: string, inputs: Inputs, make: () => Value): Value {
    return this.find<Value>(key, inputs) ?? this.keep(key, inputs, make());
  }

  find<Value>(key: string, inputs: Inputs): Value | undefined {
    if (!this.isOn) return undefined;
    this.keysUsed.add(key);
    let reason = "not kept";
    for (const store of this.#stores) {
      const entry = store.get<Entry<Value>>(key);
      if (!entry) continue;
      const changed = Object.keys({ ...entry.inputs, ...inputs }).filter((name) => entry.inputs[name] !== inputs[name]);
      if (changed.length === 0) {
        log("%s: reused", key);
        return entry.value;
      }
      reason = `${changed.join(", ")} changed`;
    }
    log("%s: %s", key, reason);
    return undefined;
  }

  keep<Value>(key: string, inputs: Inputs, value: Value): Value {
    for (const store of this.#stores) store.set<Entry<Value>>(key, { inputs, value });
    return value;
  }
}

/** Of plain data. A `Map` or a `Set` counts as empty, so spread it first. */
export function digestOf(value: unknown): string {
  return hash("sha1", JSON.stringify(value ?? null));
}
