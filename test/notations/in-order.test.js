// The notations whose code is one program in the order written: Bird tracks and literate Nim.
import { describe, expect, test } from "vitest";
import { linksIn, textIn, woven } from "../support/sites.js";
import { fixture, lines, pagesOf, tangled } from "./support.js";

describe("literate Haskell", () => {
  test("every line keeps its number", async () => {
    const code = [
      "",
      "",
      "  double :: Int -> Int",
      "  double n = n + n",
      "",
      "",
      "",
      "  main = print (double 21)",
      "",
      "",
    ];
    expect(await tangled(fixture("Double.lhs"))).toEqual({ said: [], targets: { "Double.hs": lines(...code) } });
    expect((await pagesOf(fixture("Double.lhs"))).html).toContain("is <em>adding</em> a number");
  });

  test("lines for the preprocessor pass through, and tabs in tracks become spaces", async () => {
    const { targets } = await tangled({ "A.lhs": lines("#!/usr/bin/env runghc", "#if X", ">\tx\ty", "#endif") });
    expect(targets).toEqual({ "A.hs": lines("", "#if X", "        x       y", "#endif") });
  });

  test.each([
    [["Prose.", "> x"], "2: error: a line of code touches prose"],
    [["> x", "Prose."], "1: error: a line of code touches prose"],
    [["\\begin{code}", "x", " \\end{code}"], "1: error: this \\begin{code} is never closed"],
  ])("%j is refused", async (text, message) => {
    expect((await tangled({ "A.lhs": lines(...text) })).said).toEqual([message]);
  });
});

describe("literate Haskell in fences", () => {
  const block = (info, ...code) => [`\`\`\`${info}`, ...code, "```"];
  const codeOf = async (...text) => (await tangled({ "A.lhs": lines(...text.flat()) })).targets["A.hs"];

  test("Haskell blocks are the code, every line keeps its number, and a track is a quotation", async () => {
    const text = ["# Title", block("haskell", "import X"), "> As x = y says", block("haskell ignore", "no")];
    const code = await codeOf(...text, block("sh", "no"), block("{.haskell}", "main = x"));
    expect(code).toBe(lines("", "", "import X", ...Array(9).fill(""), "main = x"));
  });

  test("top moves a block above the rest", async () => {
    expect(await codeOf(block("haskell", "c"), block("haskell top:1", "b"), block("haskell top", "a"))).toBe(
      "a\nb\nc\n",
    );
  });

  test("beside tracks of code, a fence is an example", async () => {
    expect((await codeOf("> double x = x + x", "", block("haskell", "double 2"))).trim()).toBe("double x = x + x");
  });
});

describe("the prose of literate Haskell", () => {
  const htmlOf = async (...text) => (await pagesOf({ "A.lhs": lines(...text) })).site.get("A.html");

  test("may link to another document by the page that Sphinx would make of it", async () => {
    const { site, messages } = await woven({ "a/A.lhs": "See [B](../b/B.html).\n", "b/B.lhs": "Words.\n" });
    expect([messages, linksIn(site.get("a-A.html"))]).toEqual([[], expect.arrayContaining(["B → b-B.html"])]);
  });

  test("needs no code", async () => {
    expect(await tangled({ "A.lhs": "Only words.\n" })).toEqual({ said: [], targets: {} });
  });

  test("keeps its indented lines and backslashes when it is in no markup", async () => {
    const html = await htmlOf(
      "% make",
      "Use \\x -> x `div` 2, or a\\_b:",
      "  f 1",
      "  f 2",
      "",
      "> f = 1",
      "",
      "   g 3",
    );
    expect(textIn(html)).toContain("% make\nUse \\x -> x `div` 2, or a\\_b:");
    expect(html.match(/<pre.*?<\/pre>/gs).map((code) => textIn(code).trim())).toEqual(["f 1\nf 2", "f = 1", "g 3"]);
  });

  test("may be Markdown with LaTeX in it, which can hide code", async () => {
    const hidden = ["\\begin{comment}", "\\begin{code}", "import Secret", "\\end{code}", "\\end{comment}"];
    const text = ["# T", "", ...hidden, "", "\\noindent \\emph{So} **a** `\\emph{b}`", "`c`", "`d`", "`e`", "`f`"];
    const html = await htmlOf(...text);
    expect(html).toContain("<p><em>So</em> <strong>a</strong> <code>\\emph{b}</code>");
    expect(html).not.toMatch(/Secret|comment}/);
    expect((await tangled({ "A.lhs": lines(...text) })).targets["A.hs"]).toContain("import Secret");
  });
});

test("literate Ruby loses its tracks, its prose and its escapes", async () => {
  const code = lines(" def double(n)", "   n + n", " end", "puts double(21)", "\\end{code}");
  expect(await tangled(fixture("double.lrb"))).toEqual({ said: [], targets: { "double.rb": code } });
  expect((await pagesOf(fixture("double.lrb"))).html).toContain("<p>> is how a line of prose starts");
});

describe("literate Nim", () => {
  const nim = async (style, ...text) => {
    const { targets, said } = await tangled({ "a.nim": lines(`#? literate${style}`, ...text) });
    return [targets["a.nim"].split("\n").slice(1, -1), said];
  };

  test("prose becomes line comments, and every line keeps its number", async () => {
    const opening = ["", "", "## # Doubling", "", "## Doubling is *adding* a number to itself.", ""];
    const code = lines(
      ...opening,
      "proc double(n: int): int =",
      "  n + n",
      "",
      "echo double(21)",
      "",
      "## That is all.",
    );
    expect(await tangled(fixture("double.nim"))).toEqual({ said: [], targets: { "double.nim": code } });
    expect((await pagesOf(fixture("double.nim"))).html).toContain("is <em>adding</em> a number");
  });

  test("the first indent is taken off every line, and without a style prose is blank", async () => {
    expect(await nim("", "Prose.", "      a", "        b", "\tc", "    d")).toEqual([
      ["", "a", "  b", "c", "d"],
      ["6: warning: this code is indented less than the first"],
    ]);
  });

  test("block comments open and close on the blank lines round the prose", async () => {
    expect(await nim('(style="#[")', "", "One.", "", "Two.", "", "    a")).toEqual([
      ["#[", "One.", "", "Two.", "]#", "a"],
      [],
    ]);
  });

  test("prose that a block comment could not hold gets line comments", async () => {
    expect(await nim('(style="##[")', "", "Ends ]## early.", "", "    a", "Touches.")).toEqual([
      ["", "## Ends ]## early.", "", "a", "## Touches."],
      ["5: warning: a line of code touches prose"],
    ]);
  });
});
