// Constants and metadata in languages other than C.
import { expect, test } from "vitest";
import { execute, tangle, webOf } from "./support.js";

const constants = "@ Constants.\n\n@default LIMIT 1\n@d LIMIT 40\n@e ONE_STEP from 1\n@e TWO_STEP\n";

test.each([
  ["Python", "python3", "print(LIMIT + TWO_STEP)"],
  ["JavaScript", process.execPath, "console.log(LIMIT + TWO_STEP);"],
  ["Perl", "perl", 'print LIMIT + TWO_STEP, "\\n";'],
  ["sh", "sh", "echo $((LIMIT + TWO_STEP))"],
])("%s has constants of its own kind", async (language, interpreter, program) => {
  const { text, folder } = await tangle(webOf(language, `${constants}\n=\n${program}\n`));
  expect(execute(interpreter, [], folder, text).stdout).toBe("42\n");
});

test("constants go below #!, a docstring and imports", async () => {
  const opening = '#!/usr/bin/env python3\n"""About\nit."""\nfrom __future__ import (\n  annotations)\nimport math\n';
  const body = `@ Code.\n\n@d TURN 2 * math.pi # radians\n@d HALF(x) x /\n\t2\n\n=\n${opening}print(int(HALF(TURN)))\n`;
  const { text, folder } = await tangle(webOf("Python", body));
  expect(text.startsWith(`${opening}TURN = 2 * math.pi\n`)).toBe(true);
  expect(execute("python3", [], folder, text).stdout).toBe("3\n");
});

test("Go's go below its package and imports, and Rust's get a type", async () => {
  const textIn = async (language, code) => (await tangle(webOf(language, `@ Code.\n\n@d N 3\n\n=\n${code}\n`))).text;
  expect(await textIn("Go", 'package main\nimport (\n\t"fmt"\n)\nfunc main() {}')).toContain(")\nconst N = 3\nfunc");
  expect(await textIn("Rust", "fn main() {}")).toContain("const N: i64 = 3;");
});

test.each([
  ["Java", "@d N 3", "cannot be tangled as a constant"],
  ["C", "@e RED_COLOUR", "has no first value"],
  ["C", "@e A_KIND from 1\n@e B_KIND from 1", "has already started"],
  ["C", "@e A_KIND from soon", "cannot count from soon"],
  ["C", "@e LONELY from 1", "belongs to no family"],
])("in %s, %j is an error", async (language, constant, message) => {
  const { errors, tangled } = await tangle(webOf(language, `@ Code.\n\n${constant}\n`));
  expect(tangled).toEqual([]);
  expect(errors).toMatchObject([{ message: expect.stringContaining(message), position: { line: expect.any(Number) } }]);
});

test("a module by itself counts from 0 a family that starts elsewhere", async () => {
  const files = Object.entries(webOf("C", "@ Code.\n\n@e RED_COLOUR\n")).map(([path, text]) => [
    `a-module/${path}`,
    text,
  ]);
  expect((await tangle(Object.fromEntries(files), {}, "a-module")).text).toContain("#define RED_COLOUR 0");
});

test("metadata is put only into strings, escaped as each needs", async () => {
  const body = '@ Code.\n\n=\nmy @t = ([[Author]]) if 0; # "[[Author]]"\nprint "[[Author]]";\n';
  const { text } = await tangle(webOf("Perl", body, { head: "Author: a@b.c $1\n" }));
  expect(text).toBe('my @t = ([[Author]]) if 0; # "[[Author]]"\nprint "a\\@b.c \\$1";\n');
});

test("a chunk that goes to a file in another language gets that language's treatment", async () => {
  const body = "@ Build.\n\n@<rules@> (tangled to Makefile) =\nall:\n\t@<steps@>\n\n@<steps@> =\ncc a.c;\n";
  expect((await tangle(webOf("C", body))).text).toBe("all:\n\tcc a.c;\n");
});
