// A whole LaTeX document that needs only the packages of a basic installation.
import { dedented } from "../../../prose/lines.ts";
import type { CellAlign } from "../../../prose/markdown.ts";
import { type Format, joinBlocks, type List, type Picture } from "../format.ts";
import { characterFallbacks, escapeCode, escapeLatex, escapeUrl } from "./characters.ts";
import { commandFallbacks, formula } from "./maths.ts";

const preamble = String.raw`\documentclass{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{amsmath,amssymb,graphicx,longtable,color}
\IfFileExists{mathtools.sty}{\usepackage{mathtools}}{}
\usepackage[margin=1in]{geometry}
\usepackage[hidelinks,bookmarks=false,hyperfootnotes=false]{hyperref}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex plus 0.5ex}
\sloppy
% Code is escaped, and not set verbatim, so that nothing in it can end it.
\newenvironment{code}{\par\medskip\ttfamily\small\frenchspacing\raggedright\parskip=0pt}{\par}
\newcommand{\codeline}[1]{\hangindent=4em\noindent\hspace*{1em}\strut#1\par}
\makeatletter
\newcommand{\picturefile}[2]{\IfFileExists{#1}{\sbox\z@{\includegraphics{#1}}%
  \ifdim\wd\z@>\linewidth\resizebox{\linewidth}{!}{\usebox\z@}\else\usebox\z@\fi}{#2}}
\newcommand{\unlessknown}[2]{\@ifundefined{#1}{\@namedef{#1}{#2}}{}}
\newcommand{\fallback}[3]{\ifdefined\DeclareUnicodeCharacter
  \@ifundefined{u8:\detokenize{#1}}{\DeclareUnicodeCharacter{#2}{#3}}{}\fi}
\makeatother`;

const commands = { em: "emph", strong: "textbf", s: "textsl", sub: "textsubscript", sup: "textsuperscript" };
const headings = ["section", "subsection", "subsubsection"];
/** LaTeX refuses lists within more than this many others. */
const deepestList = 3;
/** In characters. A wider table has its columns wrapped. */
const widestTable = 90;

export function latexFormat(): Format {
  const formulas: string[] = [];
  return {
    text: escapeLatex,
    code: (code) => `\\texttt{${escapeCode(code)}}`,
    emphasis: (kind, inner) => `\\${commands[kind]}{${inner}}`,
    link: (inner, address) =>
      address.startsWith("#")
        ? `\\hyperlink{${address.slice(1)}}{${inner}}`
        : `\\href{${escapeUrl(address)}}{${inner}}`,
    anchor: (name) => `\\hypertarget{${name}}{}`,
    picture,
    maths(tex, display) {
      formulas.push(tex);
      return formula(tex, display);
    },
    cue: (number) => `\\footnotemark[${number}]`,
    lineBreak: "\\leavevmode\\newline{}",

    paragraph: (inner) => inner.replace(/\n\s*\n/g, "\n"),
    heading: (inner, level) => `\\${headings[level - 1] ?? "subsubsection"}*{${inner}}`,
    listing(code) {
      const lines = dedented([".", ...code.split("\n")]).slice(1);
      return environment("code", lines.map((line) => `\\codeline{${escapeCode(line)}}`).join("\n"));
    },
    list,
    quotation: (inner, depth) => (depth > deepestList ? inner : environment("quote", inner)),
    table,
    note: (number, inner) => `\\footnotetext[${number}]{${inner.replaceAll("{longtable}", "{tabular}")}}`,
    rule: "\\hrulefill",

    document(title, author, body) {
      const head = [`\\title{${title}}`, `\\author{${author}}`, "\\date{}"];
      const fallbacks = [...characterFallbacks(title + author + body), ...commandFallbacks(formulas)];
      return `${[preamble, ...fallbacks, ...head, environment("document", `\\maketitle\n\n${body}`)].join("\n")}\n`;
    },
  };
}

function environment(name: string, inner: string, parameters = ""): string {
  return `\\begin{${name}}${parameters}\n${inner}\n\\end{${name}}`;
}

function picture({ description, address = "" }: Picture): string {
  const instead = `\\emph{(${escapeLatex(joinBlocks([description || "Figure", address], ": "))})}`;
  return /^[\w ./-]+\.(png|jpe?g|pdf)$/.test(address) ? `\\picturefile{${address}}{${instead}}` : instead;
}

function list(items: readonly string[], { start, depth }: List): string {
  if (depth > deepestList) return joinBlocks(items);
  const labelled = items.map((item, at) => `\\item${start === undefined ? "" : `[${start + at}.]`} ${item}`);
  return environment("itemize", labelled.join("\n"));
}

function table(rows: readonly (readonly string[])[], alignments: readonly CellAlign[]): string {
  const widths: number[] = [];
  for (const row of rows) for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 1, cell.length);
  const total = widths.reduce((sum, width) => sum + width, 0);
  const share = (width: number): string => (0.25 / widths.length + (0.6 * width) / total).toFixed(3);
  const columns = widths.map((width, at) =>
    total > widestTable ? `p{${share(width)}\\linewidth}` : (alignments[at] ?? "left").charAt(0),
  );
  // A cell has no room for a display.
  const inline = (cell: string): string => cell.replace(/^\\\[(.*)\\\]$/s, "\\($1\\)");
  const [header = "", ...body] = rows.map((row) => `${row.map(inline).join(" & ")} \\\\`);
  const lines = [...(rows[0]?.some(Boolean) ? [header, "\\hline"] : []), ...body];
  return columns.length === 0 ? "" : environment("longtable", lines.join("\n"), `{${columns.join("")}}`);
}
