// The result of highlighting, and how it is put together with as few runs as will look the same.

/**
 * The CSS class of each kind of token: plain text (which has none), keyword, string, comment, number or constant,
 * function, type, preprocessor, operator, and definition or property.
 */
export const tokenClasses = ["", "k", "s", "c", "n", "f", "t", "p", "o", "d"] as const;

/** Pairs of an end offset and an index into `tokenClasses`, covering the whole text. Neighbours differ in class. */
export type Runs = readonly number[];

/** Reports each token of a text, in order. What it leaves out is plain. */
export type Tokeniser = (text: string, found: (start: number, end: number, tokenClass: number) => void) => void;

const space = 32;

export class RunBuilder {
  readonly #text: string;
  readonly #runs: number[] = [];
  #end = 0;
  #lastClass = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Tokens of one class with only white space between them become one run. */
  add(start: number, end: number, tokenClass: number): void {
    if (tokenClass === 0 || this.#isBlank(start, end)) return;
    if (tokenClass === this.#lastClass && this.#isBlank(this.#end, start)) {
      this.#runs[this.#runs.length - 2] = end;
    } else {
      if (start > this.#end) this.#runs.push(start, 0);
      this.#runs.push(end, tokenClass);
    }
    this.#end = end;
    this.#lastClass = tokenClass;
  }

  finish(): Runs {
    if (this.#end < this.#text.length) this.#runs.push(this.#text.length, 0);
    // A copy has no room to spare.
    return this.#runs.slice();
  }

  #isBlank(start: number, end: number): boolean {
    for (let at = start; at < end; at++) if (this.#text.charCodeAt(at) > space) return false;
    return true;
  }
}
