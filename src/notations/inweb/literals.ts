// Where a language's strings and comments lie, since what looks like a use of a chunk there is only text.
import { languageId } from "../../languages/index.ts";

export interface Literal {
  /** A regular expression without groups. */
  readonly open: string;
  /** A line break, for a comment that runs to the end of its line. */
  readonly close: string;
  readonly escapes?: boolean;
  readonly multiline?: boolean;
}

const toLineEnd = (open: string): Literal => ({ open, close: "\n" });
const block = (open: string, close: string): Literal => ({ open, close, multiline: true });
const long = (quote: string): Literal => ({ open: quote, close: quote, escapes: true, multiline: true });

const double: Literal = { open: '"', close: '"', escapes: true };
/** Not an apostrophe within a word, though a string may have a prefix such as `f` or `rb`. */
const single: Literal = { open: String.raw`(?<=\b[bfruBFRU]{1,2}|\W|^)'`, close: "'", escapes: true };
const character: Literal = { open: String.raw`'(?=\\.[^'\n]{0,8}'|[^\\\n]')`, close: "'", escapes: true };
const regex: Literal = { open: "(?<=[(,=:!&|?[] ?|return )/(?![/*>])", close: "/", escapes: true };
const hash = toLineEnd(String.raw`(?<![$\\])#`);
const slashes = [toLineEnd("//"), block(String.raw`/\*`, "*/")];

const table: readonly (readonly [languages: string, literals: readonly Literal[]])[] = [
  ["c inc cpp csharp rust zig", [...slashes, double, character]],
  ["java kotlin scala swift", [...slashes, long('"""'), double, character]],
  ["go", [...slashes, block("`", "`"), double, character]],
  ["javascript jsx typescript tsx", [...slashes, long("`"), double, single, regex]],
  ["php", [...slashes, double, single]],
  ["python", [hash, long('"""'), long("'''"), double, single]],
  ["perl ruby r", [hash, double, single]],
  ["julia nim elixir", [hash, long('"""'), double, character]],
  ["lua", [block(String.raw`--\[\[`, "]]"), toLineEnd("--"), double, single]],
  ["haskell", [toLineEnd("-- "), block(String.raw`\{-`, "-}"), double, character]],
  ["ocaml fsharp", [block(String.raw`\(\*(?!\))`, "*)"), double, character]],
  ["common-lisp emacs-lisp scheme racket clojure", [toLineEnd(String.raw`(?<!\\);`), double]],
  ["pascal", [block(String.raw`\{`, "}"), { open: "'", close: "'" }, { open: '"', close: '"' }]],
  ["inform6", [toLineEnd("!"), block('"', '"'), { open: "'", close: "'" }]],
  ["inform7", [block(String.raw`\[`, "]"), block('"', '"')]],
  ["acme", [toLineEnd(";"), double, character]],
];

const byLanguage = new Map(table.flatMap(([names, literals]) => names.split(" ").map((name) => [name, literals])));

const none: readonly Literal[] = [];

export function literalsOf(language: string | undefined): readonly Literal[] {
  return byLanguage.get(languageId(language)) ?? none;
}

/** Steps over the literals of one text. A literal that never closes was none, and costs only one search. */
export class LiteralSkipper {
  readonly #text: string;
  readonly #unclosedUntil = new Map<Literal, number>();

  constructor(text: string) {
    this.#text = text;
  }

  /** Where the code resumes after a literal whose opening mark ends at `from`. */
  skip(literal: Literal, from: number): number {
    if (from < (this.#unclosedUntil.get(literal) ?? 0)) return from;
    const text = this.#text;
    let at = from;
    for (; at < text.length; at++) {
      if (text.startsWith(literal.close, at)) return at + literal.close.length;
      if (text[at] === "\n" && !literal.multiline) break;
      if (text[at] === "\\" && literal.escapes) at++;
    }
    this.#unclosedUntil.set(literal, at);
    return from;
  }
}
