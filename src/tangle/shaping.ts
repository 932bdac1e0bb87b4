// What a language may change about expansion.
import type { Definition, Piece } from "../link/linked.ts";
import type { CodeLine, Wrapper } from "../model/chunk.ts";
import type { Expansion, TangledLines } from "./lines.ts";

/** `replaced` is the start of the text after the use, for which `close` stands. */
export type Brackets = readonly [open: string, close: string, replaced?: string];

export interface Shaping {
  linesOf(piece: Piece): readonly CodeLine[];
  wrapperOf(piece: Piece): Wrapper | undefined;
  /** What goes round this expansion. May hold line breaks. */
  bracketsAt(site: UseSite): Brackets | undefined;
  /** What a chunk gets on top of the usual indent, given the text before its use. */
  hangingIndent(before: string, used: Definition): string;
  /** Is shown each use that shares its line with other code. */
  checkUse(site: UseSite, expansion: Expansion): void;
  /**
   * What goes before the next line of an expansion: its indent, or a part of that. A line that `isJoined` to the text
   * before its use gets none. Of an expansion with no indent, it is not asked about every line.
   */
  indentOfLine(expansion: Expansion, above: TangledLines, isJoined: boolean): string;
  /** The column at which to cut the unfinished line, so that a comment doesn't swallow the code joined on to it. */
  commentToDrop(joint: Joint): number | undefined;
  /** Is shown the whole expansion. */
  check(lines: TangledLines): void;
}

/** Beyond this, a line is taken for generated data: to look at it again for each of its uses would be slow. */
export const longestLine = 10_000;

export interface UseSite {
  readonly user: Piece;
  readonly used: Definition;
  /** The lines tangled so far. */
  readonly above: TangledLines;
  /** The text on either side of the use. */
  readonly before: string;
  readonly after: string;
}

/** Where an expansion has ended, and the line of its use goes on. */
export interface Joint {
  /** That of its last piece. */
  readonly expansion: Expansion;
  readonly lines: TangledLines;
  readonly unfinished: string;
  /** The column at which the expansion started, unless that was on a line above. */
  readonly startsAt?: number;
  /** Up to the next use, if there is one. */
  readonly after: string;
}

export const unshaped: Shaping = {
  linesOf: ({ chunk }) => chunk.lines,
  wrapperOf: ({ chunk }) => chunk.wrapper,
  bracketsAt: () => undefined,
  indentOfLine: ({ indent = "" }) => indent,
  hangingIndent: () => "",
  checkUse: () => {},
  commentToDrop: () => undefined,
  check: () => {},
};
