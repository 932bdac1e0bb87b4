// The settings of a `Conventions { }` block. An absent one means: as the notation or language has it.

export type Delimiters = readonly [open: string, close: string];

/** What Inweb 7's contents put in place of `|`, `//`, `$`, `$$`, `[` and `]`. An empty mark is switched off. */
export type SimplifiedMarks = Readonly<
  Partial<Record<"code" | "reference" | "maths" | "displayedMaths" | "footnoteOpen" | "footnoteClose", string>>
>;

export interface Conventions {
  // Reading
  readonly commentary?: "markdown" | "simplified";
  readonly purpose?: "plain" | "italic" | "none";
  readonly abbreviations?: "none" | "uses" | "everywhere";
  readonly chunkDelimiters?: Delimiters | false;
  readonly tagDelimiters?: Delimiters | false;
  /** The pattern is a JavaScript regular expression, whose first group is the label's name. */
  readonly labels?: { readonly pattern: string; readonly replacement?: string };
  readonly simplifiedMarks?: SimplifiedMarks;
  // Weaving
  readonly styledChunkNames?: boolean;
  /** Names of chunks, and lines of comments, that are written in another markup: each as Markdown. */
  readonly shownAs?: Readonly<Record<string, string>>;
  /** `[[this]]` is code, in prose and in chunk names, as in noweb. */
  readonly quotedCode?: boolean;
  readonly maths?: boolean;
  readonly footnotes?: boolean;
  /** Curly quotes, dashes and ellipses in prose. */
  readonly smartPunctuation?: boolean;
  readonly paragraphNumbersVisible?: boolean;
  readonly sequentialParagraphs?: boolean;
  readonly sequentialSections?: boolean;
  // Tangling
  readonly metadataDelimiters?: Delimiters | false;
  readonly enforceNamespaces?: boolean;
  readonly keepOpeningBlankLines?: boolean;
  readonly keepClosingBlankLines?: boolean;
  /** What is tangled before and after each expansion. May hold line breaks. */
  readonly chunkBrackets?: Delimiters | false;
  readonly earlyIncludes?: boolean;
  readonly earlyTypedefs?: boolean;
  readonly earlyStructs?: boolean;
  readonly predeclareFunctions?: boolean;
}
