// How new code is spelt in a source, and what is refused for want of a spelling.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { chunk, lines, project, snapshot } from "./support.js";

const markdown = (...code) => ({ "web.md": chunk("{{a.js}} =", ...code, "{{b}}") + chunk("{{b}} =", "b();") });
const noweb = (...code) => ({ "web.nw": lines("<<a.c>>=", ...code, "@") });
const entangled = (...code) => ({ "web.md": lines("```{.python file=a.py}", ...code, "```") });

it.each([
  ["a use", markdown("one();"), "one();", "x = {{b}};", "x = \\{{b}};"],
  ["a use in a string", markdown("one();"), "one();", 'x = "{{b}}";', 'x = "\\{{b}}";'],
  ["braces that are no use", markdown("one();"), "one();", "<a style={{ top: 0 }} />;", "\n<a style={{ top: 0 }} />;"],
  ["an escape that is there already", markdown("f(\\{{b}}, 1);"), "1", "2", "f(\\{{b}}, 2);"],
  ["a fence", markdown("/*", "*/"), "/*\n", "/*\n```js\n```\n", "````\n/*\n```js\n```\n*/\n{{b}}\n````\n"],
  ["noweb's use", noweb("one();"), "one();", "x = a <<b>> c;", "x = a @<<b>> c;"],
  ["noweb's marker", noweb("one();"), "one();", "@ x\n@@y", "@@ x\n@@@y\n"],
  ["a shift in noweb", noweb("one();"), "one();", "a << b;", "\na << b;"],
  ["a bird track", { "A.lhs": lines("Prose.", "", "> f = 1") }, "1\n", "1\n    + 2\n", "> f = 1\n>   + 2\n"],
  [
    "an empty fence in a list",
    { "web.md": lines("- A", "", "  ```{.python file=a.py}", "  ```") },
    "\n",
    "\nx = 1\n",
    "py}\n  x = 1\n  ```",
  ],
  [
    "an empty chunk",
    { "web.nw": lines("<<a.c>>=", "{", "  <<b>>", "}", "@", "<<b>>=", "@") },
    "  \n",
    "  b();\n",
    "<<b>>=\nb();\n@",
  ],
  [
    "a constant",
    { "web.w": lines("Title: A", "Language: C", "", "@ P.", "", "@d N 10", "", "=", "int a[N];") },
    "N 10",
    "N (2 * 10)",
    "@d N (2 * 10)\n",
  ],
])("%s is written so that it reads back", async (_, files, from, to, written) => {
  const made = await project(files, { lineDirectives: false });
  const edited = made.edit(from, to);
  expect((await made.stitch()).reports).toEqual([]);
  expect(made.source()).toContain(written);
  expect(made.code()).toBe(edited);
});

it.each([
  ["a use that has no escape", entangled("x = 1"), "x = 1", "<<a.py>>", /^a.py:2: error: .* has no escape/],
  ["a fence that cannot grow", entangled("x = 1"), "x = 1", "x = 1\n```", /^a.py:3: error: .* has no escape/],
  ["a marker", entangled("x = 1"), "~/~ end", "~/~ the end", /^a.py:3: error: weave writes "# ~\/~ end" itself/],
  ["a deleted marker", entangled("x = 1"), "# ~/~ end\n", "", /error: weave writes "# ~\/~ end" itself/],
  [
    "code outside the markers",
    entangled("x = 1"),
    "end\n",
    "end\ny = 2\n",
    /^a.py:3: error: the lines that weave writes round/,
  ],
  [
    "filled-in metadata",
    { "web.md": `# Big\n\n${chunk("{{a.js}} =", 'f("[[Title]]");')}` },
    "Big",
    "Small",
    /"Big" itself, in place of/,
  ],
  ["a NUL", markdown("one();"), "one", "o\0ne", /not text that a web can hold/],
])("%s is refused", async (_, files, from, to, report) => {
  const made = await project(files);
  made.edit(from, to);
  const before = snapshot(made.folder);
  expect((await made.stitch()).reports).toEqual([expect.stringMatching(report)]);
  expect(snapshot(made.folder)).toEqual(before);
});

it("a label stays on its line", async () => {
  const contents = lines(
    "Title: A",
    "Conventions {",
    "  labels match / \\/\\/ <(\\w+)>$/",
    "}",
    "",
    "Sections",
    '\t"A" at "a.md"',
  );
  const made = await project({ "Contents.w": contents, "a.md": chunk("{{a.js}} =", "f(1); // <call>") });
  made.edit("f(1);", "g(2)");
  expect((await made.stitch()).reports).toEqual([]);
  expect(readFileSync(join(made.folder, "a.md"), "utf8")).toContain("g(2) // <call>\n");
});

it("a source keeps its encoding, and takes no character that it cannot hold", async () => {
  const options = { encoding: "windows-1252" };
  const made = await project({ "web.nw": Buffer.from(lines("Café.", "<<a.txt>>=", "thé", "@"), "latin1") }, options);
  made.edit("thé", "日本");
  expect((await made.stitch(options)).reports).toEqual([expect.stringContaining('cannot hold "日"')]);
  made.edit("日本", "crème");
  expect((await made.stitch(options)).reports).toEqual([]);
  expect(readFileSync(join(made.folder, "web.nw"), "latin1")).toBe(lines("Café.", "<<a.txt>>=", "crème", "@"));
});
