// Axiom's pamphlets, old and new.
import { expect, test } from "vitest";
import { faultsOf, linksIn } from "../support/sites.js";
import { folderWith, weave } from "../support/webs.js";
import { fixture, lines, pagesOf, tangled } from "./support.js";

const chunk = (name, ...code) => lines(`\\begin{chunk}{${name}}`, ...code, "\\end{chunk}");

test("the root and the chunks named like files are targets", async () => {
  expect(await tangled(fixture("greet.lisp.pamphlet"))).toEqual({
    said: [],
    targets: {
      "greet.lisp": lines("(defun greet (name)", '\t(format t "Hello, ~a" name))', '(greet "Ada")'),
      "greet.help": lines("Greets by name."),
    },
  });
});

test("what Axiom's tools pass over in silence draws a warning", async () => {
  const root = chunk("*", "\\getchunk{gone}", "  \\getchunk{a}", "\\chunk{a} lost");
  expect(await tangled({ "Makefile.pamphlet": `${root}\\begin{chunk}{a}\nopen\n` })).toEqual({
    targets: { Makefile: lines("  \\getchunk{a}", "open") },
    said: [
      '3: warning: this use of "a" is indented, so it is copied as text',
      '4: warning: the text after the use of "a" is left out',
      '6: warning: chunk "a" runs to the end of the file',
      '2: warning: undefined chunk "gone": its line is left out',
    ],
  });
});

test("a cycle is an error only for what is tangled", async () => {
  const loop = chunk("a loop", "\\getchunk{a loop}");
  const severities = async (text) => (await tangled({ "a.pamphlet": text })).said.map((said) => said.split(": ")[1]);
  expect(await severities(loop)).toEqual(["warning"]);
  expect(await severities(loop + chunk("*", "\\getchunk{a loop}"))).toEqual(["error"]);
  expect(await severities(chunk("*", "\\getchunk{*}"))).toEqual(["error"]);
  const asked = weave(folderWith({ "a.pamphlet": loop }), ["tangle", "a.pamphlet", "--root", "a loop"]);
  expect(asked).toMatchObject({ status: 1, stderr: expect.stringContaining("uses itself") });
});

test("an older pamphlet is noweb", async () => {
  const { targets } = await tangled({ "a.input.pamphlet": lines("<<*>>=", "f(<<x>>)", "@", "<<x>>=", "1", "@") });
  expect(targets).toEqual({ "a.input": "f(1)\n" });
});

test("a pamphlet that only quotes noweb is not", async () => {
  const quoting = lines("\\begin{verbatim}", "<<*>>=", "x", "\\end{verbatim}");
  expect(await tangled({ "a.pamphlet": quoting })).toEqual({ said: [], targets: {} });
});

test("a book takes macros from the files beside it, and is split into pages that refer to one another", async () => {
  const filler = "Some words.\n\n".repeat(4_000);
  const { site, messages } = await pagesOf({
    "book.pamphlet": `\\input{header}\nSee \\ref{end}.\n\\chapter{One (old)}${filler}\\chapter{Two}\\label{end}\\system ${filler}`,
    "header.tex": "\\newcommand{\\system}{The Engine. }",
  });
  expect([...messages, ...faultsOf(site)]).toEqual([]);
  expect(site.has("one-old.html")).toBe(true);
  expect(site.get("two.html")).toContain("The Engine.");
  expect(linksIn([...site.values()].find((page) => page.includes("<p>See ")))).toContain("2 → two.html#SP1");
});

test("a file outside the web is not read", async () => {
  const { html } = await pagesOf({
    "web/a.pamphlet": "Before \\input{../secret} after.",
    "secret.tex": "hidden words",
  });
  expect(html).toContain("Before after.");
  expect(html).not.toContain("hidden words");
});
