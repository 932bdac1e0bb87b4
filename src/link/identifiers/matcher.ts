// Turns a language's table of patterns into the few expressions that scanning runs.
import { parserOf } from "../../languages/index.ts";
import { remember } from "../../model/collections.ts";
import type { IdentifierKind } from "./identifier.ts";
import { anyOtherSyntax, type Syntax, syntaxes } from "./syntaxes.ts";

export interface Matcher {
  /** Names link only within a family of languages. */
  readonly family: string;
  readonly opaque: RegExp;
  readonly word: RegExp;
  readonly definitions: readonly (readonly [IdentifierKind, RegExp])[];
  readonly lists: readonly (readonly [IdentifierKind, body: RegExp, member: RegExp])[];
  readonly container?: RegExp;
  readonly unrelated: RegExp;
  readonly local: RegExp;
}

const wordCharacter = "[\\w$\\u00aa-\\uffff]";
const matchers = new Map<string, Matcher>();

/** Languages of one family, such as C and InC, get the same object. */
export function matcherFor(language: string): Matcher {
  const syntax = syntaxes.find(({ languages }) => languages.includes(language)) ?? anyOtherSyntax;
  const family = parserOf(language)?.family ?? syntax.languages[0] ?? "";
  return remember(matchers, family, () => compile(syntax, family));
}

export function matchAt(pattern: RegExp | undefined, text: string, index: number): RegExpExecArray | null {
  if (!pattern) return null;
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
    word: new RegExp(word, "g"),
    definitions: syntax.definitions.map(([kind, pattern]) => [kind, capturing(pattern, "dy")]),
    lists: (syntax.lists ?? []).map(([kind, body, member]) => [kind, new RegExp(body, "dy"), capturing(member, "dgm")]),
    container: syntax.container && new RegExp(syntax.container, "y"),
    unrelated: anyOf(syntax.unrelated, "my"),
    local: anyOf(syntax.locals, "my"),
  };
}
