// Which notation a file or folder is taken to be in.
import { expect, test } from "vitest";
import { fence, tangled, text } from "../support/projects.js";

const noweb = text("<<a.c>>=", "a", "@");
const entangled = fence("{.c file=a.c}", "a");
const markion = fence("c file a.c", "a");
const inweb = text("# Sort", "", "{{part}} =", "", "    a", "", "Then:", "", "    {{part}}");

test.each([
  ["noweb", { "a.nw": noweb, "README.md": "Text.\n" }],
  ["noweb", { "src/a.nw": noweb, "README.md": "Text.\n" }],
  ["noweb", { "a.md": noweb }],
  ["axiom", { "a.tex": text("\\begin{chunk}{a.c}", "a", "\\end{chunk}") }],
  ["nim", { "src/a.nim": text("#? literate", "", "    echo 1"), "README.md": "Text.\n" }],
  ["entangled", { "a.md": entangled }],
  ["entangled", { "a.md": fence("python", "#| file: a.py", "a") }],
  ["entangled", { "entangled.toml": 'version = "2.0"\n', "a.md": markion, "b.nw": noweb }],
  ["pangler", { "a.md": fence("{#a.c}", "a") }],
  ["yarner", { "a.c.md": fence("c", "// ==> A.") + fence("c", "//- A", "a") }],
  ["markion", { "a.md": markion }],
  ["markdowncode", { "a.md": inweb + entangled }],
  ["markdowncode", { "sort.py.md": "# Sort\n\n    a\n", "samples/a.nw": noweb }],
  ["markdown", { "a.md": `Notation: Markdown\n\n${entangled}` }],
  ["markdown", { "a.md": "Text.\n", "pyproject.toml": "[tool.ruff]\n" }],
  ["markdown", { "a.md": "Text.\n", "b.md": "Text.\n", "samples/a.nw": noweb }],
  ["markdown", { "README.md": "Text.\n", "sample/Yarner.toml": "", "sample/a.md": fence("c", "//- file:a.c") }],
])("%s: %j", async (notation, files) => {
  expect(new Set((await tangled(files)).notations)).toEqual(new Set([notation]));
});

test.each([
  ["a longer fence", `\`\`\`\`\n${entangled}${markion}\`\`\`\`\n`],
  ["an indented example", `Write:\n\n${(entangled + markion).replace(/^(?=.)/gm, "    ")}`],
  ["noweb in a fence", fence("", noweb)],
  ["Pandoc's listings", fence("{#lst.one .c}", "a") + fence("{#two .c}", "b")],
  ["other words after the language", fence("text file layout", "a") + fence("js file=a.js") + fence("js block scope")],
  ["Yarner's macros and no file", fence("c", "// ==> A.") + fence("c", "//- A", "a")],
  ["a comment of Pug's", fence("pug", "//- not shown", "p")],
])("documentation with %s is plain Markdown", async (_, page) => {
  expect(await tangled({ "a.md": page })).toMatchObject({ notations: ["markdown"], outputs: [], problems: [] });
});

test.each([
  [{ "a.md": entangled + markion }, "a.md", "entangled or markion"],
  [{ "a.md": entangled, "b.md": markion }, ".", "entangled or markion"],
  [{ "a.md": inweb, "b.nw": noweb }, ".", "markdowncode or noweb"],
  [{ "entangled.toml": "", "Yarner.toml": "", "a.md": entangled }, ".", "entangled or yarner"],
])("an ambiguity names its candidates, and --notation settles it: %j", async (files, entry, candidates) => {
  const { problems, diagnostics } = await tangled(files, { entry });
  expect(problems).toEqual([`${entry}: error: cannot tell the notation: it could be ${candidates}`]);
  expect(diagnostics[0].hint).toContain("--notation");
  const [notation] = candidates.split(" ");
  expect((await tangled(files, { entry, notation })).notations).toContain(notation);
});

test("a folder without the notation that is asked for says so", async () => {
  const { problems } = await tangled({ "a.md": "Text.\n" }, { notation: "noweb" });
  expect(problems).toEqual([".: error: there is no noweb document in this folder"]);
});

test("a contents file orders sections of any notation, under the configuration beside it", async () => {
  const { notations, code, problems } = await tangled({
    "Contents.w": text("Title: Mixed", "", "Sections", "\tUses", "\tParts", "\tThe Parser", "\tScript"),
    "entangled.toml": text('version = "2.0"', 'annotation = "naked"'),
    "Uses.md": fence("{.c file=a.c}", "<<part>>"),
    "Parts.md": fence("{.c #part}", "1"),
    "The_Parser.nw": text("<<part>>=", "2", "@"),
    "Script.md": text("<<b.sh>>=", "b", "@"),
  });
  expect([notations, problems]).toEqual([["entangled", "entangled", "noweb", "noweb"], []]);
  expect(code).toEqual({ "Tangled/a.c": "1\n2\n", "Tangled/b.sh": "b\n" });
});

test("under a contents file, one section's fences tell the notation of the rest", async () => {
  const { code } = await tangled({
    "Contents.w": text("Title: T", "Language: C", "", "Sections", "\tB", "\tA"),
    "A.md": fence("{#a.c}", "<<part>>") + fence("{#part}", "2"),
    "B.md": fence("{#part}", "1"),
  });
  expect(code).toEqual({ "Tangled/a.c": "1\n2\n" });
});
