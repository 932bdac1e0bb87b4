// Places in source files, and what we have to say about them.

export interface Position {
  /** An absolute path. */
  readonly file: string;
  /** Counted from 1. Absent when the whole file is meant. */
  readonly line?: number;
  /** Counted from 1. */
  readonly column?: number;
}

/** A position that is known to the line. */
export interface LinePosition extends Position {
  readonly line: number;
}

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  readonly position?: Position;
  /** How to put it right. May run to several lines. */
  readonly hint?: string;
  /** The source line at `position`. The pipeline fills this in; stages need not. */
  readonly excerpt?: string;
  /** Worth saying only at the first place where it applies. */
  readonly once?: boolean;
  /** Marks an error that `--allow-run` would lift. It costs its own target, and holds back nothing else. */
  readonly needsRun?: boolean;
  /** Marks an error that costs only some targets: those of one of several separate documents, or one edited by hand. */
  readonly isConfined?: boolean;
  /** Marks a warning about a chunk that reaches no target. It is an error for whoever tangles that chunk. */
  readonly stopsTangling?: boolean;
  /** Marks a fault that only leaves a gap in the code, so that the rest can still be shown or printed. */
  readonly leavesGap?: boolean;
}

export function error(message: string, position?: Position, hint?: string): Diagnostic {
  return { severity: "error", message, position, hint };
}

export function warning(message: string, position?: Position, hint?: string): Diagnostic {
  return { severity: "warning", message, position, hint };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(isError);
}

export function asWarning(diagnostic: Diagnostic): Diagnostic {
  return { ...diagnostic, severity: "warning" };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}

/** Reports a fault at a place that the function already knows. */
export type Complain = (message: string, hint: string) => void;
