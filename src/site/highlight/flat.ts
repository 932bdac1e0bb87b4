// Runs a TextMate grammar that has no nesting as one regular expression, with the result that shiki would give.
import type { Tokeniser } from "./runs.ts";
import { classOfScope } from "./scopes.ts";

/**
 * `name` is a scope listed in `classOfScope`. Patterns mean the same to Oniguruma and JavaScript, capture nothing,
 * and match within one line: only the text between `begin` and `end` may run on.
 */
export type FlatRule = { readonly name: string } & (
  | { readonly match: string }
  | { readonly begin: string; readonly end: string }
);

export interface FlatGrammar {
  readonly scopeName: string;
  readonly patterns: readonly FlatRule[];
}

const sourceOf = (rule: FlatRule): string =>
  "match" in rule ? rule.match : `(?:${rule.begin})[^]*?(?:${rule.end}|(?![^]))`;

export function flatTokeniser({ patterns }: FlatGrammar): Tokeniser {
  const anyRule = new RegExp(patterns.map((rule) => `(${sourceOf(rule)})`).join("|"), "gm");
  const classes = patterns.map(({ name }) => classOfScope.get(name) ?? 0);
  return (text, found) => {
    anyRule.lastIndex = 0;
    for (let match = anyRule.exec(text); match; match = anyRule.exec(text)) {
      let rule = 0;
      while (match[rule + 1] === undefined) rule++;
      found(match.index, anyRule.lastIndex, classes[rule] ?? 0);
    }
  };
}
