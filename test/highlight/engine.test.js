// Our way of running a grammar's patterns finds just what Oniguruma does.
import fc from "fast-check";
import { createOnigurumaEngine } from "shiki/engine/oniguruma";
import { expect, it } from "vitest";
import { lazyEngine } from "../../src/languages/regex/engine.ts";
import { readPattern } from "../../src/languages/regex/read-pattern.ts";
import { neverStall } from "../../src/languages/shiki.ts";
import { findShikiLanguage } from "../../src/languages/shiki-list.ts";
import { highlight } from "../../src/site/highlight/index.ts";

const oniguruma = await createOnigurumaEngine(import("shiki/wasm"));

/** The next match from every place in the line. Empty groups are all alike to a grammar. */
function matches(engine, patterns, text) {
  const scanner = engine.createScanner(patterns);
  const line = engine.createString(text);
  return Array.from({ length: text.length + 1 }, (_, start) => {
    const found = scanner.findNextMatchSync(line, start, 0);
    const spans = found?.captureIndices.map(({ start, end }, group) => (end > start || !group ? [start, end] : 0));
    return found && [found.index, spans];
  });
}

const patterns =
  String.raw`ab \bab?\b (a)|(b) (?i)A(b) a(?i)B|c (?i:[^a])b (?i)a(?-i:B) \Ga (^|\G)(b) (?!\G) a\G (?<=\Ga)b
  a$ $ \Z \z ^\s* \Aa (?>a+)(b) (a*+)(a|b) a?+a (?<=a|bb)(c) (?<!-)\h+ (?=a)\w (?=\.?)b (?!a)\W (?<x>a)(b)\k<x> (a)?b\1
  (a\g<1>?b) [[:alpha:]&&[^b]]+ [^]a-] [\x41-\x{2000}] [\w-]\. \p{upper}\P{alpha} a{,2}b a{2}?b a{1,0}b a{2,}? a{ é+ [^é]
  .\n (?x)a\ b (?~ab)c \\|\( \(.*\) (?:\.|-)a
  (?<=\.|^|ab)\s*c a(?<=a)b (?:(?<=a)a)?b (?:(?<=a)|b)c (?=(?<=-)a)\w (?<=\b)a (?<=(?i:a))b (?<=[^a])b ^a|(?<=b)c
  (?:(?<=a).)+ a?^b (?<=a$) (?!(?<=a))b (?<=(?<=a)b)c a(?=bc) (?i)k (?<=ab)`.split(/(?<!\\)\s+/);

it("finds the same matches and groups", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."aaabbcAB1 -.(){]\\"), maxLength: 6 });
  const endings = fc.constantFrom("\n", "\n", "", "é\n", "\u212a\n");
  const some = fc.shuffledSubarray(patterns, { minLength: 1, maxLength: 3 });
  const ours = lazyEngine(oniguruma, true);
  const agree = fc.property(some, texts, endings, (chosen, text, ending) => {
    expect(matches(ours, chosen, text + ending)).toEqual(matches(oniguruma, chosen, text + ending));
  });
  fc.assert(agree, { seed: 1, numRuns: 4_000 });
});

it.each(["python", "typescript"])("gives JavaScript nearly all the patterns of %s", async (language) => {
  const { default: grammars } = await (await findShikiLanguage(language)).import();
  const sources = [];
  JSON.stringify(grammars, (key, value) => {
    if (key === "match" || key === "begin") sources.push(readPattern(value).source);
    return value;
  });
  const compiled = sources.filter(Boolean).map((source) => new RegExp(source));
  expect(compiled.length / sources.length).toBeGreaterThan(0.95);
});

it.each([...neverStall])("comes to the end of awkward lines of %s", async (language) => {
  const repeated = ["a", "a ", "a.", "(", "(a", "{", "[", "<a", "a,", "\\", '"', " ", "/**/", "${", "a:", "a<b>", "()"];
  for (const text of repeated.flatMap((unit) => ["", "a = ", "f("].map((start) => `${start}${unit.repeat(40)}~`))) {
    expect((await highlight(text, language)).at(-2)).toBe(text.length);
  }
});
