// The tokens that every spelling of an admonition or a tab comes down to.
import type { StateBlock, Token } from "markdown-it";
import { type Admonition, alertFields } from "./kinds.ts";

/** Reads some lines as blocks by themselves, without as much of their indent as the first has. */
export function readLines(state: StateBlock, start: number, end: number): void {
  const { blkIndent, lineMax, parentType } = state;
  state.lineMax = end;
  state.parentType = "box";
  for (let line = state.skipEmptyLines(start); line < end; line = state.skipEmptyLines(state.line)) {
    state.blkIndent = Math.max(0, state.sCount[line] ?? 0);
    state.md.block.tokenize(state, line, end);
    state.line = Math.max(state.line, line + 1);
  }
  Object.assign(state, { blkIndent, lineMax, parentType, line: end });
}

/** Puts what `readBody` pushes between the tokens `NAME_open` and `NAME_close`. */
export function pushAround(
  state: StateBlock,
  name: string,
  line: number,
  fields: Partial<Token>,
  readBody: () => void,
): void {
  Object.assign(state.push(`${name}_open`, "", 1), { map: [line, line + 1], ...fields });
  readBody();
  state.push(`${name}_close`, "", -1);
}

export function pushAdmonition(state: StateBlock, line: number, admonition: Admonition, readBody: () => void): void {
  pushAround(state, "alert", line, alertFields(admonition), readBody);
}

export interface Tab {
  /** As Markdown. */
  readonly label: string;
  readonly selected?: boolean;
  /** Does not join the tabs just above it. */
  readonly startsSet?: boolean;
}

export function pushTab(state: StateBlock, line: number, tab: Tab, readBody: () => void): void {
  if (state.tokens.at(-1)?.type === "tabs_close" && !tab.startsSet) {
    state.tokens.pop();
    state.level++;
  } else state.push("tabs_open", "", 1);
  pushAround(state, "tab", line, { content: tab.label, info: tab.selected ? "selected" : "" }, readBody);
  state.push("tabs_close", "", -1);
}
