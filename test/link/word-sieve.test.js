// The sieve lets through every word that a search of all the words would find.
import fc from "fast-check";
import { expect, it } from "vitest";
import { WordSieve, wordCharacter } from "../../src/link/identifiers/word-sieve.ts";

const names = ["a", "ab", "b::a", "$é", "_1"];
const sieve = new WordSieve(names);

it.each([true, false])("finds whole words, and all the names among them (qualified: %s)", (qualified) => {
  const word = new RegExp(`${wordCharacter}+${qualified ? `(?:::${wordCharacter}+)*` : ""}`, "g");
  const codes = fc.string({
    unit: fc.constantFrom(...names, "b", ":", "::", " ", "\n", ".", "©", "ª", "😀"),
    maxLength: 10,
  });
  const agree = fc.property(codes, (code) => {
    const bounds = sieve.sift(code, qualified);
    const sifted = bounds.flatMap((start, at) => (at % 2 ? [] : `${start} ${code.slice(start, bounds[at + 1])}`));
    const words = [...code.matchAll(word)];
    const wanted = words.filter(([text]) => names.includes(text) || names.includes(text.split("::")[0]));
    const placed = (match) => `${match.index} ${match[0]}`;
    expect(words.map(placed)).toEqual(expect.arrayContaining(sifted));
    expect(sifted).toEqual(expect.arrayContaining(wanted.map(placed)));
  });
  fc.assert(agree, { seed: 1, numRuns: 3_000 });
});
