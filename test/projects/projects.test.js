// Which documents make up another tool's project, in what order, and where its files go.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fence, tangled, text } from "../support/projects.js";
import { folderWith, read, weave, writeFiles } from "../support/webs.js";

const naked = { "entangled.toml": text('version = "2.0"', 'annotation = "naked"') };
const chunk = (name, ...lines) => text(`<<${name}>>=`, ...lines, "@");

test("noweb files that need one another are one program, and the others are apart", async () => {
  const { code, problems } = await tangled({
    "main.nw": chunk("main.c", "<<library>>", "<<more>>") + chunk("more", "1"),
    "library.nw": chunk("library", "library"),
    "more.nw": chunk("more", "2"),
    "other.nw": chunk("other.c", "<<library>>") + chunk("library", "own"),
    "sub/third.nw": chunk("third.c", "<<library>>") + chunk("library", "third"),
  });
  expect(problems).toEqual([]);
  expect(code).toEqual({ "main.c": "library\n1\n2\n", "other.c": "own\n", "sub/third.c": "third\n" });
});

test("of two programs that name one file, the later has it", async () => {
  const { code, problems } = await tangled({ "a.nw": chunk("x.c", "a"), "b.nw": chunk("x.c", "b") });
  expect([code, problems]).toEqual([
    { "x.c": "b\n" },
    ["a.nw:1: warning: x.c is tangled from b.nw, which names it too"],
  ]);
});

test("the code of a tool that only prints goes to Tangled", async () => {
  const { code } = await tangled({ "Main.lhs": "> main = f\n", "Lib/F.lhs": "> f = 1\n" });
  expect(Object.keys(code).sort()).toEqual(["Tangled/Lib/F.hs", "Tangled/Main.hs"]);
});

test.each(["entangled.toml", "lit", "lit/b.md"])("naming %s means the whole project", async (entry) => {
  const part = (word) => fence("{.c file=x.c}", word);
  const files = { ...naked, ".git/HEAD": "", "lit/a.md": part("a"), "lit/b.md": part("b") };
  expect((await tangled(files, { entry })).code).toEqual({ "x.c": "a\nb\n" });
});

test("a page without chunks in a project is just that page", async () => {
  const files = { ...naked, "a.md": fence("{.c file=x.c}", "a"), "notes.md": "Text.\n" };
  expect(await tangled(files, { entry: "notes.md" })).toMatchObject({ notations: ["markdown"], outputs: [] });
});

test("a link to a document is read, and one to a folder is not followed", async () => {
  const folder = folderWith({
    ...naked,
    "a.txt": fence("{.c file=x.c}", "a"),
    "sub/b.md": fence("{.c file=x.c}", "b"),
  });
  symlinkSync("a.txt", join(folder, "a.md"));
  symlinkSync("sub", join(folder, "again"));
  expect((await tangled(folder)).code).toEqual({ "x.c": "a\nb\n" });
});

test("pages follow MkDocs' nav, while the code keeps the tool's order", async () => {
  const files = {
    ...naked,
    "mkdocs.yml": text(
      "site_name: The Book",
      "x: !!python/name:y",
      "nav:",
      "  - Part:",
      "    - Second: b.md",
      "  - a.md",
    ),
    "docs/a.md": fence("{.c file=x.c}", "a"),
    "docs/b.md": "Text.\n",
  };
  expect(await tangled(files)).toMatchObject({ titles: ["b", "a"], project: { title: "The Book" } });
  const { titles, code } = await tangled({ ...files, "docs/b.md": fence("{.c file=x.c}", "b") });
  expect([titles, code]).toEqual([["b", "a"], { "x.c": "a\nb\n" }]);
});

test("pages follow mdBook's summary, which is no page itself", async () => {
  const files = {
    ...naked,
    "book.toml": text("[book]", 'title = "The Book"'),
    "src/SUMMARY.md": text("# Summary", "[First](./z%20z.md)", "- [Second](b.md)"),
    "src/a.md": "Unlisted.\n",
    "src/b.md": fence("{.c file=x.c}", "b"),
    "src/z z.md": fence("{.c file=x.c}", "z"),
  };
  expect(await tangled(files)).toMatchObject({
    titles: ["z z", "b", "a"],
    project: { title: "The Book" },
    code: { "x.c": "b\nz\n" },
    problems: [],
  });
});

