// MkDocs' boxes, which hold what is indented under them: `!!! note "Title"`, `??? note` and `=== "Tab"`.
import type { StateBlock } from "markdown-it";
import { readIndentedBox } from "../../../../prose/boxes.ts";
import { type BlockRule, textOfLine } from "../context.ts";
import { pushAdmonition, pushTab, readLines } from "./tokens.ts";

/** The end of the lines from `start` on that are indented further than `line`. */
export function endOfIndented(state: StateBlock, line: number, endLine: number, start = line + 1): number {
  let end = start;
  for (let next = end; next < endLine; next++) {
    if (state.isEmpty(next)) continue;
    if ((state.sCount[next] ?? 0) <= (state.sCount[line] ?? 0)) break;
    end = next + 1;
  }
  return end;
}

/** Unlike `readLines`, this leaves a body that is indented by eight spaces as code. */
function readBody(state: StateBlock, line: number, end: number): void {
  const { blkIndent } = state;
  const usual = (state.sCount[line] ?? 0) + 4;
  state.line = line + 1;
  if ((state.sCount[state.skipEmptyLines(line + 1)] ?? 0) >= usual) {
    state.blkIndent = usual;
    state.md.block.tokenize(state, line + 1, end);
    state.blkIndent = blkIndent;
  }
  readLines(state, state.line, end);
}

export const indentedBox: BlockRule = (state, line, endLine, silent) => {
  const box = readIndentedBox(textOfLine(state, line));
  if (!box || silent) return box !== undefined;
  const { marker, kind, title } = box;
  const body = (): void => readBody(state, line, endOfIndented(state, line, endLine));
  if (kind === undefined) {
    pushTab(state, line, { label: title ?? "", selected: marker.includes("+"), startsSet: marker.includes("!") }, body);
  } else {
    const fold = marker === "!!!" ? undefined : marker === "???" ? "closed" : "open";
    pushAdmonition(state, line, { kind, title, fold }, body);
  }
  return true;
};
