// Formulas, with the document's macros expanded and plain TeX's idioms put as KaTeX expects them.
import { unescaped } from "../quoted-code.ts";
import { mathsSpan } from "../spans.ts";
import { inferenceCommands, inferenceRule } from "./inference.ts";
import { endsInCommand } from "./input.ts";
import { skipLength } from "./layout.ts";
import { expand } from "./macros.ts";
import { defineLabel } from "./references.ts";
import { columnsOf } from "./tables.ts";
import { byName, type Command, type Commands, skipArguments, type Tex } from "./tex.ts";
import { skipBranch } from "./verbatim.ts";

/** Ends the formula on the input. Commentary never holds it. */
const end = "\0";

const respelt = new Map(
  Object.entries({
    sp: "^",
    sb: "_",
    mbox: "\\text",
    hbox: "\\text",
    makebox: "\\text",
    textsc: "\\text",
    uppercase: "",
    and: "\\qquad",
    textsl: "\\textit",
    sl: "\\it",
    em: "\\it",
    sc: "\\rm",
    mit: "\\it",
    bold: "\\bf",
    eqno: "\\qquad",
    leqno: "\\qquad",
    qed: "\\blacksquare",
    i: "\\imath ",
    j: "\\jmath ",
    root: "\\sqrt[",
    of: "]",
    "\n": "\\ ",
    "\t": "\\ ",
  }),
);

const wrap =
  (environment: string): Command =>
  ({ input }) =>
    input.push(`\\begin{${environment}}${input.argument()}\\end{${environment}}`);

const rewritten = byName([
  ["label", (tex) => defineLabel(tex, tex.input.argument())],
  ["index cline vspace noalign scalebox footnote", (tex) => skipArguments(tex, "*{")],
  ["multicolumn setlength setcounter", (tex) => skipArguments(tex, "{{")],
  [
    "hfill hfil nonumber notag protect ensuremath noindent boldmath unboldmath strut relax ifmmode fi / - @",
    () => undefined,
  ],
  ["ifx ifnum ifdim iffalse else", skipBranch],
  ["kern", skipLength],
  ["raisebox", (tex) => skipArguments(tex, "{[[")],
  ["fcolorbox", (tex) => skipArguments(tex, "[{[{")],
  [inferenceCommands, ({ input }, name) => input.push(inferenceRule(input, name))],
  ["matrix", wrap("matrix")],
  ["pmatrix", wrap("pmatrix")],
  ["cases", wrap("cases")],
  ["eqalign", wrap("aligned")],
]);

/** Each display environment, and the one within a formula that sets its lines. */
const displays = new Map(
  Object.entries({
    equation: "",
    displaymath: "",
    mathpar: "",
    eqnarray: "darray",
    align: "aligned",
    flalign: "aligned",
    alignat: "alignedat",
    gather: "gathered",
    multline: "gathered",
  }),
);

export const mathsCommands: Commands = [
  ["(", (tex) => inline(tex, tex.input.balancedUpTo("\\)", true) ?? "")],
  ["[", (tex) => display(tex, tex.input.balancedUpTo("\\]") ?? "")],
  ["ensuremath", (tex) => inline(tex, tex.input.argument())],
  [inferenceCommands, (tex, name) => display(tex, inferenceRule(tex.input, name))],
];

export const mathsEnvironments: Commands = [
  [[...displays.keys()].join(" "), displayEnvironment],
  ["math", (tex) => inline(tex, tex.input.balancedUpTo("\\end{math}") ?? "")],
];

/** A dollar that nothing closes is shown as it is. */
export function dollar(tex: Tex): void {
  const opener = tex.input.take(/\$\$?/y) ?? "";
  const source = tex.input.balancedUpTo(opener, opener === "$");
  if (source === undefined) tex.text(opener);
  else if (opener === "$") inline(tex, source);
  else display(tex, source);
}

