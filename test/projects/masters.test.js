// A LaTeX file that inputs a project's documents.
import { expect, test } from "vitest";
import { tangled, text } from "../support/projects.js";
import { textIn, woven } from "../support/sites.js";
import { folderWith, writeFiles } from "../support/webs.js";

const tex = String.raw;
const document = (title, prose = "") => text(tex`\chapter{${title}}`, prose, `<<${title}.c>>=`, "x", "@");
const master = (preamble, ...body) =>
  text(tex`\documentclass{book}`, preamble, tex`\begin{document}`, ...body, tex`\end{document}`);

test("gives the title, the order and the parts, with plain chapters as pages", async () => {
  const body = [tex`\input{intro}`, tex`\part{The \zoo}`, tex`\include{../src/zebra.tex}`, tex`% \input{../src/left}`];
  const { project, titles, problems, code } = await tangled({
    "doc/book.tex": master(tex`\def\zoo{Zoo}\title{A \zoo}`, ...body, tex`\input ../src/apple`),
    "doc/intro.tex": tex`\chapter{Why} Words.`,
    "src/apple.nw": document("Apple"),
    "src/left.nw": document("Left"),
    "src/mouse.nw": document("Mouse"),
    "src/zebra.nw": document("Zebra", tex`\input{../src/mouse.inc}`),
    "src/zebra.tex": "What noweave wrote.",
  });
  expect([project.title, titles, problems]).toEqual(["A Zoo", ["Why", "Zebra", "Mouse", "Apple", "Left"], []]);
  expect(project.members[0].web.navigation.map(({ title }) => title).slice(0, 2)).toEqual(["Why", "The Zoo"]);
  expect(Object.keys(code)).toHaveLength(4);
});

test("gives its macros and its folder, even to a document that is named alone, and an edit to it shows", async () => {
  const folder = folderWith({
    "book.tex": master(tex`\input{macros}\title{Book}`, tex`\def\cup{mug}`, tex`\input{src/a}`),
    "macros.tex": tex`\newcommand{\pot}{teapot}`,
    "words.txt": "brewed",
    "src/a.nw": document("Apple", tex`A \pot{} and a \cup. \VerbatimInput{words.txt}`),
  });
  const options = { entry: "src/a.nw", allowPath: [folder], memory: new Map() };
  const page = async () => textIn((await woven(folder, options)).site.get("a.html"));
  expect(await page()).toMatch(/Apple.*A teapot and a mug\..*brewed/s);
  writeFiles(folder, { "macros.tex": tex`\newcommand{\pot}{kettle}` });
  expect(await page()).toContain("A kettle");
});

test("of a few documents among many, gives neither title nor order", async () => {
  const others = Object.fromEntries(["a", "b", "z"].map((name) => [`${name}.nw`, document(name)]));
  const { project, titles } = await tangled({ ...others, "m.tex": master(tex`\title{Part}`, tex`\input{z}`) });
  expect([project.title === "Part", titles]).toEqual([false, ["a", "b", "z"]]);
});
