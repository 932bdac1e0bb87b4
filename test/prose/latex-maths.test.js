// LaTeX's maths where it stands outside dollars, and the lines that its warnings give.
import { expect, test } from "vitest";
import { woven } from "../support/sites.js";
import { markdownOf } from "./support.js";

const tex = String.raw;

test.each([
  ["colours", tex`\fcolorbox{red}[gray]{0.9}{hot} \cellcolor{blue}tea\colorlet{a}{b}`, "hot tea"],
  ["quotations", tex`\enquote{a}, \eg{} b`, "“a”, e.g. b"],
  ["a rule", tex`\inferrule[App]{a \\ b}{c}`, tex`$$ \dfrac{a \qquad b}{c}\;\text{App} $$`],
  ["a rule with settings", tex`$\inferrule*[right=R, width=1cm]{a}{c}$`, tex`$\dfrac{a}{c}\;\text{R}$`],
  ["a rule with its conclusion first", tex`$\infer[\to I]{c}{a & b}$`, tex`$\dfrac{a \qquad b}{c}\;{\to I}$`],
  ["a rule with its name last", tex`\inference{a}{c}[N]`, tex`$$ \dfrac{a}{c}\;\text{N} $$`],
  ["maths in a rule's name", tex`\inferrule[A \ensuremath{\leq}]{a}{c}`, tex`$$ \dfrac{a}{c}\;\text{A \(\leq\)} $$`],
  ["a row of rules", tex`\begin{mathpar}a \and b\end{mathpar}`, tex`$$ a \qquad b $$`],
  [
    "a formula for an unknown macro",
    tex`\def\s{\langle x\rangle}\frob{goto}{\s + 1}`,
    tex`goto $\langle x\rangle + 1$`,
  ],
  ["words for an unknown macro", tex`\frob{the value of $\rho$}\frob{ $\rho$ x}`, tex`the value of $\rho$ $\rho$ x`],
  ["a lone symbol", tex`a \Downarrow{} b`, tex`a $\Downarrow$ b`],
  ["a macro for both modes", tex`\def\v{\ifmmode V\else v\fi}\v{} $\v$`, "v $V$"],
  ["paired delimiters", tex`\DeclarePairedDelimiter{\abs}{|}{|}$\abs{x}$`, tex`$\left| x\right|$`],
])("%s", async (_, source, markdown) => expect(await markdownOf("latex", source)).toBe(markdown));

test("macros that a comment asks the makefile for are read, and nothing of their file is shown", async () => {
  const files = { "m.tex": tex`\def\env{\Gamma} Unseen.` };
  expect(await markdownOf("latex", "% inc: \\input{m}\n$\\env$", { files })).toBe(tex`$\Gamma$`);
});

test("a formula that cannot be typeset is reported on its own line", async () => {
  const source = tex`\section{Title}
    % a comment
    %
    One $\bad_4$ and%
    $\bad_5$\footnote{First
    $\bad_6$.}


    \begin{itemize}
    \item $x +
    y$ then $\bad_11$
    \end{itemize}
    \begin{equation}
    \bad_13
    \end{equation}
    \begin{tabular}{ll}
    a & b \\
    c &
    $\bad_19$ \\
    \end{tabular}
    Again $\bad_4$.`;
  const { diagnostics } = await woven({ "a.nw": source }, { entry: "a.nw" });
  expect(diagnostics.map(({ position }) => position.line).sort((a, b) => a - b)).toEqual([4, 5, 6, 11, 13, 19, 21]);
});
