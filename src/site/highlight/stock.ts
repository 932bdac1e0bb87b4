// Loads one of shiki's grammars, and the regular-expression engine that suits it.
import type { RegexEngine } from "shiki/core";
import type { bundledLanguagesInfo } from "shiki/langs";
import type { Tokeniser } from "./runs.ts";

type StockLanguage = (typeof bundledLanguagesInfo)[number];

/**
 * Measured to be faster on JavaScript's own engine, with the same tokens and no stall on awkward lines. On that engine
 * Go and Markdown stall, C++ is coloured differently, and TypeScript, JavaScript and HTML take far longer to start.
 */
const suitsJavaScript: ReadonlySet<string> = new Set(
  "common-lisp css json latex lua make perl python rust shellscript toml yaml".split(" "),
);

let languages: Promise<readonly StockLanguage[]> | undefined;
let javaScript: Promise<RegexEngine> | undefined;
let oniguruma: Promise<RegexEngine> | undefined;

function engineFor(language: string): Promise<RegexEngine> {
  if (suitsJavaScript.has(language)) {
    javaScript ??= import("shiki/engine/javascript").then((shiki) => shiki.createJavaScriptRegexEngine());
    return javaScript;
  }
  oniguruma ??= import("shiki/engine/oniguruma").then((shiki) => shiki.createOnigurumaEngine(import("shiki/wasm")));
  return oniguruma;
}

export async function findStockLanguage(name: string): Promise<StockLanguage | undefined> {
  languages ??= import("shiki/langs").then((shiki) => shiki.bundledLanguagesInfo);
  return (await languages).find(({ id, aliases }) => id === name || aliases?.includes(name));
}

export async function stockTokeniser(language: StockLanguage): Promise<Tokeniser | undefined> {
  const [{ textMateTokeniser }, { default: grammars }, engine] = await Promise.all([
    import("./textmate.ts"),
    language.import(),
    engineFor(language.id),
  ]);
  const own = grammars.find(({ name }) => name === language.id);
  return own && textMateTokeniser(own.scopeName, grammars, engine);
}
