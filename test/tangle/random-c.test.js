// Properties of random C webs.

import fc from "fast-check";
import { expect, test } from "vitest";
import { Lexer, masked } from "../../src/languages/lexer.ts";
import {
  advance,
  afterFunctionEdge,
  afterPlainLine,
  isFunctionEdge,
  topLevel,
} from "../../src/tangle/features/c/context.ts";
import { needs } from "../support/needs.js";
import { execute, tangle, webOf } from "./support.js";

const count = 5;

/** Each function calls the next, holds a struct that holds the next, and uses chunks that use later ones. */
const programs = fc
  .tuple(
    fc.shuffledSubarray([...Array(3 * count).keys()], { minLength: 3 * count }),
    fc.array(fc.array(fc.nat(count), { maxLength: 3 }), { minLength: count, maxLength: count }),
  )
  .map(([order, uses]) => {
    const later = (level) => uses[level].filter((to) => to > level && to < count);
    const paragraphs = uses.flatMap((_, level) => {
      const isLast = level + 1 === count;
      const nested = later(level).map((to) => `\tif (total) @<c${to}@>`);
      return [
        `=\ntypedef struct s${level} {\n\t${isLast ? "int" : `s${level + 1}`} inner;\n} s${level};`,
        `=\nint f${level}(s${level} s) {\n\tint total = 1;\n\t@<c${level}@>;\n\treturn total + ${isLast ? "0" : `f${level + 1}(s.inner)`};\n}`,
        [`@<c${level}@> =`, `int own = ${level}; /* } */`, ...nested, "total += own;"].join("\n"),
      ];
    });
    const worth = (level) => later(level).reduce((sum, to) => sum + worth(to), level);
    const main = '=\nint main(void) { s0 s; printf("%d", f0(s)); }\n#include <stdio.h>';
    return {
      body: [main, ...order.map((index) => paragraphs[index])].map((code) => `@ Text.\n\n${code}\n`).join("\n"),
      total: uses.reduce((sum, _, level) => sum + 1 + worth(level), 0),
    };
  });

test("in any order a web compiles to the same program, and each line's source holds its text", async () => {
  const holds = async ({ body, total }) => {
    const files = webOf("C", body);
    const { text, tangled, folder } = await tangle(files);
    const source = files["Sections/Main.w"].split("\n");
    for (const { text, origin } of tangled[0].lines) {
      // Braces round chunks and the semicolons of prototypes are ours.
      const own = text.replace(/[ {};]+$/, "").trim();
      if (origin) expect(source[origin.line - 1]).toContain(own);
      else expect(text).toMatch(/^#line /);
    }
    const build = "gcc -Werror=implicit-function-declaration -x c - && ./a.out";
    expect(execute("sh", ["-c", build], folder, text).stdout).toBe(`${total}`);
  };
  needs("gcc");
  await fc.assert(fc.asyncProperty(programs, holds), { seed: 5, numRuns: 12 });
});

const essence = ({ block, head, brackets }) => {
  const blocks = [];
  for (let level = block; level; level = level.outside.block) blocks.push(level.isCode);
  return { blocks, head, brackets };
};

test("the quick way with a plain line agrees with the full one", () => {
  const unit = fc.constantFrom(
    ..."(){};= \t\"'/\\x",
    "if (x)",
    "f(x);",
    "} else {",
    " {",
    "/* ; */",
    "//",
    '"("',
    "DO(x)",
    "if (x) {",
    " g(y); }",
    " // x",
    "};",
    "'{'",
  );
  const lines = fc.array(fc.string({ unit, maxLength: 4 }), { maxLength: 6 });
  const openings = fc.constantFrom("int f() { {", "int f() { if (x) {", "int f() { a = {", "struct s {");
  let quickLines = 0;
  const agrees = (opening, texts) => {
    let context = advance(topLevel, opening);
    for (const text of texts) {
      const lexer = new Lexer("c");
      const quick = afterPlainLine(context, text);
      context = advance(context, masked(text, lexer.read(text)));
      if (!quick) continue;
      expect([essence(quick), lexer.inside]).toEqual([essence(context), undefined]);
      if (text !== "") quickLines++;
    }
  };
  fc.assert(fc.property(openings, lines, agrees), { seed: 5, numRuns: 10_000 });
  expect(quickLines).toBeGreaterThan(500);
});

test("the quick way with a function's first and last lines agrees with the full one", () => {
  const words = fc.string({
    unit: fc.constantFrom(..."f *:=", "int", "return", "struct ", "__attribute__"),
    maxLength: 3,
  });
  const heading = fc.tuple(words, words).map(([name, parameters]) => `${name}(${parameters}) {`);
  const line = fc.oneof(heading, fc.constantFrom("}", "};", "f(", "x", "struct s {"));
  /** Of the text of an item, only where it starts is kept. */
  const heardBy = (follow) => {
    const events = [];
    const context = follow((event, column) => {
      if (event !== "text" || events.length === 0) events.push([event, column]);
    });
    return [essence(context), events];
  };
  let quickLines = 0;
  const agrees = (texts) => {
    let context = topLevel;
    for (const text of texts) {
      if (isFunctionEdge(context, text)) {
        const full = heardBy((notify) => advance(context, text, notify));
        expect(heardBy((notify) => afterFunctionEdge(text, notify))).toEqual(full);
        quickLines++;
      }
      context = advance(context, text);
    }
  };
  fc.assert(fc.property(fc.array(line, { maxLength: 4 }), agrees), { seed: 5, numRuns: 10_000 });
  expect(quickLines).toBeGreaterThan(500);
});