export function inline(tex: Tex, source: string): void {
  const formula = forKatex(tex, source);
  // A way to type these in code, which a formula would break in two.
  const character = /^(?:\\backslash|[<>|])$/.test(formula) && tex.group.style.code;
  if (character) tex.text(formula[0] ?? "");
  else if (formula !== "") tex.writer.write(mathsSpan(formula, tex.group.style));
}

function display(tex: Tex, source: string): void {
  tex.writer.displayMaths(forKatex(tex, source));
}

function displayEnvironment(tex: Tex, name: string): void {
  const source = tex.input.balancedUpTo(`\\end{${name}}`) ?? "";
  const inner = displays.get(name.replace("*", ""));
  const body = inner ? `\\begin{${inner}}${inner === "darray" ? "{rcl}" : ""}${source}\\end{${inner}}` : source;
  const isNumbered = source !== "" && !/\*|displaymath|mathpar/.test(name) && !source.includes("\\tag");
  const group = tex.open(isNumbered ? { number: tex.count("equation") } : {});
  display(tex, isNumbered ? `${body}\\tag{${group.number}}` : body);
  tex.close(group);
}

function forKatex(tex: Tex, source: string): string {
  const { input } = tex;
  const pieces: string[] = [];
  const modes = new Modes();
  input.push(
    `${tex.conversion.quotesCode ? unescaped(source.replace(/\[\[([^\]\n]{1,80})\]\]/g, (_, code) => typewritten(code))) : source}}${end}`,
  );
  while (input.peek() !== "" && !input.take(/\0/y)) {
    const name = input.command();
    if (name === "ensuremath" && modes.isInText) {
      input.push(`$${input.argument()}$`);
      continue;
    }
    const piece = name === undefined ? (input.take(/[${}]|[^\\${}\0]+/y) ?? "") : command(tex, name);
    // A macro's text may end in a command, which must not run into a letter that follows the macro.
    if (/^[a-zA-Z]/.test(piece) && endsInCommand(pieces.at(-1) ?? "")) pieces.push(" ");
    pieces.push(modes.follow(piece));
  }
  // The brace after the source kept a last command from taking the end for its argument.
  const formula = pieces.join("").replace(/\}$/, "").replaceAll("`", "‘").replace(/\s+/g, " ").trim();
  return formula.endsWith("\\") ? `${formula} {}` : formula;
}

/** Follows a formula into the text within it, and into any formula within that. */
class Modes {
  readonly #groups: ("maths" | "text" | "inner maths")[] = ["maths"];
  #textIsNext = false;

  get isInText(): boolean {
    return this.#groups.at(-1) === "text";
  }

  /** A dollar would end the formula early in Markdown, so it is respelt, or dropped where there is no text to leave. */
  follow(piece: string): string {
    const mode = this.#groups.at(-1) ?? "maths";
    if (piece === "{") this.#groups.push(this.#textIsNext || mode === "text" ? "text" : "maths");
    if (piece === "}") this.#groups.pop();
    if (piece.trim() !== "") this.#textIsNext = /^\\(?:text(?!style|color)|fbox|tag)/.test(piece);
    if (piece !== "$") return piece;
    if (mode === "maths") return " ";
    this.#groups.splice(-1, 1, mode === "text" ? "inner maths" : "text");
    return mode === "text" ? "\\(" : "\\)";
  }
}

export function typewritten(code: string): string {
  return `\\texttt{${code.replace(/[\\{}$&#%_^~]/g, (special) => `\\char${special.charCodeAt(0)} `)}}`;
}

function command(tex: Tex, name: string): string {
  if (expand(tex, name)) return " ";
  const rewrite = tex.dialect?.mathsCommands.get(name) ?? rewritten.get(name);
  rewrite?.(tex, name);
  if (rewrite) return " ";
  if (name === "begin" && tex.input.take(/ ?\{(array|tabular)\}/y)) {
    tex.input.optional();
    return `\\begin{array}{${columnsOf(tex.input.argument()).join("") || "l"}}`;
  }
  if (name === "end" && tex.input.take(/ ?\{tabular\}/y)) return "\\end{array}";
  return respelt.get(name) ?? `\\${name}`;
}
