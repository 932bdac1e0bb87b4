// CWEB: its code against ctangle's, its faults, and its pages.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { compile } from "../../src/build.ts";
import { tangle } from "../../src/index.ts";
import { Mapping } from "../../src/tangle/mapping.ts";
import { markdownOf } from "../prose/support.js";
import { needs } from "../support/needs.js";
import { folderWith, read } from "../support/webs.js";
import { fixture, lines, pagesOf, tangled } from "./support.js";

const tally = { ...fixture("tally.w"), ...fixture("tally-extra.w"), ...fixture("tally.ch") };

/** Without comments and line directives. A line break counts only where it ends a directive. */
function tokensOf(code) {
  const token = /\/\*[\s\S]*?\*\/|\/\/.*|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\w+|\+\+|--|\n|\S/g;
  const all = code
    .replaceAll("\\\n", "")
    .replace(/^#line .*/gm, "")
    .match(token);
  const rows = all
    .filter((each) => !/^\/[*/]/.test(each))
    .join(" ")
    .split("\n")
    .map((row) => row.trim());
  return rows
    .map((row) => (row.startsWith("#") ? `\n${row}\n` : row))
    .filter(Boolean)
    .join(" ");
}

describe("tangling", () => {
  test.for([[undefined], ["tally.ch"]])(
    "gives ctangle's tokens, with the change file %s",
    needs("ctangle"),
    async ([change]) => {
      const folder = folderWith(tally);
      const { files, diagnostics } = await tangle(join(folder, "tally.w"), { change: change && join(folder, change) });
      expect(spawnSync("ctangle", ["tally.w", change ?? "-"], { cwd: folder, encoding: "utf8" })).toMatchObject({
        status: 0,
      });
      expect([files.map(({ path }) => path), diagnostics]).toEqual([["tally.c", "tally.h"], []]);
      for (const { path, text } of files) expect(tokensOf(text)).toBe(tokensOf(read(folder, path)));
    },
  );

  test("keeps comments and layout, and puts macros first", async () => {
    const web = lines(
      "@ @d n 3 /* few */",
      "@c",
      "int f(void)",
      "{@+int x; /* |x| */",
      "  @<Body@>@;",
      "}",
      "@ @<Body@>=",
      "if (n)",
      "  x++;",
    );
    expect((await tangled({ "a.w": web })).targets).toEqual({
      "a.c": lines("#define n 3 /* few */", "int f(void)", "{int x; /* |x| */", "  if (n)", "    x++;", "}"),
    });
  });

  test("each word of the code maps to where it stands, in the web or the change file", async () => {
    const folder = folderWith(tally);
    const options = { tangle: true, codeOnly: true, change: join(folder, "tally.ch") };
    const [file] = (await compile(join(folder, "tally.w"), options)).tangled;
    const mapping = new Mapping(file.lines);
    const strays = file.lines.texts.flatMap((text, at) =>
      mapping.stretchesOf(at).flatMap(({ start, end, source }) => {
        const written =
          source &&
          read(source.file)
            .split("\n")
            [source.line - 1].substr(source.column, end - start);
        const copied = text.slice(start, end);
        return !source || written.slice(1) === copied.slice(1) ? [] : [copied];
      }),
    );
    expect(strays).toEqual([]);
  });

  test.each([
    ["@* A. @c\n@<b...@>\n@ @<ba@>=\n@ @<bb@>=\n", '2: error: the abbreviation "b..." is ambiguous'],
    ["@* A. @c\nx;\n@<b@>=\ny;\n", "3: error: a definition must open a section's code"],
    ["@* A. @c\n/* x\n@ b\n", "2: error: this comment is never closed"],
    ['@* A. @c\n"x\n', "2: error: this string is never closed"],
    ["@* A. @c\nx;\n@d y 1\n", "3: error: @d cannot stand within code"],
    ["@* A. @c\n@<b\n@ c\n", "2: error: this name is never closed"],
    ["@* A.\n@i a.w\n", "2: error: this file includes itself"],
    ["@* A.\n@i gone.w\n", "2: error: cannot read gone.w: there is no such file"],
  ])("%j is refused", async (web, fault) => {
    expect((await tangled({ "a.w": web })).said).toContain(fault);
  });

  test.each([
    ["a.w", "@x\nz;\n@y\n@z\n", "2: this change matches no line of the web"],
    ["a.w", "@x\nx;\nz;\n@y\n@z\n", "3: this line of the change does not match the web"],
    ["a.w", "@x\nx;\n@z\n", "3: @z stands where @y should"],
    ["a.w", "@x\nx;\n@y\n", "1: this change is never closed"],
    ["b.nw", "", "undefined: a change file applies to one CWEB file"],
  ])("%s with the change %j is refused", async (entry, change, fault) => {
    const folder = folderWith({ "a.w": "@* A. @c\nx;\ny;\n", "b.nw": "<<*>>=\n", "a.ch": change });
    const { diagnostics } = await tangle(join(folder, entry), { change: join(folder, "a.ch") });
    expect(diagnostics.map(({ position, message }) => `${position.line}: ${message}`)).toEqual([fault]);
  });

  test("a folder gives a program for each file that no other includes", async () => {
    const files = { "a.w": "@* A. @c\na;\n@i c.w\n", "b.w": "@ B. @c\nb;\n", "c.w": "@* C. @c\nc;\n" };
    expect((await tangled(files, { entry: "." })).targets).toEqual({ "a.c": "a;\nc;\n", "b.c": "b;\n" });
  });
});

describe("pages", () => {
  test("take no statement after a label for a function", async () => {
    const { html } = await pagesOf({ "a.w": "@* A. @c\nint f(void) {\ndone: if (x) {\n}\n}\n" });
    expect(html.match(/(?<=<dt>)\w+/g)).not.toContain("if");
  });

  test("keep CWEB's numbers, and show its titles, names and index entries", async () => {
    const { site, messages } = await pagesOf(tally);
    const html = site.get("tally.html");
    expect(messages).toEqual([]);
    expect(html).toContain("<title>TALLY");
    expect([...html.matchAll(/id="SP([\d_]+)"/g)].map(([, number]) => number)).toEqual(["1", "2", "3", "4", "5", "6"]);
    expect(html).toContain("Add <code>n</code> to the total");
    expect(html).toContain(">sums<");
    expect(html).toContain('<span class="c">an <code>@</code> sign');
  });

  test.each([
    ["@ Call |f('|',\"|\")| in \\CEE/, me@@x.@^entry@>", "Call `f('|',\"|\")` in C, me@x."],
    ["@ \\.{a\\_b\\\\n\\ \\{} \\&{int} \\\\{id}", "`a_b\\n {` **int** *id*"],
    ["@ $|a_b|+\\.{x}$", "$\\texttt{a\\char95 b}+ \\texttt{x}$"],
    ["@*1 On {\\tt a.b}. Text.", "## On `a.b`\n\nText."],
    ["@ A\n\\item{1.} b\n\\item{2.} c\n\nD", "A\n\n1. b\n2. c\n\nD"],
    [
      "@ $$\\vbox{\\halign{\\hfil$#$&&#\\hfil\\cr x&|y|&z\\cr}}$$",
      "|  |  |  |\n| --: | --- | --- |\n| $x$ | `y` | z |",
    ],
    ["@ \\def\\<#1>{(#1)}{\\def\\x{in}\\x}\\<a b>\\font\\f=cmtt9 {\\f c}", "in(a b) `c`"],
  ])("%j", async (tex, markdown) => {
    expect(await markdownOf("cweb", tex)).toBe(markdown);
  });
});
