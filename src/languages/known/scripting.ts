// The scripting languages and shells.
import type { ConstantForm, Language } from "../language.ts";
import {
  bracelessBranch,
  constantForm,
  doubleQuote,
  hashComments,
  hashLine,
  singleQuote,
  slashComments,
} from "./common.ts";

/** A line that is continued, or on which a template, a block comment or a JSX attribute starts. */
const javaScriptRunsOn = /`|\/\*|\\$|="[^"]*$|='[^']*$/;

const likeJavaScript = {
  comments: slashComments,
  quotes: [doubleQuote, singleQuote, { mark: "`", special: "$", multiline: true }],
  // A slash may start a regular expression.
  plainCode: { runsOn: javaScriptRunsOn, otherLiterals: /\// },
  ownBraces: /\w=\{\{/,
  governs: { before: bracelessBranch },
  constant: constantForm("const NAME = VALUE;", "const NAME = (PARAMETERS) => (VALUE);"),
  linksSourceMap: true,
} satisfies Partial<Language>;

const likeShell = {
  comments: hashComments,
  quotes: [{ mark: '"', special: "$`" }, { mark: "'" }],
  plainCode: { runsOn: /["'`]|<</, otherLiterals: /`|<<|\\.|\$'/ },
  // A shift in arithmetic, which starts no here-document.
  misread: /<<(?<=\(\([^"'\n]{0,80})(?=[^"'\n]{0,80}\)\))/g,
  governs: { before: /(?:&&|\|) *$/, after: /^ *(?:\d?>|<|\||&)/ },
  constant: constantForm("NAME=VALUE"),
} satisfies Partial<Language>;

/** A line break would end the statement, unless it is within brackets. */
const pythonConstant: ConstantForm = (name, value, parameters) => {
  const form = constantForm("NAME = VALUE", "def NAME(PARAMETERS): return VALUE");
  return form(name, value.includes("\n") ? `(${value})` : value, parameters);
};

const perlConstant: ConstantForm = (name, ...rest) =>
  constantForm(/^[$@%]/.test(name) ? "our NAME = VALUE;" : "use constant NAME => VALUE;")(name, ...rest);

export const scriptingLanguages: readonly Language[] = [
  {
    id: "javascript",
    extensions: ["js", "mjs", "cjs"],
    aliases: ["node", "ecma"],
    parser: { grammar: "javascript", family: "javascript" },
    ...likeJavaScript,
  },
  { id: "jsx", extensions: ["jsx"], parser: { grammar: "javascript", family: "javascript" }, ...likeJavaScript },
  {
    id: "typescript",
    extensions: ["ts", "mts", "cts"],
    parser: { grammar: "typescript", family: "javascript" },
    ...likeJavaScript,
  },
  { id: "tsx", extensions: ["tsx"], parser: { grammar: "tsx", family: "javascript" }, ...likeJavaScript },
  {
    id: "python",
    extensions: ["py"],
    aliases: ["python3"],
    parser: { grammar: "python", family: "python" },
    comments: hashComments,
    quotes: [...['"""', "'''"].map((mark) => ({ mark, special: "", multiline: true })), doubleQuote, singleQuote],
    plainCode: { runsOn: /"""|'''|\\$/ },
    governs: { before: /^\s*(?:if|elif|else|for|while|with|def|try|except|finally)\b.*: *$/ },
    constant: pythonConstant,
  },
  {
    id: "ruby",
    extensions: ["rb"],
    parser: { grammar: "ruby", family: "ruby" },
    fileNames: ["gemfile", "rakefile"],
    comments: hashComments,
    quotes: [{ mark: '"', special: "#" }, singleQuote],
    plainCode: { runsOn: /["'`/%]|<<|^=begin|^__END__/, otherLiterals: /[`/%?$]|<<|^=begin|^__END__/ },
    beyondGrammar: /^__END__$/,
    constant: constantForm("NAME = VALUE", "def NAME(PARAMETERS) VALUE end"),
  },
  {
    id: "perl",
    extensions: ["pl", "pm"],
    comments: hashComments,
    quotes: [{ mark: '"', special: "$@" }, singleQuote],
    beyondGrammar: /^__(?:END|DATA)__\b/,
    constant: perlConstant,
    lineDirective: hashLine,
  },
  {
    id: "php",
    extensions: ["php"],
    parser: { grammar: "php", family: "php" },
    comments: slashComments,
    quotes: [{ mark: '"', special: "$" }, singleQuote],
    // The grammar knows PHP, but not the page round it.
    beyondGrammar: /\?>/,
    constant: constantForm("const NAME = VALUE;"),
  },
  {
    id: "lua",
    extensions: ["lua"],
    comments: { line: "--" },
    quotes: [doubleQuote, singleQuote],
    plainCode: { runsOn: /\[=*\[|\\z?$/, otherLiterals: /\[=*\[/ },
    constant: constantForm("local NAME = VALUE", "local function NAME(PARAMETERS) return VALUE end"),
  },
  { id: "tcl", extensions: ["tcl"], comments: hashComments, quotes: [{ mark: '"', special: "$[" }] },
  { id: "awk", extensions: ["awk"], aliases: ["gawk", "mawk", "nawk"], comments: hashComments, quotes: [doubleQuote] },
  { id: "sh", extensions: ["sh"], aliases: ["shell"], ...likeShell },
  { id: "bash", extensions: ["sh", "bash"], aliases: ["zsh"], ...likeShell },
  { id: "powershell", extensions: ["ps1"], comments: { line: "#", block: ["<#", "#>"] } },
  {
    id: "julia",
    extensions: ["jl"],
    comments: hashComments,
    quotes: [{ mark: '"', special: "$" }],
    constant: constantForm("const NAME = VALUE", "NAME(PARAMETERS) = VALUE"),
  },
  {
    id: "r",
    extensions: ["r"],
    aliases: ["rlang"],
    comments: hashComments,
    quotes: [doubleQuote, singleQuote],
    // The "embrace" of tidy evaluation.
    ownBraces: /\{\{ \w+ \}\}/,
    constant: constantForm("NAME <- VALUE", "NAME <- function(PARAMETERS) VALUE"),
  },
  { id: "gnuplot", extensions: ["gnuplot", "gp"], comments: hashComments },
];
