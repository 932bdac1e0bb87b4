// Loads one of shiki's grammars, and the regular-expression engine that suits it.
import type { RegexEngine } from "shiki/core";
import { bundledLanguagesInfo } from "shiki/langs";
import type { Tokeniser } from "./runs.ts";

type StockLanguage = (typeof bundledLanguagesInfo)[number];

/** Measured to be faster on JavaScript's own engine, start-up included, and to give the same tokens there. */
const suitsJavaScript: ReadonlySet<string> = new Set<string>([]);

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

export function findStockLanguage(name: string): StockLanguage | undefined {
  return bundledLanguagesInfo.find(({ id, aliases }) => id === name || aliases?.includes(name));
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
