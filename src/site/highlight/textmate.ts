// Runs any TextMate grammar on shiki's tokeniser.
import type { RegexEngine } from "shiki/core";
import { EncodedTokenMetadata, INITIAL, type IRawGrammar, type IRawTheme, Registry } from "shiki/textmate";
import { type Tokeniser, tokenClasses } from "./runs.ts";
import { classOfScope } from "./scopes.ts";

type Grammar = IRawGrammar & { readonly injectTo?: readonly string[] };

// A theme whose colours stand for our classes, so that one pass serves every colour scheme.
const colourOf = (tokenClass: number): string => `#${String(tokenClass).padStart(6, "0")}`;
const theme: IRawTheme = {
  settings: [
    { settings: { foreground: colourOf(0) } },
    ...Array.from(classOfScope, ([scope, tokenClass]) => ({ scope, settings: { foreground: colourOf(tokenClass) } })),
  ],
};

const noTimeLimit = 0;

/**
 * `grammars` holds the language's own, and those that it embeds. They get a registry to themselves: in a shared one,
 * a grammar would pick up whichever others happened to have been loaded before it.
 */
export function textMateTokeniser(scopeName: string, grammars: readonly Grammar[], engine: RegexEngine): Tokeniser {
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
  const colours = tokenClasses.map((_, tokenClass) => colourOf(tokenClass));
  const classOfColour = Array.from(registry.getColorMap(), (colour) => Math.max(0, colours.indexOf(colour)));

  return (text, found) => {
    let state = INITIAL;
    let offset = 0;
    for (const line of text.split("\n")) {
      const { tokens, ruleStack } = grammar.tokenizeLine2(line, state, noTimeLimit);
      for (let at = 0; at < tokens.length; at += 2) {
        const tokenClass = classOfColour[EncodedTokenMetadata.getForeground(tokens[at + 1] ?? 0)] ?? 0;
        found(offset + (tokens[at] ?? 0), offset + (tokens[at + 2] ?? line.length), tokenClass);
      }
      state = ruleStack;
      offset += line.length + 1;
    }
  };
}
