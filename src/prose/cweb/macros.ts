// What the macros of cwebmac.tex and plain TeX mean on a screen, where that can be said in LaTeX.
import type { Macro } from "../latex/tex.ts";

const tex = String.raw;

const meanings: readonly (readonly [names: string, parameters: number, body: string])[] = [
  // Each of these four is followed by a slash.
  ["CEE", 1, "C"],
  ["CPLUSPLUS", 1, "C++"],
  ["UNIX", 1, "UNIX"],
  ["TEX", 1, "TeX"],
  ["Cee", 0, "C"],
  ["Cpp", 0, "C++"],
  ["\\ |", 1, tex`\textit{#1}`],
  ["&", 1, tex`\textbf{#1}`],
  ["PB", 1, "{#1}"],
  ["9", 1, ""],
  ["pdfURL", 2, tex`\href{#2}{#1}`],
  ["line", 1, tex`\centerline{#1}`],
  ["beginsection", 0, tex`\par`],
  ["yskip Y smallbreak medbreak bigbreak", 0, tex`\par`],
  ["mc ninerm eightrm sevenrm tenrm titlefont mainfont cmntfont", 0, tex`\rm`],
  ["tentt ttitlefont tentex", 0, tex`\tt`],
  ["tenit tensl", 0, tex`\it`],
  ["begingroup bgroup", 0, "{"],
  ["endgroup egroup", 0, "}"],
  ["datethis datecontentspage nocon noinx nosecs noatl stsec hang narrower hours bye omit offinterlineskip", 0, ""],
  ["nointerlineskip joinrel mathstrut", 0, ""],
  ["magnify", 1, ""],
  ["1 2 3 4 5 6 7 8", 0, ""],
  ["C SHC", 1, tex`/*~#1~*/`],
  ["T", 1, tex`\.{#1}`],
  ["?", 0, "?"],
  ["ifacro ifpdftex", 0, tex`\iffalse`],
];

const operators = "PP=++ MM=-- MG=-> MGA=->* GG=>> LL=<< NULL=NULL AND=& OR=| XOR=^ CM=~ MOD=% DC=:: PA=.* this=this";

const signs = "E=equiv G=ge I=ne K=gets R=lnot V=lor W=land Z=le RA=rightarrow";

export function cwebMacros(): Map<string, Macro> {
  const withoutParameters = (pairs: string, bodyOf: (text: string) => string): [string, Macro][] =>
    pairs
      .split(" ")
      .map((pair) => pair.split("="))
      .map(([name = "", text = ""]) => [name, { parameters: 0, body: bodyOf(text) }]);
  return new Map<string, Macro>([
    ...meanings.flatMap(([names, parameters, body]) =>
      names.split(" ").map((name) => [name, { parameters, body }] as const),
    ),
    ...withoutParameters(operators, (code) => `\\.{${code.replace(/[&%^~]/, "\\$&")}}`),
    ...withoutParameters(signs, (sign) => `\\ensuremath{\\${sign}}`),
  ]);
}
