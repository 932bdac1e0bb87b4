// All that we know of a programming language. Only its names are required.

export interface Language {
  /** In lower case, and shiki's name for it where shiki has one. */
  readonly id: string;
  /** As Inweb writes it, where that is not just the id with a capital. */
  readonly name?: string;
  /** The first is the one that a target gets. */
  readonly extensions: readonly string[];
  readonly aliases?: readonly string[];
  /** Whole names of files, in lower case, such as `makefile`. */
  readonly fileNames?: readonly string[];

  readonly comments?: Comments;
  /** Its ordinary strings, longest quote first. */
  readonly quotes?: readonly Quote[];
  /** Lets plain code do without the grammar. Without it, the grammar is asked every time. */
  readonly plainCode?: PlainCode;
  /** Every form of comment and string, for a language that is read by our own lexer and not by a grammar. */
  readonly literals?: readonly LiteralForm[];
  /** The lines that are commands for a shell, and so are read as the shell reads them. */
  readonly shellLines?: RegExp;
  /** From a line that matches, the grammar cannot be trusted. */
  readonly beyondGrammar?: RegExp;
  /** Code that the grammar is known to take for a literal, and which is hidden from it. Global. */
  readonly misread?: RegExp;
  /** The lines of a string need the indent of the code round them. */
  readonly indentsStrings?: boolean;
  /** Matches the start of a line that opens an item of a list, whose further lines belong under its first. */
  readonly listMarks?: RegExp;
  /** Matches the text before or after a use, where that applies to one statement only. */
  readonly governs?: { readonly before: RegExp; readonly after?: RegExp };
  /** Matches the text before `{{`, followed by the braces and what they hold, where they are the language's own. */
  readonly ownBraces?: RegExp;

  /** Finds its identifiers. */
  readonly parser?: Parser;

  readonly constant?: ConstantForm;
  /** NAME stands for the symbol. */
  readonly conditionals?: { readonly ifDefined: string; readonly ifNotDefined: string; readonly end: string };
  readonly lineDirective?: LineDirective;
  /** Its tools look for a comment that names the source map. */
  readonly linksSourceMap?: boolean;
}

/** Languages of one family share the rules in `names/`, and link to one another. */
export type Family = "c" | "csharp" | "go" | "java" | "javascript" | "php" | "python" | "ruby" | "rust";

export interface Parser {
  /** tree-sitter's name for it. */
  readonly grammar: string;
  readonly family: Family;
}

export interface Comments {
  readonly line?: string;
  readonly block?: readonly [open: string, close: string];
}

export interface Quote {
  readonly mark: string;
  /** The characters that need a backslash, besides the mark and the backslash. Absent in a string with no escapes. */
  readonly special?: string;
  readonly multiline?: boolean;
}

/** To match too much only costs time, since the grammar then decides. */
export interface PlainCode {
  /** Matches every line on which a comment or string could start and run on to the next. */
  readonly runsOn: RegExp;
  /** Matches the start of any literal that `comments` and `quotes` don't describe. */
  readonly otherLiterals?: RegExp;
}

export interface LiteralForm {
  readonly kind: "comment" | "string";
  /** Has no capturing group. */
  readonly open: RegExp;
  /** Gives a sticky pattern for the rest, up to and including its end. */
  readonly rest: (opening: string) => RegExp;
  /** Otherwise it ends with its line, unless that ends in a backslash. */
  readonly multiline?: boolean;
  /** The mark that ends it wherever it stands, if it has one. */
  readonly close?: string;
}

/** Gives a definition with one line for each line of the value, or nothing if the language has no such thing. */
export type ConstantForm = (name: string, value: string, parameters: string | undefined) => string | undefined;

export interface LineDirective {
  /** A path in the form that the directive takes. */
  quote(path: string): string;
  write(line: number, quotedPath: string): string;
  /** The compiler looks for the path beside the tangled file, rather than where it is run. */
  readonly isFileRelative?: boolean;
  /** The lines, by index, above which a directive would change the program. */
  barredAbove?(lines: readonly string[]): ReadonlySet<number>;
}
