// Finds where a box that opens with `:::` or `///` closes.
import type { StateBlock } from "markdown-it";
import { readBoxFence } from "../../../../prose/boxes.ts";
import { textOfLine } from "../context.ts";

export interface Extent {
  /** The closing line, or else the end of what holds the box. */
  readonly end: number;
  readonly closed: boolean;
  /** The lines that are in no fence of code and no inner box. */
  readonly own: readonly number[];
}

/** Pandoc pairs the markers as brackets, and VitePress by their lengths. Where they agree, so does this. */
export function boxExtentOf(state: StateBlock, opener: number, endLine: number, marker: string): Extent {
  const inner: string[] = [];
  const own: number[] = [];
  let code: string | undefined;
  let lastCloser: number | undefined;
  let line = opener + 1;
  for (; line < endLine; line++) {
    if (state.isEmpty(line)) continue;
    const text = textOfLine(state, line).trimEnd();
    const fence = code === undefined ? readBoxFence(text) : undefined;
    if ((state.sCount[line] ?? 0) < state.blkIndent) break;
    if (code !== undefined) code = text.startsWith(code) && /^(?:`+|~+)$/.test(text) ? undefined : code;
    else if (!fence || fence.marker[0] !== marker[0]) {
      code = /^(?:[-*+] +|\d{1,9}[.)] +)?(`{3,}(?!.*`)|~{3,})/.exec(text)?.[1];
      if (inner.length === 0) own.push(line);
    } else if (fence.info) inner.push(fence.marker);
    else {
      const opened = inner.pop();
      const isOurs = fence.marker === marker && opened !== marker && opened !== undefined;
      if (opened === undefined || (isOurs && opened.length < marker.length)) return { end: line, closed: true, own };
      lastCloser = line;
    }
  }
  // VitePress lets one line close two boxes.
  return lastCloser === undefined ? { end: line, closed: false, own } : { end: lastCloser, closed: true, own };
}
