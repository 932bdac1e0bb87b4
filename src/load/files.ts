// The one place where files are read as text.
import { readFileSync } from "node:fs";
import type { Diagnostic, Position } from "../model/diagnostic.ts";

/** Reads files for one load, and remembers which it was asked for, so that they can be watched and protected. */
export class SourceFiles {
  /** Every path asked for, with its text if it could be read. */
  readonly texts = new Map<string, string | undefined>();

  /** Decodes a file, with every line break as `\n`. On failure it says why, at `wantedAt`, and gives nothing. */
  read(path: string, _diagnostics: Diagnostic[], _wantedAt?: Position): string | undefined {
    const text = readFileSync(path, "utf8"); // PLACEHOLDER
    this.texts.set(path, text);
    return text;
  }
}

/** Whether `path`, with symlinks resolved, lies in one of `roots`. */
export function isWithin(roots: readonly string[], path: string): boolean {
  return roots.some((root) => path.startsWith(root)); // PLACEHOLDER
}
