// Text that is shown as it was typed, and text that is not shown at all.
import { findLanguage } from "../../languages/index.ts";
import { dedented } from "../lines.ts";
import { quotation, spansOfQuotation, unescaped } from "../quoted-code.ts";
import type { Commands, Tex } from "./tex.ts";

export const verbatimCommands: Commands = [
  ["verb lstinline path", verb],
  ["mintinline", (tex) => tex.input.argument() && verb(tex, "mintinline")],
  ["verbatim", (tex) => tex.writer.verbatim(bodyOf(tex, tex.group.environment ?? "verbatim"))],
  ["verbatiminput lstinputlisting VerbatimInput inputminted", verbatimFile],
  ["iffalse ifx ifnum ifdim ifmmode ifvmode ifodd ifcase ifdefined ifpdf if else", skipBranch],
  ["iftrue ifhmode", () => undefined],
];

export const verbatimEnvironments: Commands = [
  ["verbatim Verbatim BVerbatim lstlisting minted code spec chunk filecontents pycode pyblock pyverbatim", listing],
  ["comment rawhtml htmlonly", bodyOf],
  ["picture tikzpicture pspicture prooftree", drawing],
];

const quotationHere = new RegExp(quotation, "y");
/** Documents that were once in noweb keep its quotations, where a list of lists is just as likely. */
const quotedWord = /\[\[[A-Za-z_][^\s,{}$\\]{0,100}\]\]/y;

export function quotedCode(tex: Tex): void {
  const quoted = tex.input.take(tex.conversion.quotesCode ? quotationHere : quotedWord);
  if (quoted === undefined) tex.text(tex.input.take(/\[/y) ?? "");
  else if (quoted.startsWith("[[\n"))
    tex.writer.verbatim(dedented(unescaped(quoted.slice(2, -2)).split("\n")).join("\n"));
  else tex.writer.writeAll(spansOfQuotation(quoted, tex.group.style));
}

function verb(tex: Tex, name: string): void {
  const { input } = tex;
  if (name === "lstinline") input.optional();
  input.take(/\*/y);
  const inBraces = name !== "verb" && input.peek() === "{";
  const code = inBraces ? input.verbatimArgument() : input.take(/(.)[\s\S]{0,500}?\1/y)?.slice(1, -1);
  tex.text(tex.conversion.quotesCode ? unescaped(code ?? "") : (code ?? ""), { code: true });
}

/** Reads up to the end of an environment, or of the commentary if a chunk comes first. */
function bodyOf(tex: Tex, environment: string): string {
  const isEnd = (found: string): boolean => found.endsWith(`{${environment}}`);
  const body = tex.input.upTo(/\\end ?\{[^{}]{0,80}\}/g, isEnd) ?? tex.input.take(/[\s\S]*/y) ?? "";
  if (tex.group.environment === environment) tex.close(tex.group);
  return body;
}

function listing(tex: Tex, environment: string): void {
  const options = /^(verbatim|code|spec|chunk)/.test(environment) ? undefined : tex.input.optional();
  const named = environment === "minted" ? tex.input.argument() : /language=\{?([\w+#]+)/.exec(options ?? "")?.[1];
  const language = environment.startsWith("py") ? "python" : findLanguage(named)?.id;
  const body = bodyOf(tex, environment);
  tex.writer.verbatim(tex.conversion.quotesCode ? unescaped(body) : body, language);
}

function verbatimFile(tex: Tex, name: string): void {
  tex.input.optional();
  const language = name === "inputminted" ? findLanguage(tex.input.argument())?.id : undefined;
  const path = tex.input.argument();
  const found = tex.locate(path);
  tex.writer.verbatim((found && tex.conversion.lookup.read(found)) || path, language);
}

/** Only TeX can draw it, so its source is there for whoever asks. */
function drawing(tex: Tex, environment: string): void {
  const { writer } = tex;
  const source = bodyOf(tex, environment);
  writer.block(() => "<details><summary>A diagram, in TeX</summary>");
  writer.verbatim(source, "latex");
  writer.block(() => "</details>");
}

/** Tests are taken to fail. A branch that runs on past a chunk is kept, as the chunk is. */
export function skipBranch({ input }: Tex, name: string): void {
  let depth = 0;
  input.upTo(/%.*|\\(?:[a-zA-Z@]+|[\s\S])/g, (found) => {
    if (/^\\if(?!f$|thenelse)/.test(found)) depth++;
    else if (found === "\\fi") depth--;
    return depth < 0 || (depth === 0 && found === "\\else" && name !== "else");
  });
  input.endWord();
}
