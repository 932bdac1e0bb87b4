// Converts LaTeX by reading it as TeX does: a token at a time, expanding macros as they come.
//
// A parser that builds a tree cannot serve. The prose of a web comes in pieces whose braces and environments close
// after a chunk, on which latex-utensils throws; unified-latex takes seven seconds for a megabyte of Axiom; and in
// such documents even the headings come out of macros, which neither expands as it reads.
import type { Conversion, Converter } from "../converter.ts";
import { axiomMacros, titleAxiomVolume } from "./axiom.ts";
import { environmentCommands } from "./environments.ts";
import { assignment, layoutCommands } from "./layout.ts";
import { declarations, expand } from "./macros.ts";
import { dollar, inline, mathsCommands } from "./maths.ts";
import { isFormula, mathsSymbols } from "./maths-signs.ts";
import { referenceCommands } from "./references.ts";
import { structureCommands, titleCommands } from "./structure.ts";
import { characterCommands, ligatures, symbols } from "./symbols.ts";
import { nextCell } from "./tables.ts";
import { byName, type Dialect, skipArguments, Tex } from "./tex.ts";
import { quotedCode, verbatimCommands } from "./verbatim.ts";

const packageCommands = byName(declarations);
const preambleCommands = byName([...declarations, ...titleCommands]);
const commands = byName([
  ["documentclass documentstyle", documentClass],
  ...declarations,
  ...titleCommands,
  ...layoutCommands,
  ...characterCommands,
  ...structureCommands,
  ...environmentCommands,
  ...referenceCommands,
  ...mathsCommands,
  ...verbatimCommands,
]);

export const convertLatex: Converter = (conversion) => {
  const tex = startTex(conversion);
  readMaster(tex);
  return (commentary) => {
    const isFirst = commentary === conversion.all[0];
    const macros = isFirst && /\.pamphlet$/i.test(tex.file) ? axiomMacros : "";
    readTex(tex, macros + commentary.text, commentary.position.line);
    if (isFirst) titleAxiomVolume(tex);
  };
};

export function startTex(conversion: Conversion, dialect?: Dialect): Tex {
  return new Tex(conversion, (name) => commands.has(name) || symbols.has(name), dialect);
}

export function readTex(tex: Tex, text: string, line: number): void {
  tex.input.start(text.replaceAll("\0", ""), line);
  while (tex.input.peek() !== "") step(tex);
  tex.closeCaptures();
  if (!tex.input.isExhausted) return;
  const hint = "look for a macro that multiplies its text, or for arguments that are never closed";
  tex.warn("this LaTeX is past the limit on expansion, and some of it is shown unconverted", hint);
}

/** Where a makefile writes the master, a document may ask for macros in a comment: `% inc: \input{macros}`. */
const preambleNotes = /(?<=^% ?\w{1,20}: ?)\\input\{[^{}\n]{1,200}\}/gm;

/** Takes the definitions of the document that inputs this one, but not its title. */
function readMaster(tex: Tex): void {
  const { master, metadata, all } = tex.conversion;
  if (all.some(({ text }) => /^[ \t]*\\document(?:class|style)\b/m.test(text))) return;
  const own = new Map(metadata);
  const text = (master && tex.conversion.lookup.read(master)) ?? "";
  const noted = all[0]?.text.match(preambleNotes) ?? [];
  const preamble = [text.replace(/\\begin ?\{document\}[\s\S]*/, definitionsIn), ...noted].join("\n");
  tex.input.start(preamble.replaceAll("\0", ""), all[0]?.position.line ?? 1);
  tex.inPreamble = true;
  while (tex.input.peek() !== "") step(tex);
  tex.closeCaptures();
  tex.inPreamble = false;
  metadata.clear();
  for (const [key, value] of own) metadata.set(key, value);
}

/** The files that a master's body inputs are chapters, which are read in their own right. */
function definitionsIn(body: string): string {
  return body.replace(/\\(?:begin|input|include)\b/g, "");
}

