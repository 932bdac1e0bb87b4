// Where notations differ in meaning, as data. Later stages read these, and never a notation's name.

export interface Rules {
  /**
   * What goes before the second and later lines of an expansion:
   * - `leading`: the white space that opens the line of the use;
   * - `column`: as much white space as brings it to the column of the use, tabs kept;
   * - `adjacent`: the run of blanks directly before the use;
   * - `prefix`: all the text before the use, back to any other use;
   * - `repeat`: all the text on both sides of the use, on every line;
   * - `none`: nothing.
   */
  readonly indent: "leading" | "column" | "adjacent" | "prefix" | "repeat" | "none";
  /** `indent`: empty lines get the indent too. `keep`: they stay empty. `clear`: so do lines of blanks. */
  readonly blankLines: "indent" | "keep" | "clear";
  /** What becomes of a line that holds nothing but the use of a chunk without lines. */
  readonly emptyUse: "keep-line" | "drop-line";
  /**
   * `drop-line` tangles without the line and `drop-use` without the use, and both warn. `error-if-tangled` only warns
   * of one that reaches no target, and leaves a gap for it in a chunk that is printed.
   */
  readonly undefinedUse: "error" | "error-if-tangled" | "drop-line" | "drop-use";
  /** `error-if-tangled` only warns of a cycle that has no part in any target. */
  readonly cycle: "error" | "error-if-tangled";
  /** Where `name...` may stand for a longer name. */
  readonly abbreviations: "none" | "uses" | "everywhere";
  /** Whether a named chunk that nothing uses draws a warning. */
  readonly warnOfUnused: boolean;
  /** Whether a chunk's later parts are numbered under the paragraph that uses it, as its first part is. */
  readonly nestsContinuations?: boolean;
  /** Whether a file of the author's own, where a target would go, is no fault: the target is then left out. */
  readonly givesWay?: boolean;
  /** Inweb's conventions and language features apply: constants, braces round chunks, predeclarations. */
  readonly languageFeatures: boolean;
  /** Without those, constants are still tangled, as C's macros. */
  readonly macros?: boolean;
  /**
   * How stitching writes a new line of code that would be misread, as holding a use or a marker: each match of the
   * regular expression is replaced, with `$&` for the match. Without this, such a line is refused.
   */
  readonly escape?: { readonly pattern: string; readonly replacement: string };
}

/** The commonest choices. A reader lists only where it differs. */
export const usualRules: Rules = {
  indent: "leading",
  blankLines: "keep",
  emptyUse: "drop-line",
  undefinedUse: "error",
  cycle: "error",
  abbreviations: "none",
  warnOfUnused: true,
  languageFeatures: false,
};
