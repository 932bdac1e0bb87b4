// Org files of our own must tangle to the bytes that `org-babel-tangle` gives.
import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../src/build.ts";
import { needs } from "../support/needs.js";
import { filesIn, folderWith, read } from "../support/webs.js";
import { fixture } from "./support.js";

const one = (...choices) => fc.constantFrom(...choices);
const maybe = (...choices) => fc.oneof(fc.constant(""), one(...choices));
const names = ["a", "b c", "Dd"];

/** A block refers only to later names, so that there is no cycle. */
function blockOf(rank) {
  const references = [...names.slice(rank + 1), "gone"].map((name) => `<<${name}>> `);
  const line = fc.tuple(
    one("", "", "  ", "    ", "\t", "  \t", "\t  "),
    maybe(",* ", ",,#+x ", ", ", "# "),
    fc.array(one("x", "é ", " ", "a << b >> c", ...references), { maxLength: 3 }).map((words) => words.join("")),
  );
  const name = names[rank];
  const header = fc.tuple(
    one("sh", "python", "emacs-lisp"),
    maybe(" -i", " -n"),
    maybe(" :tangle one", ' :tangle "sub/t wo"', " :tangle no"),
    maybe(" :noweb yes", " :noweb yes", " :noweb tangle", " :noweb eval", " :noweb no"),
    maybe(" :padline no", ' :shebang "#!/bin/x"', ' :prologue "p"', ' :epilogue "e"'),
    maybe(" :comments link", " :comments org", " :comments both", ' :noweb-sep "\\n\\n"', ' :noweb-sep ", "'),
  );
  const naming = name
    ? one([`#+name: ${name}\n`, ""], ["", ` :noweb-ref ${name}`], ["", ` :noweb-ref ${name}`])
    : one(["", ""]);
  return fc.tuple(naming, header, fc.array(line, { maxLength: 4 })).map(([[above, reference], words, lines]) => {
    const body = lines.map((parts) => `${parts.join("")}\n`).join("");
    return `${above}#+begin_src ${words.join("")}${reference}\n${body}#+end_src\n`;
  });
}

const drawer = (property) => `:PROPERTIES:\n${property}\n:END:\n`;
const heading = fc
  .tuple(
    one("* ", "** ", "*** TODO "),
    one("One", "Two [1/2]", "Two [1/2]", "Old :ARCHIVE:", "Hid :noexport:"),
    one("\n"),
    maybe(
      ...[
        ":header-args: :tangle three :mkdirp yes",
        ":header-args+: :padline no",
        ":header-args:sh: :tangle one",
        ":CUSTOM_ID: id",
      ].map(drawer),
    ),
  )
  .map((parts) => parts.join(""));
const blocks = [-1, -1, 0, 1, 2].map(blockOf);
const document = fc
  .array(fc.oneof(heading, one("\n", "  Prose.\n"), ...blocks), { minLength: 4, maxLength: 14, size: "max" })
  .map(
    (parts) =>
      `#+property: header-args :mkdirp yes :tangle one\n#+PROPERTY: header-args+ :noweb yes\n${parts.join("")}`,
  );

const script = `(progn (require 'ob-tangle)
  (dolist (file (directory-files-recursively "." "\\\\.org$")) (org-babel-tangle-file file)))`;

test("each file has the same bytes and the same permission to run", needs("emacs"), async () => {
  const texts = [Object.values(fixture("babel.org"))[0], ...fc.sample(document, { seed: 2003, numRuns: 12 })];
  const folder = folderWith(Object.fromEntries(texts.map((text, at) => [`${at}/n.org`, text])));
  const ours = [];
  for (const at of texts.keys())
    ours.push(await compile(join(folder, `${at}/n.org`), { tangle: true, codeOnly: true }));
  expect(spawnSync("emacs", ["-Q", "--batch", "--eval", script], { cwd: folder, encoding: "utf8" })).toMatchObject({
    status: 0,
  });

  for (const [at, { code }] of ours.entries()) {
    const own = join(folder, String(at));
    const written = filesIn(own).filter((path) => path !== "n.org");
    const theirs = written.map((path) => [path, [read(own, path), Boolean(statSync(join(own, path)).mode & 0o100)]]);
    const mine = code[0].files.map(({ path, content, mode }) => [path, [String(content), Boolean(mode & 0o100)]]);
    expect.soft(Object.fromEntries(mine), texts[at]).toEqual(Object.fromEntries(theirs));
  }
});
