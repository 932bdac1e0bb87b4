// Formulas, which are LaTeX already, but in KaTeX's dialect and perhaps mistaken.
import katex from "katex";
import { attempt } from "../../../model/attempt.ts";
import { oneLine } from "../../../model/text.ts";
import { escapeCode } from "./characters.ts";

/** A formula must not reach beyond itself. */
const reachesOut =
  /\\(?:[gex]?def|let|global|(?:re)?newcommand|providecommand|href|url|includegraphics|html\w+|verb)\b/;
const standsAlone = /^\\begin\{(?:equation|align|alignat|gather)\*?\}/;

/** What KaTeX cannot read is shown as its source. */
export function formula(source: string, display: boolean): string {
  const tex = oneLine(source.replace(/(?<!\\)%.*/g, ""));
  if (!isSound(tex, display)) return `\\texttt{${escapeCode(tex)}}`;
  const portable = tex.replaceAll("{darray}", "{array}").replace(/\P{ASCII}/gu, "\\text{$&}");
  if (!display) return `\\(${portable}\\)`;
  return standsAlone.test(tex) ? portable : `\\[${portable}\\]`;
}

function isSound(tex: string, displayMode: boolean): boolean {
  const rendered = attempt(() => katex.renderToString(tex, { displayMode, strict: false, output: "mathml" }));
  return rendered !== undefined && !reachesOut.test(tex);
}

const equivalents = new Map(
  Object.entries({ lt: "<", gt: ">", R: "\\mathbb{R}", N: "\\mathbb{N}", Z: "\\mathbb{Z}", mathscr: "\\mathcal" }),
);

/** KaTeX has commands that LaTeX lacks. Each of those is shown by its name. */
export function commandFallbacks(formulas: readonly string[]): string[] {
  const names = new Set(formulas.flatMap((tex) => tex.match(/(?<=\\)[a-zA-Z]+/g) ?? []));
  return [...names].sort().map((name) => `\\unlessknown{${name}}{${equivalents.get(name) ?? `\\text{${name}}`}}`);
}
