// A short cut for the commonest block. markdown-it would try every rule on each of its lines, and then do so again.
import type { StateBlock } from "markdown-it";
import { type BlockRule, startOfLine } from "./context.ts";

/** What no other block rule starts with. */
const plainStart = /[A-Za-z("']|[^\0-\x7f\s]|`(?!``)|\/\/\w|\$[^$]|\*+[A-Za-z]/y;

function startsPlainly(state: StateBlock, line: number): boolean {
  plainStart.lastIndex = startOfLine(state, line);
  return state.sCount[line] === state.blkIndent && plainStart.test(state.src);
}

export const plainParagraph: BlockRule = (state, startLine, endLine) => {
  let end = startLine;
  for (; end < endLine && !state.isEmpty(end); end++) if (!startsPlainly(state, end)) return false;
  // The term of a definition list may stand a line apart from its definition.
  if (end + 1 < endLine && ":~".includes(state.src.charAt(startOfLine(state, end + 1)))) return false;
  const content =
    state.level === 0 && state.blkIndent === 0
      ? state.src.slice(state.bMarks[startLine], state.eMarks[end - 1])
      : state.getLines(startLine, end, state.blkIndent, false);
  if (content.trim().length < content.length) return false;
  state.line = end;
  state.push("paragraph_open", "p", 1).map = [startLine, end];
  const text = state.push("inline", "", 0);
  text.content = content;
  text.map = [startLine, end];
  text.children = [];
  state.push("paragraph_close", "p", -1);
  return true;
};
