// Narrows a long file to the lines near its edits, so that a stitch costs little more than the tangle that checks it.

import { commonEnd } from "../../model/text.ts";
import type { TangledLine } from "../../tangle/lines.ts";
import { textsOf } from "./changes.ts";
import { diffExactly } from "./diff.ts";
import type { Edited } from "./edited.ts";
import type { Line } from "./lines.ts";

export interface Focus extends Pick<Edited, "tangled" | "lines"> {
  /** The lines that are left out, each with the tangled line that it still is. */
  readonly rest: readonly { readonly line: Line; readonly old: TangledLine }[];
}

/** Enough to show how the chunks round an edit are indented, and to let a deletion slide. */
const context = 60;

export function focusOn({ tangled, lines }: Edited): Focus {
  const focus = { tangled: [] as TangledLine[], lines: [] as Line[], rest: [] as Focus["rest"][number][] };
  const [old, fresh] = [textsOf(tangled), textsOf(lines)];
  const same = commonEnd(old, fresh);
  const end = { oldStart: tangled.length, oldEnd: tangled.length, newEnd: lines.length };
  let [row, line] = [0, 0];
  for (const [at, hunk] of [
    ...diffExactly(old.slice(0, old.length - same), fresh.slice(0, fresh.length - same)),
    end,
  ].entries()) {
    const [from, to] = [at === 0 ? 0 : row + context, hunk === end ? Infinity : hunk.oldStart - context];
    for (; row < hunk.oldStart; row++, line++) {
      const pair = { old: tangled[row] as TangledLine, line: lines[line] as Line };
      if (row >= from && row < to) focus.rest.push(pair);
      else {
        focus.tangled.push(pair.old);
        focus.lines.push(pair.line);
      }
    }
    while (row < hunk.oldEnd) focus.tangled.push(tangled[row++] as TangledLine);
    while (line < hunk.newEnd) focus.lines.push(lines[line++] as Line);
  }
  return focus;
}
