// What comments and strings look like in each language.
import { quoteForRegExp } from "../../model/text.ts";

export interface Enclosure {
  readonly kind: "comment" | "string";
  /** Has no capturing group. */
  readonly open: RegExp;
  /** Gives a sticky pattern for the rest, up to and including its end. */
  readonly rest: (opening: string) => RegExp;
  /** Otherwise it ends with its line, unless that ends in a backslash. */
  readonly multiline?: boolean;
  /** The characters that need a backslash in such a string, besides its quote. Absent where there are no escapes. */
  readonly special?: string;
}

function through(close: string): RegExp {
  return new RegExp(`.*?${quoteForRegExp(close)}`, "sy");
}

function fixed(rest: RegExp): () => RegExp {
  return () => rest;
}

function toEndOfLine(open: RegExp): Enclosure {
  return { kind: "comment", open, rest: fixed(/.*[^\\]$/sy) };
}

function comment(open: RegExp, rest: RegExp): Enclosure {
  return { kind: "comment", open, rest: fixed(rest), multiline: true };
}

function raw(open: RegExp, rest: Enclosure["rest"]): Enclosure {
  return { kind: "string", open, rest, multiline: true };
}

function quoted(quote: string, multiline = false, special = ""): Enclosure {
  // Up to a quote that no odd run of backslashes precedes. To match escape by escape would take stack for each.
  const rest = new RegExp(String.raw`.*?${quote}(?<!(?<!\\)(?:\\\\)*\\${quote})`, "sy");
  return { kind: "string", open: new RegExp(quote), rest: fixed(rest), multiline, special };
}

/** A stretch that is all matched by its opening, such as a character literal. */
function whole(open: RegExp): Enclosure {
  return { kind: "string", open, rest: fixed(/(?:)/y) };
}

const slashes = [toEndOfLine(/\/\//), comment(/\/\*/, through("*/"))];
const hash: Enclosure = { kind: "comment", open: /(?<![$\\{])#/, rest: fixed(/.*/sy) };
const character = whole(/'(?:[^'\\]|\\.[^']{0,8})'/);
const tripleQuoted = raw(/"""/, fixed(through('"""')));
const regularExpression = whole(/\/(?<=(?:^|[(,=~:!&|?;]|return|split|if) ?\/)(?:[^/\\]|\\.){1,400}\//);
const throughMarker: Enclosure["rest"] = (opening) => new RegExp(`^\\s*${opening.replace(/\W/g, "")}$`, "y");
const hereDocument = raw(/<<[-~]?(?:["']\w+["']|[A-Za-z_]\w*)/, throughMarker);
const shellDocument = raw(/(?<![<\d])<<-? ?(?:["']\w+["']|[A-Z_]{2,}\b)/, throughMarker);
const rubyDocument = raw(/<<[-~]?(?:["']\w+["']|[A-Z_]{2,}\b)/, throughMarker);
const closers = new Map(["()", "[]", "{}", "<>"].map((pair) => [pair.charAt(0), pair.charAt(1)]));
const perlQuote = raw(/(?<![$@%&\w>-])(?:q[qwrx]?|m) ?[([{</|!]/, (opening) =>
  through(closers.get(opening.slice(-1)) ?? opening.slice(-1)),
);

const table: readonly (readonly [languages: string, enclosures: readonly Enclosure[]])[] = [
  ["c inc", [...slashes, quoted('"'), character]],
  [
    "cpp",
    [...slashes, raw(/R"[^(\s"]{0,16}\(/, (opening) => through(`)${opening.slice(2, -1)}"`)), quoted('"'), character],
  ],
  ["csharp", [...slashes, tripleQuoted, raw(/@\$?"/, fixed(/[^"]*(?:""[^"]*)*"(?!")/y)), quoted('"'), character]],
  ["go", [...slashes, raw(/`/, fixed(through("`"))), quoted('"'), character]],
  ["java scala swift zig", [...slashes, tripleQuoted, quoted('"'), character]],
  ["kotlin", [...slashes, tripleQuoted, quoted('"', false, "$"), character]],
  ["rust", [...slashes, raw(/\br#*"/, (opening) => through(`"${opening.slice(1, -1)}`)), quoted('"', true), character]],
  ["javascript typescript jsx tsx", [...slashes, regularExpression, quoted('"'), quoted("'"), quoted("`", true, "$")]],
  ["python", [hash, quoted('"""', true), quoted("'''", true), quoted('"'), quoted("'")]],
  [
    "perl",
    [
      comment(/^__(?:END|DATA)__\b/, /(?!)/y),
      comment(/^=[a-z]/, /^=cut\b.*/sy),
      raw(/^format\b[\w\s]*=\s*$/, fixed(/^\.$/y)),
      hash,
      hereDocument,
      perlQuote,
      regularExpression,
      quoted('"', true, "$@"),
      quoted("'", true),
    ],
  ],
  ["ruby", [hash, rubyDocument, quoted('"', true, "#"), quoted("'", true)]],
  ["php", [...slashes, hash, quoted('"', true, "$"), quoted("'", true)]],
  ["sh bash", [hash, shellDocument, whole(/\\["']/), quoted('"', true, "$`"), raw(/'/, fixed(through("'")))]],
  ["r julia nim awk tcl elixir yaml toml make cmake", [hash, quoted('"')]],
  ["lua", [toEndOfLine(/--/), quoted('"'), quoted("'")]],
  [
    "haskell",
    [
      comment(/\{-/, through("-}")),
      toEndOfLine(/--/),
      raw(/\[[a-z][\w.]{0,40}\|(?! )/, fixed(through("|]"))),
      quoted('"'),
      character,
    ],
  ],
  ["inform6", [toEndOfLine(/!/), raw(/"/, fixed(through('"'))), whole(/'[^']{1,40}'/)]],
  ["pascal sql", [raw(/'/, fixed(through("'")))]],
  ["text", []],
];

const byLanguage = new Map(table.flatMap(([names, enclosures]) => names.split(" ").map((id) => [id, enclosures])));
const usual = [quoted('"')];

export function enclosuresOf(language: string): readonly Enclosure[] {
  return byLanguage.get(language) ?? usual;
}
