import { expect, test } from "vitest";
import { pagesOf } from "./support.js";

/** About `size` thousand characters, in ten chunks. */
const filler = (size) => `${"word ".repeat(size * 20)}\nCHUNK\n`.repeat(10);
const titlesOf = (pages) => pages.map(({ title }) => title);
const chunksOf = (pages) => pages.flatMap(({ paragraphs }) => paragraphs.flatMap(({ chunk }) => chunk?.name ?? []));

test("a short document is one page", async () => {
  expect(await pagesOf("latex", `\\section{A}${filler(10)}\\section{B}${filler(10)}`)).toHaveLength(1);
});

test("a long one is split at its top headings, which become titles", async () => {
  const source = `\\title{Book}Preface\\chapter{The {\\tt a\\_b} part}\\label{a}\\section{Inner}${filler(50)}\\chapter{B}${filler(50)}`;
  const pages = await pagesOf("latex", source);
  expect(titlesOf(pages)).toEqual(["Book", "The a_b part", "B"]);
  expect(pages[1].paragraphs[0]).toMatchObject({ heading: "Inner", headingDepth: 0, labels: ["a"] });
});

test("the first page is never empty", async () => {
  const pages = await pagesOf("latex", `\\title{Book}\\section{A}${filler(50)}\\section{B}${filler(50)}`);
  expect(titlesOf(pages)).toEqual(["Book", "B"]);
  expect(pages[0].paragraphs[0].heading).toBe("A");
});

test("a chapter that is still too long is split at deeper headings, and then by size", async () => {
  const sections = `\\section{P}${filler(30)}\\section{Q}${filler(30)}\\section{R}${filler(180)}`;
  const pages = await pagesOf("latex", `\\title{Book}Preface\\chapter{A}${sections}\\chapter{B}Short`);
  expect(titlesOf(pages)).toEqual(["Book", "A", "A: R", "A: R (2)", "A: R (3)", "B"]);
  expect(chunksOf(pages)).toEqual(Array.from({ length: 30 }, (_, at) => `chunk ${at}`));
});

test("prose with neither headings nor chunks is split too", async () => {
  const pages = await pagesOf("text", `${"word ".repeat(100)}\n\n`.repeat(400));
  expect(pages.length).toBeGreaterThan(2);
});

test("long Markdown is split at the headings in its prose, and its link definitions go where they are used", async () => {
  const source = `Top\n\n## A\n\n[site][s] [^n]\n\n\`\`\`\n## no\n\`\`\`\n${filler(50)}## B\n${filler(50)}[S]: https://a.org\n\n[^n]: Note.`;
  const pages = await pagesOf("markdown", source);
  expect(titlesOf(pages)).toEqual([undefined, "A", "B"]);
  const proseOf = ({ paragraphs }) => paragraphs.map(({ commentary }) => commentary?.text).join("\n");
  expect(proseOf(pages[1])).toMatch(/\[S\]: https:\/\/a\.org\n\n\[\^n\]: Note\./);
  expect(proseOf(pages[2])).not.toContain("Note.");
});
