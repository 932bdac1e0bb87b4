// Reads strings and comments off the scopes that a TextMate grammar gives.
import { INITIAL } from "shiki/textmate";
import { languageNamed } from "./index.ts";
import { compileGrammar, loadGrammarSource } from "./shiki.ts";
import type { Grammar, LexicalContext, LexicalSpan } from "./spans.ts";

type Meaning = Omit<LexicalContext, "start">;

/** The first that matches gives a scope's meaning. */
const meanings: readonly (readonly [scope: RegExp, meaning: Meaning | undefined])[] = [
  [/^comment\b/, { kind: "comment" }],
  [/^string\.quoted\.docstring\b/, { kind: "string", form: "docstring" }],
  [
    /^string\..*(?:heredoc|nowdoc)|^string\.unquoted\.(?:block|cdata|qq?|herestring\.none)\b/,
    { kind: "string", form: "document" },
  ],
  // Grammars call these strings for their colour: bare words, links, formulas and substituted commands.
  [/^string\.(?:unquoted|other\.(?:link|math))|^string\.interpolated.*\.(?:shell|makefile)$/, undefined],
  [/^string\b|^meta\.quasi-quotation/, { kind: "string" }],
];

/** Code within a string. A whole language embedded in one, such as SQL in PHP, is still the string's text. */
const interpolation =
  /^meta\.(?:template\.expression|interpolation|embedded\.line|substitution|scope\.subshell)|^string\.interpolated.*\.shell$/;

/** These grammars mark a here-document that is named for a language, as `<<SQL` is, only as embedded code. */
const embedsInDocuments = /^source\.(?:ruby|perl)$/;

const noTimeLimit = 0;

export async function loadLiteralGrammar(language: string): Promise<Grammar | undefined> {
  const source = await loadGrammarSource(language);
  if (!source) return undefined;
  const { grammar } = compileGrammar(source);
  const { misread } = languageNamed(language);
  const shown = (line: string): string => (misread ? line.replace(misread, (code) => " ".repeat(code.length)) : line);
  return {
    start: INITIAL,
    stateAfter: (line, state) => grammar.tokenizeLine2(shown(line), state, noTimeLimit).ruleStack,
    spansIn(line, state) {
      const spans: (LexicalSpan & { scope: string })[] = [];
      for (const { startIndex: start, endIndex: end, scopes } of grammar.tokenizeLine(shown(line), state, noTimeLimit)
        .tokens) {
        const literal = literalAmong(scopes);
        const last = spans.at(-1);
        if (last?.end === start && last.scope === literal?.scope) spans[spans.length - 1] = { ...last, end };
        else if (literal) spans.push({ ...literal, start, end });
      }
      return spans;
    },
  };
}

/** `scopes` run from the outermost in. */
function literalAmong(scopes: readonly string[]): (Meaning & { scope: string }) | undefined {
  let literal: (Meaning & { scope: string }) | undefined;
  for (const written of scopes) {
    const scope = embedsInDocuments.test(scopes[0] ?? "")
      ? written.replace(/^meta\.embedded\.(?!line)/, "string.heredoc.")
      : written;
    const meaning = literal ? undefined : meanings.find(([pattern]) => pattern.test(scope))?.[1];
    if (meaning) literal = { ...meaning, scope };
    else if (literal?.kind === "string" && interpolation.test(scope)) literal = undefined;
  }
  return literal;
}
