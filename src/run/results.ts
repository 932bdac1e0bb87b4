// Remembers how runs ended.
import { hash } from "node:crypto";
import type { Store } from "../cache/index.ts";
import { memoize } from "../model/collections.ts";
import type { Failure } from "./process.ts";

export type RunResult<Value> = { readonly value: Value } | { readonly failure: Failure };

/** A failure may be the machine's, so it is kept only while this process holds the store, as a live preview does. */
const failuresOf = memoize((_: Store): Store => new Map());

export class Results {
  readonly #kept: Store;
  readonly #failed: Store;

  constructor(store: Store) {
    this.#kept = store;
    this.#failed = failuresOf(store);
  }

  get<Value>(key: string): RunResult<Value> | undefined {
    return this.#failed.get(key) ?? this.#kept.get(key);
  }

  set<Value>(key: string, result: RunResult<Value>): void {
    ("value" in result ? this.#kept : this.#failed).set(key, result);
  }
}

export function resultKey(...parts: readonly unknown[]): string {
  return `run ${hash("sha256", JSON.stringify(parts))}`;
}
