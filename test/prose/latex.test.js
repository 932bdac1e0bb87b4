import { describe, expect, test } from "vitest";
import { markdownOf, pagesOf, woven } from "./support.js";

const tex = String.raw;
const latex = (source, options) => markdownOf("latex", source, options);
const converts = (cases) =>
  test.each(cases)("%s", async (_, source, markdown) => expect(await latex(source)).toBe(markdown));

describe("running text", () => {
  converts([
    ["emphasis", tex`\emph{a} \textbf{b} {\em c} {\bf d} {\tt e} \texttt{f}`, "*a* **b** *c* **d** `e` `f`"],
    ["emphasis within a word", tex`un\emph{believ}able`, "un<em>believ</em>able"],
    ["emphasis within emphasis", tex`\emph{a \emph{b} c}`, "*a* b *c*"],
    ["a declaration that lasts for paragraphs", "{\\it a\n\nb} c", "*a*\n\n*b* c"],
    ["dashes and quotes", "``a''---`b', 1--2, x~y", "“a”—‘b’, 1–2, x\u00a0y"],
    ["no ligatures in code", tex`{\tt --a 'b'}`, "`--a 'b'`"],
    [
      "accents",
      tex`G\"odel, Erd\H{o}s, na\"{\i}ve, gar\c con, \'Etude, Stra\ss e`,
      "Gödel, Erdős, naïve, garçon, Étude, Straße",
    ],
    ["escaped characters", tex`50\% \& \#1 \{x\} \texttt{\char92 a\_b\~{}}`, "50% & #1 {x} `\\a_b~`"],
    ["comments", "a% gone\n  b\n% gone\nc % gone\n\nd", "ab\nc\n\nd"],
    ["line breaks", tex`a\\[2pt] b\\`, "a<br>b"],
    ["layout commands", tex`\noindent a\vspace*{1cm}\index{x} \parskip=0pt plus 1pt \hskip 2em b`, "a b"],
    ["an unknown command keeps its text", tex`\frob[x]{a}{b}, in \Maple{} and \Gap is`, "a b, in Maple and Gap is"],
    ["an unknown environment keeps its text", tex`\begin{frob}a\end{frob}`, "a"],
    ["verb", tex`\verb|\a{%| and \textbf{\verb+}+}`, "`\\a{%` and **`}`**"],
    ["noweb's quoted code", "[[a[i]]], [[$x%{]] and [[@<<]]", "`a[i]`, `$x%{` and `<<`"],
    ["a false branch", tex`a\iffalse b\ifx c\fi d\else e\fi f`, "aef"],
    [
      "links",
      tex`\href{https://a.org/x\_y%20z}{the \emph{site}} \url{https://b.org/~c}`,
      tex`[the *site*](https://a.org/x_y%20z) [https:/\/b.org/\~c](https://b.org/~c)`,
    ],
    ["footnotes", tex`a\footnote{One \emph{note}.} b\footnote{Two.}`, "a[^1] b[^2]\n\n[^1]: One *note*.\n\n[^2]: Two."],
  ]);

  test("what is special in Markdown stays text", async () => {
    const source = `${tex`1. *a* \_b\_ <b> //c// \{\{d\}\} [e](f) \$g\$ \&amp; !\href{https://h.org}{i}`}\n- j\n\\# k\n> l\n===`;
    const { text, html } = await woven("latex", source);
    expect(text).toBe("1. *a* _b_ <b> //c// {{d}} [e](f) $g$ &amp; !i - j # k > l ===");
    expect(html.match(/<\w+/g)).toEqual(["<p", "<a"]);
  });
});

