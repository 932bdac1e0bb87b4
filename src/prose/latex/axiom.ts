// What the commonest macros of Axiom's pamphlets mean on a screen, where a name can be a link instead of a page number.
import type { Tex } from "./tex.ts";

const tex = String.raw;
const link = (label: string, text = label): string => tex`\hyperref[${label}]{\texttt{${text}}}`;
const heading = (title: string): string => tex`\subsection{${title}}\label{#1}`;

const meanings: readonly (readonly [names: string, parameters: number, body: string])[] = [
  ["defun Defun defunsec defplist", 2, heading("#2")],
  ["defmacro defvar defstruct", 1, heading(tex`\texttt{#1}`)],
  ["defdollar defconstant defdollarconstant", 1, heading(tex`\texttt{\$#1}`)],
  ["pagehead", 2, tex`${heading("#1 (#2)")}\label{#2}`],
  ["domainhead", 1, tex`\section{#1}\label{#1}`],
  ["cmdhead", 1, tex`\section{The \texttt{)#1} command}\label{#1}`],
  ["calls", 2, tex`Calls ${link("#2")}.`],
  ["callsdollar", 2, tex`Calls ${link("#2", "\\$#2")}.`],
  ["throws", 2, tex`Throws ${link("#2")}.`],
  ["catches", 2, tex`Catches ${link("#2")}.`],
  ["uses usesstruct", 2, tex`Uses ${link("#2")}.`],
  ["usesdollar refsdollar", 2, tex`Uses ${link("#2", "\\$#2")}.`],
  ["defsdollar", 2, tex`Sets ${link("#2", "\\$#2")}.`],
  ["seebook", 3, tex`See \texttt{#2} in volume #3.`],
  ["refto bfref bref fnref varref domainref", 1, link("#1")],
  ["sectionref", 1, tex`section~\ref{#1}`],
  ["figureref", 1, tex`figure~\ref{#1}`],
  ["pageto", 2, tex`\\ ⇒ \hyperref[#2]{#1}`],
  ["pagefrom", 2, tex`\\ ⇐ \hyperref[#2]{#1}`],
  ["cross", 2, tex`\texttt{#2}`],
  ["sig", 3, tex`\par\texttt{#1 : #2 → #3}\par`],
  ["spadcommand spadgraph", 1, tex`\begin{quote}\texttt{#1}\end{quote}`],
  ["returnType", 1, tex`\par\emph{#1}\par`],
  ["spad axiom spadtype axiomType spadfun axiomFun spadop axiomOp", 1, tex`\texttt{#1}`],
  ["spadfunFrom axiomFunFrom spadopFrom axiomOpFrom", 2, tex`\texttt{#1}`],
];

export const axiomMacros: string = meanings
  .flatMap(([names, count, body]) => names.split(" ").map((name) => `\\newcommand{\\${name}}[${count}]{${body}}`))
  .join("");

/** The books set their own title pages, and have no `\title`. */
export function titleAxiomVolume({ macros, conversion: { metadata } }: Tex): void {
  const name = macros.get("VolumeName")?.body;
  if (name && !metadata.has("title")) metadata.set("title", name.replace(/[\\{}]/g, ""));
}
