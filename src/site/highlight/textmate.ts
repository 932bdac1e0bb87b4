// Runs any TextMate grammar on shiki's tokeniser.
import { EncodedTokenMetadata, INITIAL, type IRawTheme } from "shiki/textmate";
import { compileGrammar, type GrammarSource } from "../../languages/shiki.ts";
import { type Tokeniser, tokenClasses } from "./runs.ts";
import { classOfScope } from "./scopes.ts";

// A theme whose colours stand for our classes, so that one pass serves every colour scheme.
const colourOf = (tokenClass: number): string => `#${String(tokenClass).padStart(6, "0")}`;
const theme: IRawTheme = {
  settings: [
    { settings: { foreground: colourOf(0) } },
    ...Array.from(classOfScope, ([scope, tokenClass]) => ({ scope, settings: { foreground: colourOf(tokenClass) } })),
  ],
};

const noTimeLimit = 0;

export function textMateTokeniser(source: GrammarSource): Tokeniser {
  const { grammar, colours: numbered } = compileGrammar(source, theme);
  const colours = tokenClasses.map((_, tokenClass) => colourOf(tokenClass));
  const classOfColour = Array.from(numbered, (colour) => Math.max(0, colours.indexOf(colour)));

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
