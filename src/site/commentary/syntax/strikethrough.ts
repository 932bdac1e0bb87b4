// `~struck~`, with single tildes. markdown-it's rule for double ones then turns the pair into tokens.
import type { InlineRule } from "./context.ts";

const tilde = 0x7e;

export const singleTilde: InlineRule = (state, silent) => {
  if (silent || state.src.charCodeAt(state.pos) !== tilde) return false;
  const { length, can_open, can_close } = state.scanDelims(state.pos, false);
  if (length !== 1) return false;
  // `~/bin` and `~5 ms` strike nothing.
  const open = can_open && !/[/\d]/.test(state.src.charAt(state.pos + 1));
  state.push("text", "", 0).content = "~";
  state.delimiters.push({ marker: tilde, length: 0, token: state.tokens.length - 1, end: -1, open, close: can_close });
  state.pos++;
  return true;
};
