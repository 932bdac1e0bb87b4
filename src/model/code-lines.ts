// Searches of a chunk's lines. Few lines are of interest to any one pass, so the passes spend their time in these
// small loops, which V8 soon optimises for them all. Each gives the number of lines if it finds none.
import type { CodeLine } from "./chunk.ts";

/** The first line from `start` on that has uses. */
export function nextWithUses(lines: readonly CodeLine[], start: number): number {
  let index = start;
  while (index < lines.length && !(lines[index] as CodeLine).uses) index++;
  return index;
}

/** The first line from `start` on whose text matches. The pattern is neither global nor sticky. */
export function nextWithText(lines: readonly CodeLine[], pattern: RegExp, start: number): number {
  let index = start;
  while (index < lines.length && !pattern.test((lines[index] as CodeLine).text)) index++;
  return index;
}
