// What a build asks to have run, and what it gets back.
import type { LinkedWeb, Piece } from "../link/linked.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { RunResults } from "../model/run.ts";

export interface Ran {
  readonly results: RunResults;
  readonly diagnostics: readonly Diagnostic[];
}

/** What one web wants run. */
export interface Request {
  readonly linked: LinkedWeb;
  /** The chunks whose output its pages show. */
  readonly shown: readonly Piece[];
  /** Its targets may hold computed uses. */
  readonly computes: boolean;
}