function step(tex: Tex): void {
  const { input } = tex;
  tex.writer.line = input.line;
  const name = input.command();
  if (name !== undefined) {
    const isSilent = tex.inPreamble || input.inPackage;
    if (/^[a-zA-Z]/.test(name) && name !== "verb") input.endWord();
    if (isSilent) declare(tex, name);
    else obey(tex, name);
  } else if (input.take(/%.*(?:\n[ \t]*(?=\S))?/y)) return;
  else if (tex.inPreamble || input.isReadingPackage) input.take(/[^\\%]+/y);
  else character(tex);
}

/** Where nothing is printed, only definitions and titles matter. */
function declare(tex: Tex, name: string): void {
  if (tex.input.inPackage) packageCommands.get(name)?.(tex, name);
  else if (name === "begin" && tex.input.take(/\{document\}/y)) tex.inPreamble = false;
  else preambleCommands.get(name)?.(tex, name);
}

function obey(tex: Tex, name: string): void {
  const special = tex.group.commands?.get(name);
  if (!special && expand(tex, name)) return;
  const command = special ?? tex.dialect?.commands.get(name) ?? commands.get(name);
  const symbol = name.trim() === "" ? " " : symbols.get(name);
  if (command) command(tex, name);
  else if (symbol) tex.text(symbol);
  else if (mathsSymbols.has(name) && !tex.group.style.code) inline(tex, `\\${name}`);
  else unknown(tex, name);
}

/** Its arguments are kept as text. Without any, and amid a sentence, it most likely stands for its own name. */
function unknown(tex: Tex, name: string): void {
  const { input, writer, group } = tex;
  if (input.take(assignment)) return;
  input.take(/\*?(?:\[[^\]\n]{0,200}\])?(?=\{)/y);
  if (!input.take(/\{\}/y) && input.peek() === "{") keepArguments(tex);
  else if (group.style.code) tex.text(`\\${name}`);
  else if (!/^[a-zA-Z]+$/.test(name)) return;
  else if (writer.isInParagraph || /^[A-Z]/.test(name)) tex.text(/\w/.test(input.peek()) ? `${name} ` : name);
}

function keepArguments(tex: Tex): void {
  const onClose = (): void => {
    tex.input.take(/[ \t]*\n[ \t]*(?=\{)/y);
    if (tex.input.peek() !== "{") return;
    tex.text(" ");
    // The next argument is read by the main loop, so that a long row of them takes no stack.
    tex.input.push("\\unknown");
  };
  const formula = tex.input.argumentIf((text) => isFormula(tex, text));
  if (formula === undefined) tex.openArgument({ onClose });
  else {
    inline(tex, formula);
    onClose();
  }
}

function character(tex: Tex): void {
  const { input, writer, group } = tex;
  const words = input.take(/[^\\{}$%&~[\n\t`'@-]+/y);
  if (words) tex.text(words);
  else if (input.take(/\n(?:[ \t]*\n)+/y)) writer.endParagraph();
  else if (tex.conversion.quotesCode && input.take(/@(?=<<|>>|\]\])/y)) return;
  else if (tex.conversion.quotesCode && input.take(/@\[\[/y)) tex.text("[[");
  else if (input.peek() === "$") dollar(tex);
  else if (input.peek() === "[") quotedCode(tex);
  else punctuation(tex, input.take(/-{1,3}|``|''|[\s\S]/y) ?? "", group.commands?.get(nextCell));
}

function punctuation(tex: Tex, mark: string, endCell: (() => void) | undefined): void {
  if (mark === "{") tex.open();
  else if (mark === "}") tex.close(tex.innermost(({ environment }) => environment === undefined));
  else if (mark === "&" && endCell) endCell();
  else if (mark === "~") tex.text("\u00a0");
  else if (mark === "\t") tex.text(" ");
  else tex.text((tex.group.style.code ? undefined : ligatures.get(mark)) ?? mark);
}

/** The preamble is dropped only if it is seen to end. */
function documentClass(tex: Tex): void {
  skipArguments(tex, "[{");
  if (tex.isWhole) return;
  tex.isWhole = true;
  tex.inPreamble = tex.conversion.all.some(({ text }) => /^[^%\n]{0,200}\\begin ?\{document\}/m.test(text));
}
