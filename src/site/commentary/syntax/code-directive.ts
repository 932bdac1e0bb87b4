// A line that stands for a block of code from elsewhere. It becomes a fence once that code has been found.
import { readCodeDirective } from "../includes/directives.ts";
import { type BlockRule, textOfLine } from "./context.ts";

export const codeDirective: BlockRule = (state, line, _endLine, silent) => {
  const content = textOfLine(state, line).trimEnd();
  if (!/^(?:<<<|\{\{)/.test(content) || !readCodeDirective(content)) return false;
  if (silent) return true;
  state.line = line + 1;
  Object.assign(state.push("code_directive", "", 0), { content, map: [line, state.line] });
  return true;
};
