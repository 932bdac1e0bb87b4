// Each short cut for plain prose gives just what the general rules do.
import fc from "fast-check";
import { expect, it } from "vitest";
import { markedLines } from "../../src/site/commentary/fences/lines.ts";
import { markdown, parseBlocks } from "../../src/site/commentary/parser.ts";
import { plainPhrase } from "../../src/site/commentary/syntax/plain-phrase.ts";
import { markupPattern } from "../../src/site/commentary/syntax/text.ts";

const runs = { seed: 1, numRuns: 5_000 };
const textOf = (pieces, maxLength) => fc.string({ unit: fc.constantFrom(...pieces), maxLength, size: "max" });

function contextWith(chunkDelimiters) {
  const conventions = { chunkDelimiters };
  const host = { section: () => undefined, chunk: () => ({}) };
  const markup = markupPattern(conventions);
  return { conventions, host, markup, rich: true, closesBoxes: true, cite: () => false, references: {} };
}

it("reads plain paragraphs", () => {
  const openings = ["", "", "", "", "", " ", "  ", "    ", "\t", "> ", "- ", "1. ", ": ", "~ ", "[1] ", "[^a]: ", "# "];
  const plain = [
    "a",
    "a",
    "a b",
    "é",
    "(a) [1]",
    '"a"',
    "`a`",
    "*a*",
    "//a//",
    "$a$",
    "a | b",
    "a ",
    "a\u00a0",
    "",
    "",
    "",
  ];
  const marked = "```,$$,***,*[a]: b,///,:::,::: tip,!!! tip,===,---,-|-,<div>,[a]: b,\\[,\u2003a".split(",");
  const line = fc.tuple(fc.constantFrom(...openings), fc.constantFrom(...plain, ...plain, ...marked));
  const agree = fc.property(fc.array(line, { maxLength: 7 }), (lines) => {
    const source = lines.map((parts) => parts.join("")).join("\n");
    markdown.block.ruler.disable("plain_paragraph");
    const general = parseBlocks(source, contextWith(false));
    markdown.block.ruler.enable("plain_paragraph");
    expect(parseBlocks(source, contextWith(false))).toEqual(general);
  });
  fc.assert(agree, runs);
});

it("reads plain phrases", () => {
  const texts = textOf(
    ["a", "a", " ", "\n", "`", "`", "`a`", "` a `", "`*a*`", "*", "\\", "@", ":", "é", "'", "{{"],
    7,
  );
  const delimiters = fc.constantFrom(false, ["{{", "}}"], ["`", "'"], ["a`", "'"]);
  let taken = 0;
  const agree = fc.property(texts, delimiters, (source, chunkDelimiters) => {
    const context = contextWith(chunkDelimiters);
    const tokens = plainPhrase(source, context);
    if (!tokens) return;
    const general = [];
    markdown.inline.parse(source, markdown, context, general);
    expect(tokens).toEqual(general);
    taken++;
  });
  fc.assert(agree, runs);
  expect(taken).toBeGreaterThan(runs.numRuns / 10);
});

it("reads extracts that mark no lines", () => {
  const pieces = ["a", " ", "\n", "# ", "// ", "[!code ++]", "[!!code ++]", "highlight-next-line", "(1)", "!"];
  const agree = fc.property(textOf(pieces, 5), (code) => {
    expect(markedLines({ code, highlighted: [] })).toEqual(markedLines({ code, highlighted: [[0, 0]] }));
  });
  fc.assert(agree, runs);
});
