// Finds the comments and strings of a program, a line at a time, in a language whose row lists every form of them.
import { nextMatch, quoteForRegExp } from "../model/text.ts";
import { languageNamed } from "./index.ts";
import type { LiteralForm } from "./language.ts";

/** A comment or string that has begun. */
export interface OpenedLiteral {
  readonly form: LiteralForm;
  readonly opening: string;
  readonly rest: RegExp;
}

/** The part of a comment or string that lies in one line, delimiters included. */
export interface Literal {
  readonly kind: LiteralForm["kind"];
  readonly opening: string;
  readonly start: number;
  readonly end: number;
}

const none: readonly Literal[] = [];

export class Lexer {
  /** What the last line left open. */
  inside: OpenedLiteral | undefined;
  readonly #forms: readonly LiteralForm[];
  readonly #opener: RegExp;
  readonly #mayRunOn: RegExp;

  constructor(language: string) {
    this.#forms = languageNamed(language).literals ?? [];
    this.#opener = new RegExp(this.#forms.map(({ open }) => `(${open.source})`).join("|") || "(?!)", "g");
    const lasting = this.#forms.filter(({ multiline }) => multiline).map(unclosed);
    this.#mayRunOn = new RegExp([...lasting, "\\\\$"].join("|"));
  }

  /** Like `read`, but far quicker, for a line of which only what it leaves open matters. */
  skip(text: string): void {
    if (this.inside || this.#mayRunOn.test(text)) this.read(text);
  }

  /** Skips the lines from `start` up to `end`. */
  skipLines(texts: readonly string[], start: number, end: number): void {
    for (let line = start; line < end; line++) {
      if (!this.inside) line = nextMatch(texts, this.#mayRunOn, line, end);
      if (line < end) this.read(texts[line] as string);
    }
  }

  read(text: string): readonly Literal[] {
    let literal = this.inside ? this.#follow(text, this.inside, 0, 0) : this.#next(text, 0);
    if (!literal) return none;
    const literals = [literal];
    while (literal.end < text.length) {
      literal = this.#next(text, literal.end);
      if (!literal) break;
      literals.push(literal);
    }
    return literals;
  }

  #next(text: string, from: number): Literal | undefined {
    this.#opener.lastIndex = from;
    const match = this.#opener.exec(text);
    const form = match && this.#forms[match.indexOf(match[0], 1) - 1];
    if (!form) return undefined;
    const opening = match[0];
    const opened = { form, opening, rest: form.rest(opening) };
    return this.#follow(text, opened, match.index, match.index + opening.length);
  }

  #follow(text: string, opened: OpenedLiteral, start: number, from: number): Literal {
    const { form, opening, rest } = opened;
    rest.lastIndex = from;
    const closes = rest.test(text);
    this.inside = !closes && (form.multiline || text.endsWith("\\")) ? opened : undefined;
    return { kind: form.kind, opening, start, end: closes ? rest.lastIndex : text.length };
  }
}

/** A pattern for a form's opening, unless its end plainly follows. To look further could take quadratic time. */
function unclosed({ open, close }: LiteralForm): string {
  return close === undefined ? open.source : `(?:${open.source})(?!.{0,120}?${quoteForRegExp(close)})`;
}

/** The line with spaces for its comments and a run of quotation marks for each string. Its length is the same. */
export function masked(text: string, literals: readonly { kind: string; start: number; end: number }[]): string {
  if (literals.length === 0) return text;
  let result = "";
  let from = 0;
  for (const { kind, start, end } of literals) {
    result += text.slice(from, start) + (kind === "string" ? '"' : " ").repeat(Math.min(end, text.length) - start);
    from = end;
  }
  return result + text.slice(from);
}
