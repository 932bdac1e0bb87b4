// Typesets maths with KaTeX, which loads when the first formula is met.
import { createRequire } from "node:module";
import type Katex from "katex";
import type { KatexOptions } from "katex";
import { lazy } from "../../../model/collections.ts";
import { limits } from "../../../model/limits.ts";

type Macros = NonNullable<KatexOptions["macros"]>;
type Typeset = { readonly html: string } | { readonly problem: string; readonly isRepeat?: boolean };

/** Plain TeX and LaTeX that KaTeX lacks. */
const habits: Macros = {
  "\\eqalign": "\\begin{aligned}#1\\end{aligned}",
  "\\eqalignno": "\\begin{aligned}#1\\end{aligned}",
  "\\displaylines": "\\begin{gathered}#1\\end{gathered}",
  "\\matrix": "\\begin{matrix}#1\\end{matrix}",
  "\\pmatrix": "\\begin{pmatrix}#1\\end{pmatrix}",
  "\\cases": "\\begin{cases}#1\\end{cases}",
  "\\cr": "\\\\",
  "\\mbox": "\\text{#1}",
  "\\eqno": "\\qquad",
  "\\sl": "\\it",
  "\\hfil": "",
  "\\hfill": "",
  "\\label": "\\@firstoftwo{}{#1}",
  "\\noalign": "\\@firstoftwo{}{#1}",
};

const definesMacro = /\\(?:[gex]?def|let|(?:re)?newcommand|providecommand)(?![A-Za-z])/;
const mostRemembered = 10_000;
const remembered = new Map<string, Typeset>();

/** Rewrites the habits that no macro can express. */
function modernised(tex: string): string {
  const aligned = tex
    .replace(/\\(begin|end)\{eqnarray\*?\}/g, "\\$1{aligned}")
    .replace(/(?<![\\`])`([^`\n]+)`(?!`)/g, "\\verb`$1`");
  // The second column of plain TeX's `\cases` is text.
  return tex.includes("\\cases") ? aligned.replace(/&([^&]*?)(?=\\cr|\}[\s.,]*$)/g, "&\\text{$1}") : aligned;
}

/** The minified build loads in half the time. */
const loadKatex = lazy(() => createRequire(import.meta.url)("katex/dist/katex.min.js") as typeof Katex);

function typeset(tex: string, displayMode: boolean, macros: Macros): Typeset {
  const katex = loadKatex();
  // KaTeX has no option to stop it printing about characters that its fonts lack, which browsers show anyway.
  const { warn } = console;
  console.warn = () => {};
  try {
    const options = { displayMode, macros, globalGroup: true, strict: false, maxSize: 100 };
    return { html: katex.renderToString(modernised(tex), options) };
  } catch (error) {
    return { problem: error instanceof katex.ParseError ? error.rawMessage : "it is nested too deeply" };
  } finally {
    console.warn = warn;
  }
}

/** A macro that one formula defines holds for the rest of its page. */
export class Typesetter {
  used = false;
  #ownMacros: Macros | undefined;
  #size = 0;
  #overflows = 0;

  typeset(tex: string, display: boolean): Typeset {
    if (tex.length > limits.formulaSize)
      return { problem: `it is over the limit of ${limits.formulaSize.toLocaleString("en")} characters` };
    if (this.#size > limits.typesetSize) {
      const problem = `this page is over the limit of ${limits.typesetSize / 2 ** 20} MB of typeset maths`;
      return { problem, isRepeat: this.#overflows++ > 0 };
    }
    if (definesMacro.test(tex)) this.#ownMacros ??= { ...habits };
    const key = `${display} ${tex}`;
    const known = this.#ownMacros ? undefined : remembered.get(key);
    const result = known ?? typeset(tex, display, this.#ownMacros ?? { ...habits });
    if (remembered.size >= mostRemembered) remembered.clear();
    if (!this.#ownMacros) remembered.set(key, result);
    if ("html" in result) this.#size += result.html.length;
    this.used ||= "html" in result;
    return result;
  }
}
