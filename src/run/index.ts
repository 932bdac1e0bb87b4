// Runs the chunks that a build shows or depends on.
import type { LinkedWeb } from "../link/linked.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { nothingRun, type RunResults } from "../model/run.ts";
import type { Store } from "../model/store.ts";

export interface RunOptions {
  /** Without it nothing is started, and one warning says what was not run. */
  readonly allowRun?: boolean;
}

export interface Ran {
  readonly results: RunResults;
  readonly diagnostics: readonly Diagnostic[];
}

export async function runChunks(
  _webs: readonly LinkedWeb[],
  _wanted: { readonly pages: boolean; readonly targets: boolean },
  _store: Store,
  _options: RunOptions,
): Promise<Ran> {
  return { results: nothingRun, diagnostics: [] }; // PLACEHOLDER
}