test("a broken book only costs its title, with a warning", async () => {
  const files = { ...naked, "book.toml": "[book\n", "SUMMARY.md": "[A](a.md)\n", "a.md": fence("{.c file=x.c}", "a") };
  expect(await tangled(files)).toMatchObject({
    code: { "x.c": "a\n" },
    problems: [expect.stringContaining("book.toml:1: warning: book.toml is not valid TOML")],
  });
});

test("otherwise they go by name, with a README first and each folder in one piece", async () => {
  const names = ["README", "a2", "a10", "z", "m/index", "m/b"];
  const files = names.map((name) => [`${name}.md`, fence("{.c file=x.c}", name)]);
  expect(await tangled({ ...naked, ...Object.fromEntries(files) })).toMatchObject({
    titles: ["README", "a2", "a10", "z", "index", "b"],
    code: { "x.c": text("README", "a10", "a2", "m/b", "m/index", "z") },
  });
});

test("a long document is a chapter, and the short ones stay with their folders", async () => {
  const part = (title) => `\\section{${title}}\n${"Words. ".repeat(8_000)}\n`;
  const { webs } = await tangled({
    "a.nw": chunk("a.c", "a"),
    "book.nw": `\\title{Book}\n${part("One")}${part("Two")}${chunk("b.c", "b")}`,
    "sub/c.nw": `${part("Three")}${part("Four")}${chunk("c.c", "c")}`,
    "sub/d.nw": chunk("d.c", "d"),
  });
  expect(webs[0].web.chapters.map(({ title, sections }) => [title, sections.map((each) => each.title)])).toEqual([
    ["", ["a"]],
    ["Book", ["Book", "Two"]],
    ["sub", ["c", "Four", "d"]],
  ]);
});

test("a project is built in place, again after an edit, and its Markdown output is no document", () => {
  const source = (word) => fence("{.c file=src/x.c}", word) + fence("{.markdown file=NOTES.md}", word);
  const folder = folderWith({ ...naked, "a.md": source("one"), "src/x.c": "one\n" });
  expect(weave(folder, ["build", "--no-cache"])).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining("error"),
  });
  writeFiles(folder, { "a.md": source("two") });
  expect(weave(folder, ["build", "--no-cache"]).status).toBe(0);
  expect([read(folder, "src/x.c"), read(folder, "NOTES.md")]).toEqual(["two\n", "two\n"]);
  expect(read(join(folder, "Woven"), "a.html")).toContain("two");
});

test("a load that remembers the last sees a changed transclusion and configuration", async () => {
  const folder = folderWith({
    "Contents.w": text("Title: T", "", "Sections", "\tA"),
    "A.md": `@{{part.txt}}\n${fence("c", "//- file:a.c", "// ==> P.")}`,
    "part.txt": fence("c", "//- P", "old"),
  });
  const memory = new Map();
  expect((await tangled(folder, { memory })).code).toEqual({ "Tangled/a.c": "old\n" });
  writeFiles(folder, { "part.txt": fence("c", "//- P", "new") });
  expect((await tangled(folder, { memory })).code).toEqual({ "Tangled/a.c": "new\n" });
  writeFiles(folder, { "Yarner.toml": text("[parser]", 'macro_start = "<<"') });
  expect((await tangled(folder, { memory })).code).toEqual({ "Tangled/a.c": "// ==> P.\n" });
});

test("outside git too, a document in a subfolder means the project above it, if that lists it", async () => {
  const files = { ...naked, "docs/b.md": fence("{.c file=src/x.c}", "b") };
  expect((await tangled(files, { entry: "docs/b.md" })).code).toEqual({ "src/x.c": "b\n" });
  const unlisted = { ...files, "entangled.toml": text('version = "2.0"', 'watch_list = ["lit/*.md"]') };
  expect(Object.keys((await tangled(unlisted, { entry: "docs/b.md" })).code)).toEqual(["docs/src/x.c"]);
  const inRepository = { ...files, "docs/.git/HEAD": "" };
  expect(Object.keys((await tangled(inRepository, { entry: "docs/b.md" })).code)).toEqual(["docs/src/x.c"]);
});
