// Finds words in code by reading it. That takes milliseconds even in a large site, where indexing it would take seconds.

/** Folded without a change of length, so that offsets hold for the original. */
export const lowered = (text: string): string => text.replaceAll("İ", "I").toLowerCase();

export interface Code {
  readonly text: string;
  readonly lower: string;
}

/** A shorter word is the start of too many others. */
const leastPrefix = 3;
const withinWord = /^(?:[a-z\d][a-z\d]|[A-Z][a-z\d]|[A-Z][A-Z](?![a-z]))/;

/** Words also start after `_`, and at the capitals of `camelCase`. */
const isEdge = (text: string, at: number): boolean => at === 0 || !withinWord.test(text.slice(at - 1, at + 2));

/** Where a word of the code first starts with `word`, which is lowered, or -1. */
export function startOf(word: string, { text, lower }: Code): number {
  for (let at = lower.indexOf(word); at >= 0; at = lower.indexOf(word, at + 1)) {
    if (isEdge(text, at) && (word.length >= leastPrefix || isEdge(text, at + word.length))) return at;
  }
  return -1;
}

export function lineAt({ text }: Code, offset: number): string {
  const end = text.indexOf("\n", offset);
  return text.slice(text.lastIndexOf("\n", offset) + 1, end < 0 ? undefined : end);
}
