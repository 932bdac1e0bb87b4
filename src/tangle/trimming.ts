// Takes the white space off both ends of what a top-level chunk expands to, and then its common indent, as Org does.

import type { Piece } from "../link/linked.ts";
import type { Wrapper } from "../model/chunk.ts";
import { withoutCommonIndent } from "../model/indent.ts";
import { TangledLines } from "./lines.ts";
import { isBlank } from "./white-space.ts";

/** `roots` are the top-level chunks, each with the line at which it starts. */
export function trimmed(lines: TangledLines, roots: readonly { piece: Piece; line: number }[]): TangledLines {
  if (!roots.some(({ piece }) => piece.chunk.wrapper?.trims)) return lines;
  const result = new TangledLines();
  for (const [at, { piece, line }] of roots.entries()) {
    const [{ wrapper }, end] = [piece.chunk, roots[at + 1]?.line ?? lines.length];
    if (wrapper?.trims) copyTrimmed(lines, line, end, wrapper, result);
    else result.copy(lines, line, end);
  }
  return result;
}

/** Adds the lines of `from` between `start` and `end` to `to`. */
function copyTrimmed(from: TangledLines, start: number, end: number, wrapper: Wrapper, to: TangledLines): void {
  const { before, after, trims } = wrapper;
  const [first, last] = [start + before.length, end - after.length];
  const own = from.texts.slice(first, last);
  const texts = [...(trims?.start && trims.end ? withoutCommonIndent(own) : own)];
  const hasText = (text: string): boolean => !isBlank(text);
  const top = trims?.start ? Math.max(0, texts.findIndex(hasText)) : 0;
  const bottom = trims?.end ? Math.max(top, texts.findLastIndex(hasText)) : texts.length - 1;
  if (trims?.start) texts[top] = texts[top]?.replace(/^[ \t]+/, "") ?? "";
  if (trims?.end) texts[bottom] = texts[bottom]?.replace(/(?<![ \t])[ \t]+$/, "") ?? "";

  to.copy(from, start, first);
  // Blank code beside a prologue or epilogue is trimmed away with the line break between them.
  const vanishes = trims?.start !== trims?.end && own.every(isBlank);
  if (own.length === 0 && !vanishes) to.push("");
  else if (!vanishes) {
    for (let at = top; at <= bottom; at++) from.texts[first + at] = texts[at] ?? "";
    to.copy(from, first + top, first + bottom + 1);
  }
  to.copy(from, last, end);
}
