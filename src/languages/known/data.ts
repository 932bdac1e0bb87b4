// Languages of data, builds, markup and templates.
import type { Language } from "../language.ts";
import { constantForm, doubleQuote, hashComments, slashComments } from "./common.ts";

const markupComments = { block: ["<!--", "-->"] } as const;
const always = /\{\{/;
/** Templates are often kept in files of the language that they make, and most leave a space inside the braces. */
const spaced = /\{\{ .* \}\}/;

/** Any text may stand in these, so nothing in them is a string or a comment. */
const likeText = { literals: [] } satisfies Partial<Language>;

/** Languages that Inweb webs name, and that read well without colour. */
const shownPlain = "blurb boxart delia extracts ildf indoc interpipeline inweb problems repl transcript".split(" ");

export const dataLanguages: readonly Language[] = [
  {
    id: "sql",
    extensions: ["sql"],
    comments: { line: "--", block: ["/*", "*/"] },
    quotes: [{ mark: "'" }, { mark: '"' }],
    plainCode: { runsOn: /["'`]|\/\*/, otherLiterals: /[`\\#]/ },
    ownBraces: spaced,
  },
  {
    id: "make",
    extensions: ["mk", "mak"],
    aliases: ["makefile", "gnumakefile"],
    fileNames: ["makefile", "gnumakefile"],
    comments: hashComments,
    plainCode: { runsOn: /#.*\\$/ },
    shellLines: /^\t/,
    indentsStrings: true,
    constant: (name, value, parameters) =>
      constantForm("NAME = VALUE")(name, value.replaceAll("\n", " \\\n"), parameters),
  },
  {
    id: "just",
    extensions: ["just"],
    fileNames: ["justfile"],
    comments: hashComments,
    indentsStrings: true,
    ownBraces: always,
  },
  { id: "cmake", extensions: ["cmake"], comments: hashComments, quotes: [{ mark: '"', special: "$" }] },
  {
    id: "docker",
    extensions: ["dockerfile"],
    fileNames: ["dockerfile"],
    comments: hashComments,
    quotes: [doubleQuote],
    shellLines: /^/,
    plainCode: { runsOn: /(?!)/ },
  },
  { id: "nix", extensions: ["nix"], comments: hashComments, quotes: [{ mark: '"', special: "$" }] },
  {
    id: "json",
    extensions: ["json"],
    quotes: [doubleQuote],
    plainCode: { runsOn: /\/\*/, otherLiterals: /\// },
  },
  {
    id: "yaml",
    extensions: ["yaml", "yml"],
    comments: hashComments,
    quotes: [doubleQuote, { mark: "'" }],
    listMarks: /^ *(?:- +)+$/,
    governs: { before: /: +$/ },
    plainCode: { runsOn: /["'|>]/, otherLiterals: /[|>]|\w["']/ },
    indentsStrings: true,
    ownBraces: spaced,
  },
  {
    id: "toml",
    extensions: ["toml"],
    comments: hashComments,
    quotes: [doubleQuote, { mark: "'" }],
    plainCode: { runsOn: /"""|'''/, otherLiterals: /"""|'''/ },
  },
  {
    id: "css",
    extensions: ["css"],
    comments: { block: slashComments.block },
    quotes: [doubleQuote, { mark: "'", special: "" }],
    plainCode: { runsOn: /\/\*|\\$/, otherLiterals: /url\(/ },
    linksSourceMap: true,
  },
  { id: "html", extensions: ["html", "htm", "xhtml"], comments: markupComments, ownBraces: spaced },
  { id: "xml", extensions: ["xml", "svg"], comments: markupComments, ownBraces: spaced },
  { id: "markdown", extensions: ["md"], comments: markupComments, ...likeText, ownBraces: spaced },
  { id: "latex", extensions: ["tex", "sty"], comments: { line: "%" } },
  { id: "vue", extensions: ["vue"], ownBraces: always },
  { id: "svelte", extensions: ["svelte"], ownBraces: /\w=\{\{/ },
  { id: "handlebars", extensions: ["hbs", "handlebars", "mustache"], ownBraces: always },
  { id: "jinja", extensions: ["jinja", "j2", "jinja2", "njk"], aliases: ["django", "nunjucks"], ownBraces: always },
  { id: "liquid", extensions: ["liquid"], ownBraces: always },
  { id: "twig", extensions: ["twig"], ownBraces: always },
  { id: "gotemplate", extensions: ["tmpl", "gotmpl", "tpl"], aliases: ["helm"], ...likeText, ownBraces: always },
  { id: "consoletext", extensions: ["txt"], aliases: ["console"], ...likeText },
  {
    id: "text",
    extensions: ["txt"],
    aliases: ["none", "plain", "plaintext", "txt", "output", ...shownPlain],
    ...likeText,
  },
];
