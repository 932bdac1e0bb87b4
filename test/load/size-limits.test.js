// Webs with too many pieces for memory, however few their bytes.
import { expect, it } from "vitest";
import { overLimits } from "../../src/load/size-limits.ts";
import { Typesetter } from "../../src/site/commentary/render/typesetter.ts";
import { loadedFile } from "../support/loading.js";
import { woven } from "../support/sites.js";

it("a file may have a million lines, and no more", async () => {
  const { reports } = await loadedFile("a.md", "a\n\n".repeat(500_001));
  expect(reports).toEqual([
    expect.stringContaining("error: cannot read a.md: it is over the limit of 1,000,000 lines"),
  ]);
});

it("a page with too much markup is refused, unless only the code is wanted", async () => {
  const text = (signs) => `${"*a".repeat(signs)}\n\n    x\n`;
  expect((await loadedFile("a.py.md", text(500_000))).reports).toEqual([]);
  expect((await loadedFile("a.py.md", text(500_001))).reports).toEqual([
    expect.stringMatching(/^a.py.md:1: error: .*limit of 500,000 lines and signs/),
  ]);
  expect((await loadedFile("a.py.md", text(500_001), { codeOnly: true })).code).toEqual({ "a.py": "x\n" });
});

it("an included file cannot bring a page more markup than it could hold itself", async () => {
  const { messages } = await woven(
    { "a.md": "{{#include b.txt}}\n", "b.txt": "*a".repeat(200_001) },
    { entry: "a.md" },
  );
  expect(messages).toEqual([expect.stringContaining("limit on the markup that it may include")]);
});

it("maths is typeset up to a size, for a formula and for a page", () => {
  const page = new Typesetter();
  expect(page.typeset("x".repeat(50_001), false).problem).toContain("50,000 characters");
  const fitting = Math.ceil(2 ** 24 / page.typeset("x", false).html.length);
  expect(Array.from({ length: fitting - 1 }, () => page.typeset("x", false)).at(-1)).toHaveProperty("html");
  expect(page.typeset("x", false).problem).toContain("16 MB of typeset maths");
});

it("a web may have 100,000 paragraphs", () => {
  const web = (count) => ({ path: "/a", chapters: [{ sections: [{ paragraphs: Array(count).fill({}) }] }] });
  expect(overLimits(web(100_000), true)).toEqual([]);
  expect(overLimits(web(100_001), true)).toMatchObject([{ message: expect.stringContaining("100,000 paragraphs") }]);
});
