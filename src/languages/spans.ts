// What a place in a program is part of, and what a grammar can say about that.
import type { StateStack } from "shiki/textmate";

export interface LexicalContext {
  /** `unknown` when there is no grammar to ask, or it cannot be trusted here. */
  readonly kind: "code" | "string" | "comment" | "unknown";
  /** A `document` is a here-document, or a block of text in YAML. */
  readonly form?: "document" | "docstring";
  /** The column at which the string or comment starts, or 0 if it started on a line above. */
  readonly start: number;
}

/** The part of a string or comment that lies in one line. */
export interface LexicalSpan extends LexicalContext {
  readonly end: number;
}

export type GrammarState = StateStack;

export interface Grammar {
  readonly start: GrammarState;
  stateAfter(line: string, state: GrammarState): GrammarState;
  /** In order. */
  spansIn(line: string, state: GrammarState): LexicalSpan[];
}
