// Says how nearly a paragraph is the very thing that was typed, which counts of words cannot tell.
import { fold } from "./terms.ts";

export interface Name {
  readonly text: string;
  readonly isCode: boolean;
}

/** The share of a name that must be typed for it to come before mere mentions. */
const enoughOfName = 0.55;

/** `parse_node`, `ParseNode` and "Parse node" are one name. */
const squashed = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]+/gu, "");

export class Query {
  /** The words as typed, folded. */
  readonly phrase: string;
  readonly #typed: string;
  readonly #squashed: string;
  readonly #hasSeveralWords: boolean;

  constructor(text: string) {
    this.#typed = text.trim().replace(/\(\)$/, "").replace(/\s+/g, " ");
    this.#squashed = squashed(text);
    this.#hasSeveralWords = this.#typed.includes(" ");
    this.phrase = fold(this.#typed);
  }

  /** From 0 for an unrelated name to 6 for an identifier typed exactly. */
  closenessToName({ text, isCode }: Name): number {
    if (isCode && text === this.#typed) return 6;
    const name = squashed(text);
    if (name === this.#squashed) return isCode && !this.#hasSeveralWords ? 5 : 4;
    if (isCode && fold(text).endsWith(`::${this.phrase}`)) return 2.5;
    const share = name.startsWith(this.#squashed) ? this.#squashed.length / name.length : 0;
    if (share >= enoughOfName) return 2 + share;
    return 2 * this.closenessToProse(text);
  }

  /** 1 if it has the words together and in order. */
  closenessToProse(text: string): number {
    return Number(this.#hasSeveralWords && text.toLowerCase().includes(this.phrase));
  }
}
