// The lines of an edited file, and how to speak of them.
import { relative } from "node:path";
import { type Diagnostic, error, type Position, warning } from "../../model/diagnostic.ts";

export interface Line {
  readonly text: string;
  /** The tangled file, and where in it the user sees this line. */
  readonly file: string;
  readonly number: number;
  /** Lines of one file sort by this. Those merged in from the web have no number of their own. */
  readonly order: number;
}

export function errorAt({ file, number, text }: Line, message: string, hint?: string): Diagnostic {
  return { ...error(message, { file, line: number }, hint), excerpt: text };
}

export function warningAt({ file, number, text }: Line, message: string, hint?: string): Diagnostic {
  return { ...warning(message, { file, line: number }, hint), excerpt: text };
}

/** As it would be typed here. */
export function placeName({ file, line }: Position): string {
  return `${relative(".", file)}${line === undefined ? "" : `:${line}`}`;
}
