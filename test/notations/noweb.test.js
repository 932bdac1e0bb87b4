// noweb files: their roots, escapes, identifiers and prose.
import { expect, test } from "vitest";
import { faultsOf, linksIn, textIn } from "../support/sites.js";
import { filesIn, folderWith, weave } from "../support/webs.js";
import { fixture, lines, pagesOf, tangled } from "./support.js";

test("uses are indented to their column, and tabs are kept", async () => {
  expect(await tangled(fixture("tally.nw"))).toEqual({
    said: [],
    targets: {
      "tally.c": lines(
        "#include <stdio.h>",
        "int lines;",
        "int main(void) {",
        "    for (int c; (c = getchar()) != EOF;)",
        "    \tif (c == '\\n') lines++;",
        "",
        "    lines = lines << 0;",
        '    printf("%d\\n",',
        "           lines);",
        "}",
      ),
    },
  });
});

test("quoted code is code in prose and in names, a quoted name is a link, and %def is indexed", async () => {
  const { site, html, messages } = await pagesOf(fixture("tally.nw"));
  expect([...messages, ...faultsOf(site)]).toEqual([]);
  expect(html).toContain("its count in <code>lines</code>");
  expect(html).toMatch(/ends with <a [^>]*class="chunk-ref"[^>]*>report <code>lines<\/code>/);
  expect(textIn(html)).not.toContain("[[");
  const { site: declaring } = await pagesOf({ "a.nw": lines("<<a.txt>>=", "one two", "@ %def two") });
  const [, index] = [...declaring].find(([path]) => /identifiers\.html$/.test(path));
  expect(linksIn(index).join("\n")).toMatch(/^two →/m);
});

