// Says how nearly a paragraph is the very thing that was typed, which counts of words cannot tell.
import { type Code, lowered, startOf } from "./code.ts";
import { fold, wordsIn } from "./terms.ts";

export interface Name {
  readonly text: string;
  readonly isCode: boolean;
}

export interface CodeMatch {
  readonly start: number;
  readonly closeness: number;
  /** Less than that of a word in prose, since a word is in code far more often. */
  readonly score: number;
}

/** The share of a name that must be typed for it to come before mere mentions. */
const enoughOfName = 0.55;

/** `parse_node`, `ParseNode` and "Parse node" are one name. */
const squashed = (text: string): string => fold(text).replace(/[^\p{L}\p{N}]+/gu, "");

export class Query {
  /** The words as typed, folded. */
  readonly phrase: string;
  /** What to look for in code. A query of punctuation alone, such as `=>`, is one word. */
  readonly words: readonly string[];
  readonly #typed: string;
  readonly #squashed: string;
  readonly #hasSeveralWords: boolean;

  constructor(text: string) {
    this.#typed = text.trim().replace(/\(\)$/, "").replace(/\s+/g, " ");
    this.#squashed = squashed(text);
    this.#hasSeveralWords = this.#typed.includes(" ");
    this.phrase = fold(this.#typed);
    const words = wordsIn(text);
    this.words = (words.length === 0 && this.#typed.length > 1 ? [this.#typed] : words).map(lowered);
  }

  /** From 0 for an unrelated name to 6 for an identifier typed exactly. */
  closenessToName({ text, isCode }: Name): number {
    if (isCode && text === this.#typed) return 6;
    const name = squashed(text);
    if (name === this.#squashed) return isCode && !this.#hasSeveralWords ? 5 : 4;
    if (isCode && text.endsWith(`.${this.#typed}`)) return 4.5;
    if (isCode && fold(text).endsWith(`::${this.phrase}`)) return 2.5;
    const share = name.startsWith(this.#squashed) ? this.#squashed.length / name.length : 0;
    if (share >= enoughOfName) return 2 + share;
    return 2 * this.closenessToProse(text);
  }

  /** Finds the words together if it can. Those that the code lacks must be in `prose`. */
  findIn(code: Code, prose: string): CodeMatch | undefined {
    const starts = this.words.map((word) => startOf(word, code));
    if (starts.every((start) => start < 0)) return undefined;
    const lacking = this.words.filter((_, at) => starts[at] === -1);
    if (lacking.some((word) => startOf(word, { text: prose, lower: lowered(prose) }) < 0)) return undefined;
    const together = startOf(lowered(this.#typed), code);
    const start = together < 0 ? Math.max(...starts) : together;
    const isExact =
      code.text.startsWith(this.#typed, start) && !/\w/.test(code.text.charAt(start + this.#typed.length));
    return { start, closeness: Number(together >= 0 && this.words.length > 1), score: isExact ? 0.2 : 0.1 };
  }

  /** 1 if it has the words together and in order. */
  closenessToProse(text: string): number {
    return Number(this.#hasSeveralWords && text.toLowerCase().includes(this.phrase));
  }
}
