// A chunk's lines while they are being rewritten. Uses are set off by a character that no source can hold.
import type { CodeLine } from "../../model/chunk.ts";

const mark = "\0";

/** Starts a line that is already as it should be in the chunk, with no indent to take off. */
export const asItIs = mark + mark;

/** The part of a line between two columns. */
export function marked({ text, uses = [] }: CodeLine, from = 0, to = text.length): string {
  let result = "";
  let copied = from;
  for (const { start, end } of uses) {
    if (start < copied || end > to) continue;
    // A use may run over several lines of the source, but it is one line of the chunk.
    result += text.slice(copied, start) + mark + text.slice(start, end).replaceAll("\n", "\r") + mark;
    copied = end;
  }
  return result + text.slice(copied, to);
}

export function unmarked(line: string): string {
  return line.replaceAll(mark, "").replaceAll("\r", "\n");
}

/** Each use as it is written, and where it starts in the unmarked line. */
export function usesIn(line: string): [start: number, written: string][] {
  return Array.from(line.matchAll(/\0[^\0]+\0/g), (use, at) => [use.index - 2 * at, unmarked(use[0])]);
}

/** Changes the text of a line, but not its uses. */
export function outsideUses(line: string, change: (text: string) => string): string {
  const uses = line.match(/\0[^\0]+\0/g) ?? [];
  return change(line.replace(/\0[^\0]+\0/g, mark)).replace(/\0/g, () => uses.shift() ?? "");
}
