// Splits prose and identifiers, in any script, into the terms that search matches.

const unspaced =
  "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}ー";
const letter = `(?:(?![${unspaced}])[\\p{L}\\p{N}\\p{M}_])`;
const wordPattern = new RegExp(`[${unspaced}]+|${letter}+(?:::${letter}+)*`, "gu");
const startsUnspaced = new RegExp(`^[${unspaced}]`, "u");
const joints = /::|_+|(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

/** `Str::len` and `snake_case` are single words. So is a whole run of a script that has no spaces. */
export function wordsIn(text: string): string[] {
  return text.match(wordPattern) ?? [];
}

/** Ignores case and accents. */
export function fold(text: string): string {
  const lower = text.toLowerCase();
  return /[^ -~]/.test(lower)
    ? lower
        .normalize("NFD")
        .replace(/[\u0300-\u036f]/g, "")
        .normalize()
    : lower;
}

/** `Str::newWithCapacity` is found whole, as `newWithCapacity`, and by each of its four parts. */
export function indexTerms(word: string): string[] {
  if (startsUnspaced.test(word)) return pairsIn(word);
  if (/^.[a-z]*$/.test(word)) return [fold(word)];
  return [...new Set([word, ...word.split("::"), ...partsOf(word)].map(fold))];
}

export function queryTerms(word: string): string[] {
  if (!startsUnspaced.test(word)) return [fold(word)];
  const pairs = pairsIn(word);
  return pairs.length > 1 ? pairs.slice(0, -1) : pairs;
}

export function partsOf(word: string): string[] {
  return word.split(joints).filter(Boolean);
}

/** Overlapping pairs of characters find any phrase without a dictionary. The last character stands alone. */
function pairsIn(run: string): string[] {
  return [...run].map((character, index, all) => fold(character + (all[index + 1] ?? "")));
}
