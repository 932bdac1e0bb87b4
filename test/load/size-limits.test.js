// Webs with too many pieces for memory, however few their bytes.
import { expect, it } from "vitest";
import { overLimits } from "../../src/load/size-limits.ts";
import { Typesetter } from "../../src/site/commentary/render/typesetter.ts";
import { loadedFile } from "../support/loading.js";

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

it("maths is typeset up to a size, for a formula and for a page", () => {
  const page = new Typesetter();
  expect(page.typeset("x".repeat(50_001), false).problem).toContain("50,000 characters");
  const fitting = Math.ceil(2 ** 24 / page.typeset("x", false).html.length);
  expect(Array.from({ length: fitting - 1 }, () => page.typeset("x", false)).at(-1)).toHaveProperty("html");
  expect(page.typeset("x", false).problem).toContain("16 MB of typeset maths");
});

it("a web may have 200,000 paragraphs", () => {
  const web = (count) => ({ path: "/a", chapters: [{ sections: [{ paragraphs: Array(count).fill({}) }] }] });
  expect(overLimits(web(200_000), true)).toEqual([]);
  expect(overLimits(web(200_001), true)).toMatchObject([{ message: expect.stringContaining("200,000 paragraphs") }]);
});
