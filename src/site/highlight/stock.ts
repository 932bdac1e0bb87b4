// Loads one of shiki's grammars, and the regular-expression engine to run it.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { RegexEngine } from "shiki/core";
import type { bundledLanguagesInfo } from "shiki/langs";
import { lazyEngine } from "../../languages/regex/engine.ts";
import { lazy, remember } from "../../model/collections.ts";
import type { Tokeniser } from "./runs.ts";

type StockLanguage = (typeof bundledLanguagesInfo)[number];

/** Even those of their patterns that could take exponential time are run by JavaScript. A test tries awkward lines. */
export const neverStall: ReadonlySet<string> = new Set(
  "css javascript json jsx python rust shellscript toml tsx typescript yaml".split(" "),
);

declare const WebAssembly: { instantiate(bytes: Uint8Array, imports: unknown): Promise<never> };

let languages: Promise<readonly StockLanguage[]> | undefined;

const oniguruma = lazy(async () => {
  const { createOnigurumaEngine } = await import("shiki/engine/oniguruma");
  const bytes = readFileSync(createRequire(import.meta.url).resolve("shiki/onig.wasm"));
  // Given the bytes themselves, shiki would load all of Node's `fetch` to see whether they are a response.
  return createOnigurumaEngine({ instantiator: (imports) => WebAssembly.instantiate(bytes, imports) });
});

/** Languages share patterns, as JavaScript and TypeScript do most of theirs. */
const engines = new Map<boolean, RegexEngine>();

async function engineFor(language: string): Promise<RegexEngine> {
  const isTrusted = neverStall.has(language);
  const fallback = await oniguruma();
  return remember(engines, isTrusted, () => lazyEngine(fallback, isTrusted));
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
