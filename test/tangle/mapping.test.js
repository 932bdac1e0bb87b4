// The mapping between web and code: every character is the author's, at a known column, or is marked as added.
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { tangleWeb } from "../../src/tangle/index.ts";
import { Mapping } from "../../src/tangle/mapping.ts";
import { read } from "../support/webs.js";
import { modelWeb, tangle, webOf } from "./support.js";

/** The tangled lines, with what was added in «». It checks the rest against the source files. */
function marked({ lines }) {
  const mapping = new Mapping(lines);
  return lines.texts.map((text, line) => {
    const parts = mapping.stretchesOf(line).map(({ start, end, source }) => {
      const part = text.slice(start, end);
      if (!source) return `«${part}»`;
      const written = read(source.file).split("\n")[source.line - 1];
      expect(written.slice(source.column, source.column + part.length)).toBe(part);
      return part;
    });
    return parts.join("").replaceAll("»«", "");
  });
}

const python = [
  "# T\n\nText.\n",
  "    def f():\n        return {{Value}} + {{Value}} + \\{{Value}} 😀 x\n",
  "{{Value}} =\n\n```python\n(a,\n b)\n```\n",
].join("\n");

test("uses within a line, indents and escapes are mapped to the column", async () => {
  const { tangled } = await tangle({ "a.py.md": python }, {}, "a.py.md");
  expect(marked(tangled[0])).toEqual(["def f():", "    return (a,", "«    » b) + (a,", "«    » b) + {{Value}} 😀 x"]);
});

test("a place in a chunk that is used twice leads to both copies, and one in a use to none", async () => {
  const { tangled, folder } = await tangle({ "a.py.md": python }, {}, "a.py.md");
  const mapping = new Mapping(tangled[0].lines);
  const file = join(folder, "a.py.md");
  expect(mapping.toCode({ file, line: 11, column: 1 })).toEqual([
    { line: 1, column: 12 },
    { line: 2, column: 11 },
  ]);
  expect(mapping.toCode({ file, line: 6, column: 18 })).toEqual([]);
  expect(mapping.toSource({ line: 1, column: 11 })).toMatchObject({ line: 11, column: 0 });
  expect(mapping.toSource({ line: 1, column: 11 }, "left")).toMatchObject({ line: 6, column: 15 });
  expect(mapping.toSource({ line: 2, column: 1 })).toBeUndefined();
  expect(mapping.nearestSource({ line: 2, column: 1 })).toMatchObject({ line: 12, column: 0 });
});

test("what InC's passes write is marked as added", async () => {
  const body = '@ Text.\n\n@d A A\n\n=\nint Str::f(void) {\n\tif (x) @<Say@>;\n}\n\n@<Say@> =\ng("[[Title]]", 1);\n';
  const { tangled } = await tangle(webOf("InC", body), { lineDirectives: false });
  expect(marked(tangled[0]).slice(4, 12)).toEqual([
    "«#define A »A",
    "«int Str__f(void);»",
    "int Str«__»f(void) {",
    "\tif (x) «{»",
    '«\t»g("«demo»", 1);',
    "«\t}»",
    "}",
    "",
  ]);
});

test("in random webs every character maps to itself, and back", () => {
  const lineAt = (level) => {
    const uses = [1, 2, 3].filter((to) => to > level).map((to) => `<<c${to}>>`);
    return fc.array(fc.constantFrom("a", " ", "é😀", "b(", ...uses), { maxLength: 4 }).map((parts) => parts.join(""));
  };
  const chunkAt = (level) => fc.array(lineAt(level), { maxLength: 4 }).map((lines) => [`c${level}`, lines]);
  const maps = (chunks) => {
    const source = chunks.flatMap(([name, lines]) => [name, ...lines]);
    const { lines } = tangleWeb(modelWeb(chunks)).files[0];
    const mapping = new Mapping(lines);
    for (const [line, text] of lines.texts.entries()) {
      for (let column = text.search(/\S|$/); column < text.length; column++) {
        const place = mapping.toSource({ line, column });
        expect(source[place.line - 1][place.column]).toBe(text[column]);
        expect(mapping.toCode(place)).toContainEqual({ line, column });
      }
    }
  };
  fc.assert(fc.property(fc.tuple(...[0, 1, 2, 3].map(chunkAt)), maps), { seed: 12, numRuns: 100 });
});
