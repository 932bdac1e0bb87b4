// C, C++ and InC. Their literals are few and exactly specified, so our own lexer reads them, far faster than a grammar.
import type { Language, LineDirective, LiteralForm } from "../language.ts";
import { blockForm, doubleQuote, hashLine, literalForm, nothingMore, slashComments, through } from "./common.ts";

/** Up to a quote that no odd run of backslashes precedes. To match escape by escape would take stack for each. */
const restOfString = /.*?"(?<!(?<!\\)(?:\\\\)*\\")/sy;

const literals: readonly LiteralForm[] = [
  literalForm("comment", /\/\//, /.*[^\\]$/sy),
  blockForm("comment", /\/\*/, "*/"),
  literalForm("string", /"/, restOfString),
  literalForm("string", /'(?:[^'\\]|\\.[^']{0,8})'/, nothingMore),
];

const rawString: LiteralForm = {
  kind: "string",
  open: /R"[^(\s"]{0,16}\(/,
  rest: (opening) => through(`)${opening.slice(2, -1)}"`),
  multiline: true,
};

const lineDirective: LineDirective = {
  ...hashLine,
  quote: (path) => {
    const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
    const escaped = path.replace(/["\\]|(?<=\?)\?/g, "\\$&");
    return `"${escaped.replace(/\p{Cc}/gu, (control) => Array.from(Buffer.from(control), octal).join(""))}"`;
  },
};

const c: Language = {
  id: "c",
  extensions: ["c", "h"],
  comments: slashComments,
  quotes: [doubleQuote],
  literals,

  constant: (name, value, parameters = "") =>
    `#define ${name}${parameters} ${value.replace(/(?<![ \t])[ \t]*\\?\n/g, " \\\n")}`.trimEnd(),
  conditionals: { ifDefined: "#ifdef NAME", ifNotDefined: "#ifndef NAME", end: "#endif" },
  lineDirective,
};

export const cFamily: readonly Language[] = [
  c,
  { ...c, id: "inc", name: "InC", extensions: ["c"] },
  {
    ...c,
    id: "cpp",
    parser: { grammar: "cpp", family: "c" },
    name: "C++",
    extensions: ["cpp", "cc", "cxx", "hpp", "hh"],
    aliases: ["c++"],
    literals: [rawString, ...literals],
  },
];
