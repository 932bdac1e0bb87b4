// Bounds far above real use, so that hostile or mistaken input is refused quickly.

export const limits = {
  /** Bytes in one file that we read as text. */
  fileSize: 32 * 1024 * 1024,
  /** Lines in one such file. This and the next two keep a build within 1 GB of heap. */
  fileLines: 1_000_000,
  /** Paragraphs in one web. */
  paragraphs: 100_000,
  /** Lines that are not blank, and signs that may be markup, in the commentary of one page. */
  commentaryPieces: 500_000,
  /** Chunks within chunks. */
  nestingDepth: 20_000,
  /** Computed uses within what other computed uses print or are given. */
  nestedRuns: 100,
  /** Lists and quotations within one another in commentary, where a list and its item count as two. */
  commentaryDepth: 100,
  /** Files that the commentary of one page includes, and their characters in all. */
  includedFiles: 2_000,
  includedSize: 8 * 1024 * 1024,
  /** Lines that are not blank, and signs that may be markup, in the Markdown among them. */
  includedPieces: 200_000,
  /** Included files within one another. */
  includeDepth: 20,
  /** Characters of HTML that the formulas of one page are typeset to. A short one takes about 500. */
  typesetSize: 16 * 1024 * 1024,
  /** Characters in the source of one formula. */
  formulaSize: 50_000,
  /** Characters in the source of a diagram that is still drawn. */
  diagramSize: 20_000,
  /** Parts in a paragraph's number. Paragraphs nested deeper are numbered as siblings. */
  numberDepth: 64,
  /** Characters in all the tangled files of a web. */
  expandedSize: 128 * 1024 * 1024,
  /** Lines and expansions in all the tangled files of a web. */
  expandedLines: 3_000_000,
  /** Characters in a tangled file whose identifiers are still linked. */
  parsedSize: 8 * 1024 * 1024,
  /** Characters in a line that is still highlighted. */
  highlightedLine: 2_000,
} as const;
