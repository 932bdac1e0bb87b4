// Org Babel: what is reported, where files go, and its prose. Its bytes are compared with Emacs's in another file.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { markdownOf } from "../prose/support.js";
import { folderWith, read, weave } from "../support/webs.js";
import { lines, pagesOf, tangled } from "./support.js";

const block = (header, ...code) => lines(`#+begin_src ${header}`, ...code, "#+end_src");

describe("tangling", () => {
  test("repeats the text before a reference, and trims each block", async () => {
    const text = `${block("sh :tangle a :noweb yes", "", "# <<x>>", "")}#+name: x\n${block("sh", "  1", "  ,* 2")}${block("python :tangle yes :var n=1", "n")}`;
    expect(await tangled({ "n.org": text })).toEqual({ targets: { a: "# 1\n# * 2\n", "n.py": "n=1\nn\n" }, said: [] });
  });

  test.each([
    [block('sh :tangle (concat "a" "b")', "x"), "1: warning: this block is left out, since its :tangle is Lisp"],
    [block('sh :tangle a :var x=(getenv "A")', "x"), "1: warning: this block is left out, since its :var is Lisp"],
    [block("sh :tangle a", "* x"), "1: warning: this block is never closed, so it is not code"],
    [block(":tangle a", "x"), '1: warning: ":tangle" is taken for the language of this block'],
  ])("leaves out %j", async (text, fault) => {
    expect(await tangled({ "n.org": text })).toEqual({ targets: {}, said: [fault] });
  });

  test.each([
    [block("sh :tangle a :noweb yes", "x<<y(n=1)>>"), '2: warning: undefined chunk "y(n=1)": it is left out'],
    [block("sh :tangle a :var t=table", "x"), "1: warning: the variable t is not tangled"],
    [block("sh :tangle a :tangle-mode 755", "x"), '1: warning: ":tangle-mode 755" is not a file mode, and is ignored'],
  ])("warns of %j", async (text, fault) => {
    expect(await tangled({ "n.org": text })).toEqual({ targets: { a: "x\n" }, said: [fault] });
  });

  test("takes properties from a setup file", async () => {
    const files = { "n.org": `#+setupfile: setup\n${block("sh", "x")}`, setup: "#+property: header-args :tangle a\n" };
    expect((await tangled(files)).targets).toEqual({ a: "x\n" });
  });

  test("writes within the repository, with the mode asked for, and elsewhere only under --home", () => {
    const targets = ["../up :tangle-mode o600", "~/.config/rc", "../../out"];
    const text = targets.map((target) => block(`sh :tangle ${target}`, "x")).join("");
    const top = folderWith({ "repo/.git/HEAD": "", "repo/doc/n.org": text });
    const { status, stderr } = weave(top, ["tangle", "repo/doc/n.org"]);
    expect([status, stderr.match(/\S+(?= is outside)/g)]).toEqual([0, ["~/.config/rc", "../../out"]]);
    expect(statSync(join(top, "repo/up")).mode & 0o777).toBe(0o600);
    expect(weave(top, ["tangle", "repo/doc/n.org", "--home", "home"]).status).toBe(0);
    expect([read(top, "home/.config/rc"), existsSync(join(top, "out"))]).toEqual(["x\n", false]);
  });

  test("an Org file without code does not take a folder from its Markdown", async () => {
    const files = { "a.py.md": "# A\n\n    x\n", "b.md": "# B\n", "notes.org": "* Notes\n" };
    expect((await tangled(files, { entry: "." })).targets).toEqual({ "a.py": "x\n" });
  });
});

describe("prose", () => {
  test.each([
    ["A\n* TODO One :tag:\n** Two\nB", "A\n\n## TODO One\n\n### Two\n\nB"],
    [
      "*b* /i/ =v= ~c~ +s+ _u_ a*b* snake_case x^{2}",
      "**b** *i* `v` `c` <del>s</del> <ins>u</ins> a\\*b\\* snake\\_case x<sup>2</sup>",
    ],
    ["- a\n  1. b\n- [X] c\n- t :: d", "- a\n  1. b\n- [x] c\n- **t**: d"],
    ["| a | b |\n|---+---|\n| | <r> |\n| 1 | =2= |\n#+tblfm: x", "| a | b |\n| --- | --: |\n| 1 | `2` |"],
    ["[[https://a.org][A /b/]] [[info:org][I]] [[./p.png]]", "[A *b*](https://a.org) I ![Figure: p.png](./p.png)"],
    [
      "#+link: w https://w.org/%s\n[[w:X][x]] [[*Far away]]\n* Far away",
      "[x](https://w.org/X) [Far away](#far-away)\n\n## Far away",
    ],
    ["A[fn:1] b[fn::in /line/]\n* Footnotes\n[fn:1] Note.", "A[^1] b[^2]\n\n[^1]: Note.\n\n[^2]: in *line*"],
    [
      "$x$ \\(y\\) $5 or $6 \\alpha\n\\begin{equation}\nz\n\\end{equation}",
      "$x$ $y$ \\$5 or \\$6 α\n\n$$ \\begin{equation} z \\end{equation} $$",
    ],
    ["CHUNK\n#+RESULTS:\n: 42", "CHUNK\n\n*Result:*\n\n```text\n42\n```"],
    ["#+macro: m <$1>\n#+macro: e (eval (x))\n{{{m(a)}}} {{{e}}}", "\\<a> {\\{\\{e}}}"],
    ["# no\n:LOGBOOK:\nno\n:END:\n#+begin_comment\nno\n#+end_comment\n#+begin_quote\nq\n#+end_quote", "> q"],
    ["#+begin_src sh\n  ,* a\n#+end_src", "```sh\n* a\n```"],
  ])("%j", async (org, markdown) => {
    expect(await markdownOf("org", org)).toBe(markdown);
  });

  test("a page has the title, and nothing that Org would not export", async () => {
    const text = `#+title: The /Title/\n* Shown\n${block("sh :tangle a :exports none", "secret")}* COMMENT Aside\n* Hid :noexport:\nsecret\n${block("sh :tangle a", "secret")}`;
    const { site, messages } = await pagesOf({ "n.org": text });
    expect(messages).toEqual([]);
    expect(site.get("n.html")).not.toMatch(/Aside|secret|>§2</);
    expect(site.get("n.html")).toMatch(/<title>The Title.*Shown/s);
  });
});
