// What tangling is asked for, and what it gives.
import type { LinkedWeb, Target } from "../link/linked.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Budget } from "./budget.ts";
import type { TangledLines } from "./lines.ts";

export interface TangledFile {
  readonly linked: LinkedWeb;
  readonly target: Target;
  /** Relative to the tangle folder. */
  readonly path: string;
  readonly lines: TangledLines;
  readonly crlf?: boolean;
}

export interface TangleOptions {
  readonly lineDirectives?: boolean;
  readonly expandTabs?: number;
  /** Gives each C or C++ target as a header and an implementation. */
  readonly splitHeader?: boolean;
  /** What computed uses printed. */
  readonly values?: ReadonlyMap<string, string>;
  /** Says why a value is missing: its chunk failed, or was not allowed to run. */
  readonly allowRun?: boolean;
  /** Gives even the targets that have errors. They are for an editor, and never to be written. */
  readonly despiteErrors?: boolean;
}

export interface Tangling {
  /** Leaves out every target that has an error. */
  readonly files: readonly TangledFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The tangling of one target. */
export interface TangleJob {
  readonly linked: LinkedWeb;
  readonly target: Target;
  readonly options: TangleOptions;
  /** One chunk rather than a whole program, so nothing is moved or declared for it. */
  readonly isFragment: boolean;
  readonly budget: Budget;
  readonly diagnostics: Diagnostic[];
}
