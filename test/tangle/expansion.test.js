// The general tangler: what each rule means, the limits, and properties of random webs.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { tangleWeb } from "../../src/tangle/index.ts";
import { modelWeb, tangledText } from "./support.js";

const withBody = (line, body = ["a", "", "b"]) => [
  ["root", [line]],
  ["x", body],
];

describe("indentation", () => {
  test.each([
    ["leading", "\tf(  <<x>>);", "\tf(  a\n\n\tb);\n"],
    ["column", "\té(<<x>>);", "\té(a\n\n\t   b);\n"],
    ["adjacent", "\tf(  <<x>>);", "\tf(  a\n\n  b);\n"],
    ["none", "\t<<x>>", "\ta\n\nb\n"],
  ])("by the rule %s", (indent, line, expected) => {
    expect(tangledText(withBody(line), { indent })).toBe(expected);
  });

  test("a Makefile's tabs, and trailing blanks, are copied exactly", () => {
    expect(tangledText(withBody("\t <<x>>", ["cc\t-c  ", " \tld"]))).toBe("\t cc\t-c  \n\t  \tld\n");
  });

  test("an earlier use counts for a column as it was written", () => {
    expect(tangledText(withBody("<<x>> <<x>>", ["a", "b"]), { indent: "column" })).toBe("a\nb a\n      b\n");
  });

  test.each([
    ["indent", "  \n   \n  b\n"],
    ["keep", "\n   \n  b\n"],
    ["clear", "\n\n  b\n"],
  ])("of blank lines, by the rule %s", (blankLines, expected) => {
    expect(tangledText(withBody("  <<x>>", ["", " ", "b"]), { blankLines })).toBe(expected);
  });
});

test("the line of an empty chunk is dropped or kept, even through another chunk", () => {
  const chunks = [
    ["root", ["a", "  <<x>>", "b"]],
    ["x", ["<<y>>"]],
    ["y", []],
  ];
  expect(tangledText(chunks, { emptyUse: "drop-line" })).toBe("a\nb\n");
  expect(tangledText(chunks, { emptyUse: "keep-line" })).toBe("a\n  \nb\n");
});

test("a wrapper goes at the indent of the use, and below a #! line", () => {
  const wrapper = { before: ["# begin"], after: ["# end"] };
  const chunks = [
    ["root", ["#!/bin/sh", "  <<x>>"], { wrapper: { ...wrapper, linesAbove: 1 } }],
    ["x", ["a"], { wrapper }],
  ];
  expect(tangledText(chunks)).toBe("#!/bin/sh\n# begin\n  # begin\n  a\n  # end\n# end\n");
});

test("tabs expand by the tangled line, or by the source line where columns set the indent", () => {
  const chunks = withBody("  <<x>>", ["é\tb"]);
  expect(tangledText(chunks, {}, { expandTabs: 4 })).toBe("  é b\n");
  expect(tangledText(chunks, { indent: "column" }, { expandTabs: 4 })).toBe("  é  b\n");
});

describe("limits", () => {
  const chain = (length, linesFor, last) => [
    ...Array.from({ length }, (_, level) => [`c${level}`, linesFor(`<<c${level + 1}>>`)]),
    [`c${length}`, last],
  ];
  const refusal = (chunks) => {
    const { files, diagnostics } = tangleWeb(modelWeb(chunks));
    expect(files).toEqual([]);
    return diagnostics[0].message;
  };

  test.each([
    ["of lines", (use) => [use, use], ["x"]],
    ["of empty chunks", (use) => [use, use], []],
    ["within one line", (use) => [use + use], ["x"]],
  ])("sixty doublings %s are refused", (_, linesFor, last) => {
    expect(refusal(chain(60, linesFor, last))).toContain("limit of 3,000,000 tangled lines");
  });

  test("indents count towards the size", () => {
    const chunks = chain(12, (use) => Array(2).fill(" ".repeat(10_000) + use), ["x"]);
    expect(refusal(chunks)).toContain("tangled characters");
  });

  test("5,000 nested chunks work, and 25,000 are refused", () => {
    expect(tangledText(chain(5000, (use) => [`(${use})`], ["x"]))).toBe(`${"(".repeat(5000)}x${")".repeat(5000)}\n`);
    expect(refusal(chain(25_000, (use) => [use], ["x"]))).toContain("20,000 chunks nested");
  });
});

describe("random webs", () => {
  const count = 6;
  const blanks = fc.constantFrom("", "  ", "\t");
  const word = fc.constantFrom("a", "bc", "d e", "é");
  const lineOf = (level) => {
    const use = level + 1 < count ? fc.integer({ min: level + 1, max: count - 1 }).map((to) => `<<c${to}>>`) : word;
    return fc.oneof(
      fc.constant(""),
      fc
        .tuple(blanks, fc.array(fc.oneof(word, use), { minLength: 1, maxLength: 3 }))
        .map((parts) => parts.flat().join("")),
    );
  };
  const webs = fc.tuple(
    ...Array.from({ length: count }, (_, level) =>
      fc.array(lineOf(level), { minLength: 1, maxLength: 3 }).map((lines) => [`c${level}`, lines]),
    ),
  );
  const settings = { seed: 5, numRuns: 300 };

  /** Substitutes text, putting the indent after every line break. */
  const reference = (chunks, name) =>
    new Map(chunks)
      .get(name)
      .map((line) =>
        line.replace(/<<(\w+)>>/g, (_, used) => reference(chunks, used).replaceAll("\n", `\n${/^\s*/.exec(line)[0]}`)),
      )
      .join("\n");

  test.each(["keep-line", "drop-line"])("tangle as plain substitution does (%s)", (emptyUse) => {
    const agrees = (chunks) => {
      expect(tangledText(chunks, { blankLines: "indent", emptyUse })).toBe(`${reference(chunks, "c0")}\n`);
    };
    fc.assert(fc.property(webs, agrees), settings);
  });

  test("every tangled line maps to a source line that holds some of its text, or all of it", () => {
    const maps = (chunks) => {
      const source = chunks.flatMap(([name, lines]) => [name, ...lines]);
      for (const { text, origin } of tangleWeb(modelWeb(chunks)).files[0].lines) {
        const stretches = source[origin.line - 1].split(/<<\w+>>/).map((stretch) => stretch.trim());
        expect(text.trim() === "" || stretches.some((stretch) => stretch && text.includes(stretch))).toBe(true);
        expect(origin.code.text).toBe(source[origin.line - 1]);
      }
    };
    fc.assert(fc.property(webs, maps), settings);
  });
});