describe("blocks", () => {
  converts([
    [
      "nested lists",
      tex`\begin{enumerate}\item a \begin{itemize}\item b\end{itemize}\item c\end{enumerate} d`,
      "1. a\n   - b\n2. c\n\nd",
    ],
    ["descriptions", tex`\begin{description}\item[Key] value\end{description}`, "- **Key** value"],
    [
      "a list that spans chunks",
      "\\begin{enumerate}\\item a\nCHUNK\nb\\item c\\end{enumerate}",
      "1. a\n\nCHUNK\n\nb\n\n2. c",
    ],
    ["a quotation that spans chunks", "\\begin{quote}a\nCHUNK\nb\\end{quote} c", "> a\n\nCHUNK\n\n> b\n\nc"],
    ["verbatim", "\\begin{verbatim}\n  ``` \\a{ %\n\\end{verbatim}b", "````text\n  ``` \\a{ %\n````\n\nb"],
    ["listings", "\\begin{lstlisting}[language=Python]\nx\n\\end{lstlisting}", "```python\nx\n```"],
    [
      "a table with a header",
      tex`\begin{tabular}{|l|r|}\hline a & b\\ \hline \bf c & $|d|$\\ \multicolumn{2}{c}{e\&}\end{tabular}`,
      "| a | b |\n| --- | --: |\n| **c** | $\\|d\\|$ |\n| e& |  |",
    ],
    ["a table without one", tex`\begin{tabular}{*{2}{c}}a & b\end{tabular}`, "|  |  |\n| :-: | :-: |\n| a | b |"],
    ["theorems", tex`\newtheorem{law}{Law}\begin{law}[Ohm]\label{o}a\end{law}\ref{o}`, "**Law 1 (Ohm).** a\n\n[1](#o)"],
  ]);

  test("a figure is shown from a file that browsers can read, or else named", async () => {
    const source = tex`\begin{figure}[h]\includegraphics[width=2in]{a.eps} \includegraphics{b.eps}\caption{C}\label{f}\end{figure}\ref{f}`;
    expect(await latex(source, { files: { "a.png": "" } })).toBe(
      "![Figure: a](./a.png) *(Figure: b.eps)*\n\n**Figure 1:** C\n\n[1](#f)",
    );
  });
});

describe("maths", () => {
  converts([
    ["inline", tex`$a_1$, \(b\) and the $k$th`, "$a_1$, $b$ and the $`k`$th"],
    ["displayed", "a\\[ x\n+ y \\]b $$z$$", "a\n\n$$ x + y $$\n\nb\n\n$$ z $$"],
    ["numbered", tex`\begin{equation}x\label{e}\end{equation}\eqref{e}`, "$$ x \\tag{1} $$\n\n[(1)](#e)"],
    ["a dollar that is never closed", "cost $5\n\nor $6", "cost \\$5\n\nor \\$6"],
  ]);

  test.each([
    tex`\def\half#1{{#1\over2}} $\half x$`,
    tex`$x\sp2 + \root 3\of{y} \hbox{ if $x$}$`,
    tex`\begin{eqnarray*}a &=& b\nonumber\\ c &=& d\end{eqnarray*}`,
    tex`\begin{align}a &= b\\ c &= d\end{align}`,
    tex`$$\begin{array}[t]{@{}lp{2cm}}a & b\end{array}$$`,
    tex`\DeclareMathOperator{\lcm}{lcm}$\lcm$$(a)$2`,
    tex`$[[max_size]] + 1$`,
  ])("KaTeX typesets %s", async (source) => {
    const { html, warnings } = await woven("latex", source);
    expect(warnings).toEqual([]);
    expect(html).toContain('class="katex"');
    expect(html).not.toContain("$");
  });
});

