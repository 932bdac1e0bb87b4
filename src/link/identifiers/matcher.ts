// Turns a language's table of patterns into the few expressions that scanning runs.
import { parserOf } from "../../languages/index.ts";
import { remember } from "../../model/collections.ts";
import type { IdentifierKind } from "./identifier.ts";
import { anyOtherSyntax, type Syntax, syntaxes } from "./syntaxes.ts";
import { wordCharacter } from "./word-sieve.ts";

export interface Matcher {
  /** Names link only within a family of languages. */
  readonly family: string;
  readonly opaque: RegExp;
  /** `a::b` is one word. */
  readonly qualified: boolean;
  readonly definitions: readonly { readonly kind: IdentifierKind; readonly pattern: RegExp }[];
  readonly lists: readonly { readonly kind: IdentifierKind; readonly body: RegExp; readonly member: RegExp }[];
  readonly container?: RegExp;
  readonly unrelated: RegExp;
  readonly local: RegExp;
}

const matchersByFamily = new Map<string, Matcher>();
const matchersByLanguage = new Map<string, Matcher>();

/** Languages of one family, such as C and InC, get the same object. */
export function matcherFor(language: string): Matcher {
  return remember(matchersByLanguage, language, () => {
    const syntax = syntaxes.find(({ languages }) => languages.includes(language)) ?? anyOtherSyntax;
    const family = parserOf(language)?.family ?? syntax.languages[0] ?? "";
    return remember(matchersByFamily, family, () => compile(syntax, family));
  });
}

export function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

export function matchesAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}

function compile(syntax: Syntax, family: string): Matcher {
  const simple = `${wordCharacter}+`;
  const word = syntax.qualified ? `${simple}(?:::${simple})*` : simple;
  const capturing = ({ source }: RegExp, flags: string): RegExp =>
    new RegExp(source.replace("NAME", `(${word})(?!${wordCharacter})`), flags);
  const anyOf = (patterns: readonly RegExp[], flags: string): RegExp => {
    const sources = patterns.map(({ source }) => source.replace("NAME", `${simple}(?!${wordCharacter})`));
    return new RegExp(sources.join("|") || "(?!)", flags);
  };
  return {
    family,
    opaque: anyOf(syntax.opaque, "gm"),
    qualified: syntax.qualified ?? false,
    definitions: syntax.definitions.map(([kind, pattern]) => ({ kind, pattern: capturing(pattern, "dy") })),
    lists: (syntax.lists ?? []).map(([kind, body, member]) => ({
      kind,
      body: new RegExp(body, "dy"),
      member: capturing(member, "dgm"),
    })),
    container: syntax.container && new RegExp(syntax.container, "y"),
    unrelated: anyOf(syntax.unrelated, "my"),
    local: anyOf(syntax.locals, "my"),
  };
}
