// Defining macros and expanding them, and the files that definitions come from.
import { axiomMacros } from "./axiom.ts";
import { endsInCommand } from "./input.ts";
import { type Commands, type Macro, skipArguments, type Tex } from "./tex.ts";

const deepestExpansion = 50;

/** A document that redefines these wants another look in print, and still means the same by them. */
const structural =
  /^(begin|end|item|label|ref|cite|part|chapter|(sub)*section|(sub)?paragraph|maketitle|footnote|par)$/;
/** Programming that we don't follow. Such a macro stays unknown, and so keeps the text of its arguments. */
const internals =
  /\\(?:[a-zA-Z]{1,40}@|@[a-zA-Z]|csname|catcode|expandafter|futurelet|setbox|halign|loop|advance|ifcase|ifthenelse|mathchoice)/;
/** Older packages define these by such programming, and KaTeX has them anyway. */
const inKatex = /^(pmb|boldsymbol|overset|underset|mathbb|binom)$/;
/** A project may carry copies of these. They hold nothing but such programming, for commands that KaTeX has. */
const standardPackage =
  /^(ams\w+|mathtools|hyperref|geometry|enumitem|graphicx|x?color|listings|noweb|bussproofs|pst\S+)$/;

/** The commands that count in a preamble or package too. */
export const declarations: Commands = [
  ["def gdef edef xdef", def],
  ["newcommand renewcommand providecommand DeclareRobustCommand", newCommand],
  ["newenvironment renewenvironment", newEnvironment],
  ["let", letCommand],
  ["DeclareMathOperator", mathOperator],
  ["DeclarePairedDelimiter", pairedDelimiter],
  ["newtheorem", newTheorem],
  ["lstnewenvironment DefineVerbatimEnvironment", verbatimEnvironment],
  ["makeatletter makeatother", ({ input }, name) => (input.atIsLetter = name === "makeatletter")],
  ["input include", inputFile],
  ["usepackage RequirePackage", usePackages],
];

/** Replaces a macro, whose name has just been read, by its body. Gives false if it is no macro. */
export function expand(tex: Tex, name: string): boolean {
  const { input, macros } = tex;
  const macro = macros.get(name);
  if (!macro) return false;
  const depth = input.depth + 1;
  if (depth > deepestExpansion || input.isExhausted) {
    macros.delete(name);
    if (!input.isExhausted)
      tex.warn(`the macro \\${name} never stops expanding`, "from here on it is treated as unknown");
    return false;
  }
  const [prefix, ...ends] = macro.delimiters ?? [];
  if (prefix) input.take(new RegExp(prefix, "y"));
  const values = Array.from({ length: macro.parameters }, (_, at) => {
    if (ends[at]) return input.upTo(new RegExp(ends[at], "g")) ?? "";
    return at === 0 && macro.fallback !== undefined ? (input.optional() ?? macro.fallback) : input.argument();
  });
  input.push(substituted(macro.body, values), depth);
  return true;
}

/** An expansion longer than this is a mistake, and is cut short. */
const longestExpansion = 1_000_000;