test("only unused chunks with plain names are files, and a final star asks for line directives", async () => {
  const chunks = ["<<a.c*>>=", "<<used.c>>", "<<used.c>>=", "x;", "<<two words>>=", "<<what?>>=", "<<run>>=", "y"];
  const { targets, said } = await tangled({ "a.nw": lines(...chunks) });
  expect([Object.keys(targets), said]).toEqual([["a.c", "run"], []]);
  expect(targets["a.c"]).toMatch(/^#line 4 ".*a\.nw"\nx;\n$/);
});

test.each([
  ["count.nw", "#include <stdio.h>", "count.c"],
  ["count.nw", "#!/usr/bin/env python3", "count.py"],
  ["count.icn.nw", "#include <stdio.h>", "count.icn"],
  ["Makefile.nw", "all:", "Makefile"],
  ["count.nw", "who knows", "count.txt"],
])("the root * of %s, holding %s, goes to %s", async (name, code, path) => {
  expect((await tangled({ [name]: lines("<<*>>=", code) })).targets).toEqual({ [path]: lines(code) });
});

test("an undefined chunk is an error only for what is tangled", async () => {
  const files = { "a.nw": lines("<<a.txt>>=", "fine", "<<old idea>>=", "echo <<gone>>!") };
  expect(await tangled(files)).toEqual({
    targets: { "a.txt": "fine\n" },
    said: ['4: warning: undefined chunk "gone"'],
  });
  const asked = weave(folderWith(files), ["tangle", "a.nw", "--root", "old idea"]);
  expect([asked.status, asked.stdout]).toEqual([1, "echo !\n"]);
  const run = weave(folderWith(files), ["run", "old idea", "--web", "a.nw"]);
  expect([run.status, run.stdout, run.stderr]).toEqual([1, "", expect.stringContaining("error: undefined chunk")]);
  expect((await tangled({ "a.nw": lines("<<*>>=", "<<gone>>") })).said).toEqual(['2: error: undefined chunk "gone"']);
});

test("an undefined chunk keeps no one from reading the rest", () => {
  const folder = folderWith({ "a.nw": lines("<<a.txt>>=", "kept <<gone>>") });
  expect(weave(folder, ["build", "--no-cache"]).status).toBe(1);
  const warned = { status: 0, stderr: expect.stringContaining('warning: undefined chunk "gone"') };
  expect(weave(folder, ["build", "--no-cache", "--no-tangle"])).toMatchObject(warned);
  expect(weave(folder, ["export"])).toMatchObject({ ...warned, stdout: expect.stringContaining("kept") });
});

test("a slip in a header is an error, and other stray marks in prose are warnings", async () => {
  const prose = [" <<a>>=", "Shift a << b,", "not @<< or [[a <<", "b]].", "Open [[here.", "<<a.txt>>="];
  expect((await tangled({ "a.nw": lines(...prose) })).said).toEqual([
    "2: warning: unescaped << in prose",
    "5: warning: this [[ is never closed",
    "1: error: this is not the start of a chunk",
  ]);
});

test("sections under a contents file share their names and their root", async () => {
  const files = {
    "Contents.w": lines("Title: Calc", "Language: C", "", "Chapter 2: Reading", "\tThe Parser", "\tThe Lexer"),
    "Chapter_2/The_Parser.nw": lines("<<*>>=", "parse(<<token>>);"),
    "Chapter_2/The_Lexer.nw": lines("<<token>>=", "next()", "<<*>>=", "done();"),
  };
  expect(await tangled(files)).toEqual({ said: [], targets: { "Calc.c": lines("parse(next());", "done();") } });
});

test("programs that share a file of chunks stay separate programs", async () => {
  const program = (name) => lines("<<*>>=", `${name} <<date>>`);
  const files = { "a.nw": program("a"), "b.nw": program("b"), "shared.nw": lines("<<date>>=", "today") };
  expect(await tangled(files, { entry: "." })).toEqual({
    said: [],
    targets: { "a.txt": "a today\n", "b.txt": "b today\n" },
  });
});

test("files go beside the source as with noweb, but not where only notangle could print them", () => {
  const folder = folderWith({ "a/a.nw": lines("<<a.txt>>=", "a"), "b/b.nw": lines("<<*>>=", "b") });
  for (const web of ["a/a.nw", "b/b.nw"]) weave(folder, ["tangle", web]);
  expect(filesIn(folder).filter((path) => path.endsWith(".txt"))).toEqual(["a/a.txt", "b/Tangled/b.txt"]);
});

test("a file of troff macros does not make a folder Inweb's", async () => {
  const files = { "a.nw": lines("<<a.txt>>=", "a"), "tmac.w": ".de X\n..\n" };
  expect(await tangled(files, { entry: "." })).toEqual({ said: [], targets: { "a.txt": "a\n" } });
});

test.each([
  ["LaTeX", "It is \\emph{very} [[a_b*c]] @<<so."],
  ["HTML", "<p>It is <em>very</em> [[a_b*c]] @<<so.</p>"],
  ["Markdown", "# Title\n\nIt is *very* [[a_b*c]] @<<so."],
  ["troff", ".PP\nIt is \\fIvery\\fP [[a_b*c]] @<<so."],
])("prose in %s is told by its look", async (_, prose) => {
  const { html } = await pagesOf({ "a.nw": lines(prose, "<<a.txt>>=", "a") });
  expect(html).toContain("It is <em>very</em> <code>a_b*c</code> &lt;&lt;so.");
});

test("plain prose keeps what would be markup elsewhere", async () => {
  const { html } = await pagesOf({ "a.nw": lines("Half is 50% of *all* {x} & [[y]].", "<<a.txt>>=", "a") });
  expect(html).toContain("Half is 50% of *all* {x} &amp; <code>y</code>.");
});

test("a root that is a quoted file name is that file", async () => {
  const roots = ["[[a_b.py]]", "[[Makefile]]", "[[helper]]", "[[x.y()]]", "the [[a.py]]"];
  const { targets } = await tangled({ "a.nw": lines(...roots.flatMap((name) => [`<<${name}>>=`, "x"])) });
  expect(Object.keys(targets)).toEqual(["a_b.py", "Makefile"]);
});

test("every part of a chunk is numbered under the paragraph that uses it", async () => {
  const { site } = await pagesOf({ "a.nw": lines("<<part>>=", "a", "<<part>>=", "b", "<<a.txt>>=", "<<part>>") });
  expect(site.get("a.html").match(/(?<= id="SP)[\d_]+/g)).toEqual(["1_1", "1_2", "1"]);
});
