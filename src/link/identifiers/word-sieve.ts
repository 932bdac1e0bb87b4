// Finds the words of some code that may be among a set of names, without making a string of every word.

export const wordCharacter = "[\\w$\\u00aa-\\uffff]";

const firstBeyondAscii = 0xaa;
const colon = 58;
const isWordByCode = Uint8Array.from({ length: firstBeyondAscii }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);
/** So that about one in this many other words gets through. */
const slotsForEachName = 32;

export class WordSieve {
  /** By hash. */
  readonly #isTaken: Uint8Array;

  constructor(names: readonly string[]) {
    this.#isTaken = new Uint8Array(2 ** Math.ceil(Math.log2(slotsForEachName * (names.length + 1))));
    const mask = this.#isTaken.length - 1;
    for (const name of names) {
      let hash = 0;
      for (let at = 0; at < name.length; at++) hash = (hash * 31 + name.charCodeAt(at)) & mask;
      this.#isTaken[hash] = 1;
    }
  }

  /**
   * The start and end of every word that is one of the names, and of a few that are not. If words are `qualified`,
   * `a::b` is one word, which also gets through if `a` does.
   */
  sift(code: string, qualified: boolean): number[] {
    const isTaken = this.#isTaken;
    const mask = isTaken.length - 1;
    const { length } = code;
    const bounds: number[] = [];
    let start = 0;
    let hash = 0;
    let passes = false;
    for (let at = 0; at <= length; at++) {
      // Strings come in so many shapes that to look the method up on one would cost more than all the rest.
      const unit = at < length ? String.prototype.charCodeAt.call(code, at) : 0;
      if (unit >= firstBeyondAscii || isWordByCode[unit]) {
        hash = (hash * 31 + unit) & mask;
        continue;
      }
      if (at > start) {
        passes ||= isTaken[hash] === 1;
        if (unit === colon && qualified && continuesName(code, at)) {
          hash = (((hash * 31 + colon) & mask) * 31 + colon) & mask;
          at++;
          continue;
        }
        if (passes) bounds.push(start, at);
      }
      start = at + 1;
      hash = 0;
      passes = false;
    }
    return bounds;
  }
}

function continuesName(code: string, at: number): boolean {
  if (at + 2 >= code.length || code.charCodeAt(at + 1) !== colon) return false;
  const next = code.charCodeAt(at + 2);
  return next >= firstBeyondAscii || isWordByCode[next] === 1;
}
