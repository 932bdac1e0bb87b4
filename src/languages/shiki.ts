// Loads one of shiki's TextMate grammars, and the regular-expression engine to run it.
import type { RegexEngine } from "shiki/core";
import { type IGrammar, type IRawGrammar, type IRawTheme, Registry } from "shiki/textmate";
import { attempt } from "../model/attempt.ts";
import { lazy, remember } from "../model/collections.ts";
import { libraryFile } from "../package.ts";
import { lazyEngine } from "./regex/engine.ts";
import { findShikiLanguage } from "./shiki-list.ts";

type RawGrammar = IRawGrammar & { readonly injectTo?: readonly string[] };

/** Even those of their patterns that could take exponential time are run by JavaScript. A test tries awkward lines. */
export const neverStall: ReadonlySet<string> = new Set(
  "css javascript json jsx python rust shellscript toml tsx typescript yaml".split(" "),
);

declare const WebAssembly: {
  instantiate(bytes: Uint8Array, imports: unknown): Promise<never>;
  Memory: new (pages: { initial: number }) => object;
};

const oniguruma = lazy(async (): Promise<RegexEngine> => {
  // WebAssembly reserves gigabytes of addresses, which `ulimit -v` may refuse.
  if (!attempt(() => new WebAssembly.Memory({ initial: 1 })))
    return (await import("shiki/engine/javascript")).createJavaScriptRegexEngine({ forgiving: true });
  const { createOnigurumaEngine } = await import("shiki/engine/oniguruma");
  const bytes = libraryFile("shiki/onig.wasm");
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

export interface GrammarSource {
  readonly scopeName: string;
  /** The language's own, and those that it embeds. */
  readonly grammars: readonly RawGrammar[];
  readonly engine: RegexEngine;
}

/** Gives nothing for a language that shiki lacks. */
export async function loadGrammarSource(name: string): Promise<GrammarSource | undefined> {
  const language = await findShikiLanguage(name);
  if (!language) return undefined;
  const [{ default: grammars }, engine] = await Promise.all([language.import(), engineFor(language.id)]);
  const own = grammars.find((grammar) => grammar.name === language.id);
  return own && { scopeName: own.scopeName, grammars, engine };
}

/** `colours` are those of `theme`, as the grammar numbers them. */
export function compileGrammar(
  { scopeName, grammars, engine }: GrammarSource,
  theme?: IRawTheme,
): { grammar: IGrammar; colours: readonly string[] } {
  // In a shared registry, a grammar would pick up whichever others happened to have been loaded before it.
  const registry = new Registry({
    theme,
    onigLib: {
      createOnigScanner: (patterns) => engine.createScanner(patterns),
      createOnigString: (text) => engine.createString(text),
    },
    loadGrammar: (scope) => grammars.find((grammar) => grammar.scopeName === scope),
    getInjections: (scope) =>
      grammars
        .filter(({ injectTo }) => injectTo?.some((host) => `${scope}.`.startsWith(`${host}.`)))
        .map((grammar) => grammar.scopeName),
  });
  const grammar = registry.loadGrammar(scopeName);
  if (!grammar) throw new Error(`The grammar ${scopeName} is missing.`);
  return { grammar, colours: registry.getColorMap() };
}