function substituted(body: string, values: readonly string[]): string {
  const pieces: string[] = [];
  let length = 0;
  for (const piece of body.split(/((?<!\\)#[#1-9])/)) {
    const text = /^#[1-9]$/.test(piece) ? (values[Number(piece[1]) - 1] ?? "") : piece === "##" ? "#" : piece;
    if (/^[a-zA-Z]/.test(text) && endsInCommand(pieces.at(-1) ?? "")) pieces.push(" ");
    if (text !== "") pieces.push(text);
    length += text.length;
    if (length > longestExpansion) break;
  }
  return pieces.join("");
}

/** Packages are written for paper, so our own version of a macro stands against theirs. */
function define(tex: Tex, name: string, macro: Macro, onlyIfNew = false): void {
  if (name === "" || structural.test(name)) return;
  const needsUnknown = macro.body.match(/\\[a-zA-Z]+/g)?.some((command) => tex.unfollowed.has(command));
  if (internals.test(macro.body) || (needsUnknown && tex.input.inPackage)) {
    // Springer's classes draw their blackboard letters by hand.
    if (/^bbb[a-z]$/.test(name)) tex.macros.set(name, { parameters: 0, body: `\\mathbb{${name[3]?.toUpperCase()}}` });
    else if (!tex.macros.has(name) && !tex.isBuiltIn(name) && !inKatex.test(name)) tex.unfollowed.add(`\\${name}`);
    return;
  }
  const isNew = !tex.macros.has(name) && !tex.isBuiltIn(name);
  if (isNew || !(onlyIfNew || tex.input.inPackage)) tex.macros.set(name, macro);
}

function nameArgument({ input }: Tex): string {
  input.take(/\*/y);
  return input.argument().trim().replace(/^\\/, "");
}

function def(tex: Tex): void {
  const name = nameArgument(tex);
  const parameters = tex.input.take(/[^{}\n]{0,80}/y)?.trim() ?? "";
  const body = tex.input.argument();
  if (/^(#\d){0,9}$/.test(parameters)) define(tex, name, { parameters: parameters.length / 2, body });
  else if (/^[/.|]$/.test(parameters)) define(tex, name, { parameters: 1, body });
}

function readMacro({ input }: Tex): Macro {
  input.skipSpace();
  const parameters = Number(/^\s*(\d)\s*$/.exec(input.optional() ?? "")?.[1] ?? 0);
  return { parameters, fallback: input.optional(), body: input.argument() };
}

function newCommand(tex: Tex, command: string): void {
  define(tex, nameArgument(tex), readMacro(tex), command === "providecommand");
}

function newEnvironment(tex: Tex): void {
  const name = nameArgument(tex);
  const [opening, body] = [readMacro(tex), tex.input.argument()];
  if (internals.test(opening.body + body)) return;
  define(tex, name, opening);
  define(tex, `end${name}`, { parameters: 0, body });
}

function verbatimEnvironment(tex: Tex): void {
  define(tex, nameArgument(tex), { parameters: 0, body: "\\verbatim" });
  skipArguments(tex, "[[{{");
}

function letCommand(tex: Tex): void {
  const name = nameArgument(tex);
  tex.input.take(/ ?= ?/y);
  const body = tex.input.take(/[{}]/y) ? "" : tex.input.argument();
  if (!tex.input.inPackage) define(tex, name, tex.macros.get(body.slice(1)) ?? { parameters: 0, body });
}

function mathOperator(tex: Tex): void {
  define(tex, nameArgument(tex), { parameters: 0, body: `\\operatorname{${tex.input.argument()}}` });
}

function pairedDelimiter(tex: Tex): void {
  const name = nameArgument(tex);
  const body = `\\left${tex.input.argument()} #1\\right${tex.input.argument()} `;
  define(tex, name, { parameters: 1, body });
}

function newTheorem(tex: Tex): void {
  const name = nameArgument(tex);
  tex.input.optional();
  tex.theorems.set(name, tex.input.argument());
  tex.input.optional();
}

function inputFile(tex: Tex): void {
  const name = (tex.input.take(/[^\s{}\\%]+/y) ?? tex.input.argument()).trim();
  // A document of the web has a page of its own, and a .tex file of its name is what noweave made of it.
  if (tex.locate(`${name.replace(/\.(?:tex|nw)$/, "")}.nw`)) return;
  includeOnce(tex, tex.locate(`${name}.tex`, name), name.endsWith(".sty"));
}

function usePackages(tex: Tex): void {
  tex.input.optional();
  const names = tex.input.argument().match(/[^\s,]+/g) ?? [];
  for (const name of names) if (!standardPackage.test(name)) includeOnce(tex, tex.locate(`${name}.sty`), true);
  if (names.some((name) => name.endsWith("axiom"))) tex.input.push(axiomMacros);
}

/** Once only, so that files which include one another come to an end. */
function includeOnce({ included, conversion, input }: Tex, path: string | undefined, isPackage: boolean): void {
  if (path === undefined) return;
  const key = path.replace(/^(\.\/)+/, "");
  if (included.has(key)) return;
  included.add(key);
  const text = conversion.lookup.read(path);
  if (text !== undefined) input.include(text, isPackage);
}