describe("macros", () => {
  converts([
    ["def", tex`\def\nw{{\tt noweb}}\def\two#1#2{#2, #1}\nw\ \two a{bc}`, "`noweb` bc, a"],
    ["newcommand with a default", tex`\newcommand{\hi}[2][Hello]{#1 #2}\hi{a}; \hi[Bye]{b}`, "Hello a; Bye b"],
    ["an argument after a command", tex`\def\b#1{{\bf#1}}\b{old}`, "**old**"],
    ["let", tex`\let\stress=\emph \stress{a}`, "*a*"],
    [
      "newenvironment",
      tex`\newenvironment{aside}[1]{\begin{quote}#1: }{!\end{quote}}\begin{aside}{A}b\end{aside}c`,
      "> A: b!\n\nc",
    ],
    ["one defined before a chunk", "\\def\\a{b}\nCHUNK\n\\a", "CHUNK\n\nb"],
    ["one that programs TeX keeps its text", tex`\makeatletter\def\a#1{\@b{#1}\c@d}\makeatother\a{e}`, "e"],
  ]);

  test("they come from files and packages beside the document, which may include one another", async () => {
    const files = {
      "head.tex": tex`\usepackage{mine}\input{head}Front. `,
      "mine.sty": tex`junk $ \newcommand{\topic}[1]{\section{On #1}} \def\emph#1{lost}`,
    };
    expect(await latex(tex`\input{head}\topic{tea}\emph{a}`, { files })).toBe("Front.\n\n## On tea\n\n*a*");
  });

  test("Axiom's make headings and links", async () => {
    const source = "\\section{S}\\section{T}\\defun{f}{Do it}\n\\calls{f}{f}\nCHUNK\n";
    expect(await latex(source, { file: "/a.pamphlet" })).toContain("### Do it\n\nCalls [`f`](#f).\n\nCHUNK");
  });

  test("one that never ends draws a warning at its line", async () => {
    const [{ diagnostics }] = await pagesOf("latex", "\\def\\a{\\a}\n\n\\a");
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining("\\a never stops"), position: { line: 3 } }]);
  });
});

describe("the document", () => {
  const source = tex`\documentclass{article}
\usepackage[margin=1in]{geometry} stray
\title{The \emph{Tea}\\ Pot}\author{A. One\thanks{x} \and B. Two}
\begin{document}\maketitle
See \ref{b c}, \pageref{b c}, \ref{none} and \cite[p.~2]{k,other}.
\section{First}\subsection*{Inner}
CHUNK
\section[short]{Second [[x]]}\label{b c}
\begin{thebibliography}{9}\bibitem{k} A book.\end{thebibliography}
\end{document}`;

  test("its title and author become metadata", async () => {
    const [{ title, metadata }] = await pagesOf("latex", source);
    expect([title, metadata.get("author")]).toEqual(["The Tea Pot", "A. One, B. Two"]);
  });

  test("headings start paragraphs, which hold the labels and know their lines", async () => {
    const [{ paragraphs }] = await pagesOf("latex", source);
    expect(paragraphs.slice(1)).toMatchObject([
      { heading: "First", headingDepth: 0, position: { line: 6 } },
      { heading: "Inner", headingDepth: 1, chunk: { name: "chunk 0" } },
      { heading: "Second `x`", headingDepth: 0, labels: ["b-20c"], position: { line: 8 } },
      { heading: "References", labels: ["cite:k"] },
    ]);
  });

  test("the preamble is dropped, and references lead forward", async () => {
    const [first] = (await latex(source)).split("\n");
    expect(first).toBe("See [2](#b-20c), [Second x](#b-20c), none and \\[[1](#cite:k), other, p.\u00a02\\].");
  });

  test("a fragment may refer to a label in another file", async () => {
    expect(await latex(tex`\ref{far}`)).toBe("[far](#far)");
  });

  test("nothing is dropped when the preamble never ends", async () => {
    expect(await latex(tex`\documentclass{article} Text.`)).toBe("Text.");
  });
});

test("outside noweb only a word is quoted code, and a list of lists is not", async () => {
  expect(await latex("[[a_b]] [[1,2],[3,4]]", { file: "/web/a.pamphlet" })).toBe("`a_b` \\[\\[1,2\\],\\[3,4\\]\\]");
});

test("a package's macro that rests on TeX programming leaves maths as it was", async () => {
  const files = { "arrows.sty": "\\def\\draw#1{\\setbox0}\\def\\to{\\draw0}\\def\\big{\\pmb{$x$}}" };
  expect(await latex("\\usepackage{arrows}$a \\to \\big \\mbox{if $b$}$", { files })).toBe(
    "$a \\to \\pmb{ x } \\text{if \\(b\\)}$",
  );
});

test("a macro may end in a slash or in \\xspace", async () => {
  expect(await latex("\\def\\a/{A}\\def\\b{B\\xspace}\\a/ and \\b or \\b.")).toBe("A and B or B.");
});
