import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { pagesOf, woven } from "./support.js";

const settings = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const madeOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" }).map((all) => all.join(""));

const latexPieces = String.raw`{ } [ ] [[ ]] $ $$ & \\ % # #1 ~ \ a \a \def\a \def\a#1 \newcommand \let \item \section
  \footnote \caption \label \ref \cite \emph \verb \char \' \( \[ \] \iffalse \else \fi \title \documentclass \href \input
  \begin \end \begin{itemize} \end{itemize} \begin{tabular} \end{tabular} \begin{verbatim} \begin{quote} \end{quote}
  \begin{equation} \end{equation} \begin{document} \multicolumn \newenvironment{e} \begin{e} \end{e} \hyperref`.split(
  /\s+/,
);
const rstPieces =
  "* ** ` `` _ __ | :: : .. \\ a #. [#]_ [#] === --- +---+ +===+ :math: <a_> _a: |a| replace:: note:: list-table::".split(
    " ",
  );
const spacing = [" ", "   ", "\n", "\n\n", "\nCHUNK\n"];

test.each([
  ["latex", latexPieces],
  ["rst", rstPieces],
  ["text", rstPieces],
])("any %s converts, and keeps every chunk", (markup, pieces) =>
  fc.assert(
    fc.asyncProperty(madeOf([...pieces, ...spacing, ...spacing]), async (source) => {
      const paragraphs = (await pagesOf(markup, source)).flatMap((page) => page.paragraphs);
      expect(paragraphs.filter(({ chunk }) => chunk)).toHaveLength(source.match(/^CHUNK$/gm)?.length ?? 0);
      expect(paragraphs.every(({ commentary }) => !commentary || commentary.markup === "markdown")).toBe(true);
    }),
    settings,
  ),
);

test("plain text is woven as the same words, whatever its punctuation", () =>
  fc.assert(
    fc.asyncProperty(
      madeOf([..."*_`[]()<>!$~|#&;\\/{}-+=.1a ", "\n. ", "\n#", "\n>", "&lt;", "//a//"]),
      async (rest) => {
        const source = `a${rest}`;
        expect((await woven("text", source)).text).toBe(source.replace(/\s+/g, " ").trim());
      },
    ),
    settings,
  ));

describe("input made to run away comes to an end, and what follows it is kept", () => {
  const many = (text) => text.repeat(20_000);
  const doubling = [..."abcdefghijklmnopqrstuvwxy"].map((name, at) => {
    const next = `\\m${String.fromCharCode(98 + at)} `;
    return `\\def\\m${name}{${next.repeat(4)}}`;
  });
  test.each([
    ["macros that multiply", "latex", `${doubling.join("")}\\ma`],
    ["an argument that doubles", "latex", "\\def\\a#1{\\a{#1#1#1#1}}\\a x"],
    ["an environment that begins itself", "latex", "\\newenvironment{e}{\\begin{e}}{\\end{e}}\\begin{e}\\end{e}"],
    ...[
      "{",
      "\\label{",
      "\\footnote{",
      "\\begin{itemize}\\item ",
      "\\begin{tabular}{l}",
      "\\[",
      "[[",
      "\\iffalse ",
      "${",
      "\\'",
      "\\item[",
    ].map((opener) => [`unclosed ${opener}`, "latex", many(opener)]),
    ["a row of arguments", "latex", `\\frob${many("{a}")}`],
    ...["* ", "*a ", "`a ", ".. note:: ", "a_", "|a "].map((opener) => [`unclosed ${opener}`, "rst", many(opener)]),
  ])("%s", async (_, markup, source) => {
    const pages = await pagesOf(markup, `${source}\nCHUNK\nThe end.`);
    expect(pages.at(-1).paragraphs.at(-1).commentary.text).toContain("The end.");
  });
});
