// A tangled file, every line of which knows where it came from.
import type { LinkedWeb, Piece, Place, Target } from "../link/linked.ts";
import type { CodeLine } from "../model/chunk.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Budget } from "./budget.ts";

/** One expansion of one piece. Lines of the same expansion share the object. */
export interface Expansion {
  readonly piece: Piece;
  readonly within?: Expansion;
}

export interface TangledLine {
  readonly text: string;
  /** Absent for lines that we add ourselves, such as line directives. */
  readonly origin?: Origin;
}

export interface Origin {
  readonly place: Place;
  readonly file: string;
  readonly line: number;
  /** The source line, when this is one of a chunk. The tangled view reuses its colours. */
  readonly code?: CodeLine;
  /** Absent for a constant. */
  readonly expansion?: Expansion;
}

export interface TangledFile {
  readonly linked: LinkedWeb;
  readonly target: Target;
  /** Relative to the tangle folder. */
  readonly path: string;
  readonly lines: readonly TangledLine[];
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
}

export interface Tangling {
  /** Leaves out every target that has an error. */
  readonly files: readonly TangledFile[];
  readonly diagnostics: readonly Diagnostic[];
}

/** The tangling of one target. */
export interface Job {
  readonly linked: LinkedWeb;
  readonly target: Target;
  readonly options: TangleOptions;
  /** One chunk rather than a whole program, so nothing is moved or declared for it. */
  readonly isFragment: boolean;
  readonly budget: Budget;
  readonly diagnostics: Diagnostic[];
}

/** How far to the right of its place in the tangled line a character stands in the source, if that is known. */
export function columnShift({ text, origin }: TangledLine): number | undefined {
  const code = origin?.code;
  const start = code ? text.indexOf(code.text.slice(0, code.uses?.[0]?.start)) : -1;
  return start < 0 ? undefined : (code?.offset ?? 0) - start;
}
