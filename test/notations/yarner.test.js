// Yarner: its configuration, transclusions, links, labels and copied files.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fence, tangled, text } from "../support/projects.js";
import { faultsOf, linksIn, textIn, woven } from "../support/sites.js";
import { folderWith } from "../support/webs.js";

const config = (files, ...lines) => ({
  "Yarner.toml": text("[paths]", 'code = "code"', 'docs = "docs"', `files = ${JSON.stringify(files)}`, ...lines),
});

test("a macro may be used twice, and nested indents add up", async () => {
  const { code, problems } = await tangled({
    ...config(["main.rs.md"]),
    "main.rs.md": [
      fence("rust", "{", "  // ==> Outer part.", "  // ==> Inner.", "  // ==> no stop", "}"),
      fence("rust", "//- Outer part", "{", "  // ==> Inner.", "}"),
      text("~~~", "//- hidden:Inner", "a", "  ", "b", "~~~"),
    ].join(""),
  });
  expect(problems).toEqual([]);
  expect(code).toEqual({
    "code/main.rs": text("{", "  {", "    a", "", "    b", "  }", "  a", "", "  b", "  // ==> no stop", "}"),
  });
});

test("delimiters, root and entry point are the project's", async () => {
  const parser = [
    'fence_sequence = "+++"',
    'block_name_prefix = "#-"',
    'macro_start = "<<"',
    'macro_end = ">>"',
    'file_prefix = "to "',
  ];
  const { code } = await tangled({
    ...config(["*.md"], 'root = "lit"', 'entrypoint = "Main"', "[parser]", ...parser),
    "lit/a.py.md": text(
      "+++py",
      "#- Main",
      "<< b >>",
      "+++",
      "+++",
      "no",
      "+++",
      "+++",
      "#- b",
      "b",
      "+++",
      "+++",
      "#- to c/d",
      "d",
      "+++",
    ),
  });
  expect(code).toEqual({ "lit/code/a.py": "b\n", "lit/code/c/d": "d\n" });
});

const book = {
  ...config(["README.md"]),
  "README.md":
    text("# Book", "@{{[part](sub/part.txt.md)}}", "See @[the other](other.md).") +
    fence("c", "//- file:a.c", "// ==> Shared."),
  "sub/part.txt.md": text("![A dot](dot.svg)") + fence("c", "//- Shared", "from part") + fence("", "its own"),
  "sub/dot.svg": "<svg/>",
  "other.md": fence("c", "//- hidden:file:b.c", "// ==> Shared.", "secret") + fence("c", "//- Shared", "from other"),
};

test("a transcluded file shares names, and a linked one does not", async () => {
  const { code, problems } = await tangled(book);
  expect(problems).toEqual([]);
  expect(code).toEqual({
    "code/a.c": "from part\n",
    "code/sub/part.txt": "its own\n",
    "code/b.c": "from other\nsecret\n",
  });
});

test("pages have the transcluded text with its figures, links without their prefix, and no hidden block", async () => {
  const { site, messages } = await woven(book);
  expect([messages, faultsOf(site)]).toEqual([[], []]);
  const page = site.get("README.html");
  expect(page).toMatch(/<img[^>]*sub\/dot\.svg/);
  expect(textIn(page)).toMatch(/from part.*See the other/s);
  expect(linksIn(page)).toContain("the other → other.html");
  expect(site.get("other.html")).not.toContain("secret");
});

test("a file that two documents transclude is tangled once", async () => {
  const { code, problems } = await tangled({
    ...config(["*.md"]),
    ...{ "a.md": "@{{c.md}}\n", "b.md": "@{{c.md}}\n", "c.md": fence("c", "//- file:c.c", "c") },
  });
  expect([code, problems]).toEqual([{ "code/c.c": "c\n" }, []]);
});

test("labels and blank lines follow the extension of the target", async () => {
  const language = ["[language.c]", "clear_blank_lines = false", "eof_newline = false", "[language.c.block_labels]"];
  const labels = [
    'comment_start = "/*"',
    'comment_end = "*/"',
    'block_start = "<@"',
    'block_next = "<@>"',
    'block_end = "@>"',
  ];
  const { code } = await tangled({
    ...config(["a.c.md"], ...language, ...labels),
    "a.c.md":
      fence("c", " // ==> N.") +
      fence("c", "//- N", "1", "") +
      fence("c", "//- N", "2") +
      fence("", "//- file:b.txt", " "),
  });
  const lines = [
    "/* <@a.c.md##0*/",
    " /* <@a.c.md#N#0*/",
    " 1",
    " ",
    " /* <@>a.c.md#N#1*/",
    " 2",
    " /* @>a.c.md#N#1*/",
    "/* @>a.c.md##0*/",
  ];
  expect(code).toEqual({ "code/a.c": lines.join("\n"), "code/b.txt": "\n" });
});

test("files are copied along changed paths, and Yarner's own output is no input", async () => {
  const { code, titles } = await tangled({
    ...config(["**/*.md"], 'code_files = ["data/**/*", "*.txt"]', 'code_paths = ["-/in", "_"]'),
    ...{ "a.md": "Text.\n", "docs/a.md": "Text.\n", "data/x/y/1.bin": "1", "n.txt": "n" },
  });
  expect(code).toEqual({ "code/in/y/1.bin": "copy of data/x/y/1.bin", "code/n.txt": "copy of n.txt" });
  expect(titles).toEqual(["a"]);
});

test.each([
  [{ "a.md": "@{{b.md}}\n", "b.md": "\n@{{a.md}}\n" }, "b.md:2: error: a.md is already part of this document"],
  [{ "a.md": "@{{b.md\n" }, "a.md:1: error: this transclusion is never closed"],
  [{ "a.md": "@{{b.md}}\n" }, "a.md:1: error: cannot read b.md: there is no such file"],
  [{ "a.md": "@{{../b.md}}\n" }, "a.md:1: error: ../b.md is outside the web"],
  [{ "a.md": "@[b](b.md)\n" }, "a.md:1: warning: the linked document b.md is missing"],
  [
    { "a.md": `@[b](b.md)\n${fence("", "//- file:x")}`, "b.md": fence("", "//- file:x") },
    "b.md:1: error: x is already tangled from a.md",
  ],
  [config(["a.md"], 'root = ".."'), "Yarner.toml:5: error: root leads outside the web's folder and its git repository"],
  [config(["a.md"], "[parser]", 'macro_start = ""'), "Yarner.toml:6: error: macro_start must not be empty"],
  [config(["a.md"], "[plugin.stamp]"), 'Yarner.toml:5: warning: the Yarner plugin "stamp" is not run'],
])("a fault is reported where it is: %#", async (files, problem) => {
  expect((await tangled({ ...config(["a.md"]), "a.md": "Text.\n", ...files })).problems).toEqual([problem]);
});

test("a link to a file outside the web is not copied", async () => {
  const folder = folderWith({ ...config(["a.md"], 'code_files = ["*.txt"]'), "a.md": "Text.\n" });
  symlinkSync(join(folderWith({ "key.txt": "private" }), "key.txt"), join(folder, "key.txt"));
  const { code, problems } = await tangled(folder);
  expect([code, problems]).toEqual([{}, ["Yarner.toml:5: warning: key.txt is outside the web, so it is left out"]]);
});
