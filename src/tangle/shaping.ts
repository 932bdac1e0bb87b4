// What a language may change about expansion.
import type { Definition, Piece } from "../link/linked.ts";
import type { CodeLine, Wrapper } from "../model/chunk.ts";
import type { TangledLines } from "./lines.ts";

/** `replaced` is the start of the text after the use, for which `close` stands. */
export type Brackets = readonly [open: string, close: string, replaced?: string];

export interface Shaping {
  linesOf(piece: Piece): readonly CodeLine[];
  wrapperOf(piece: Piece): Wrapper | undefined;
  /** What goes round this expansion. May hold line breaks. */
  bracketsAt(site: UseSite): Brackets | undefined;
  /** The comment, if any, that ends this piece and would swallow code that is joined on after it. */
  commentEnding(piece: Piece): string;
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

export const unshaped: Shaping = {
  linesOf: ({ chunk }) => chunk.lines,
  wrapperOf: ({ chunk }) => chunk.wrapper,
  bracketsAt: () => undefined,
  commentEnding: () => "",
};
