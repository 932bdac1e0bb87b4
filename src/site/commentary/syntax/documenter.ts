// Documenter's links, such as `[text](@ref name)`, which only Julia can resolve. Their text is kept.
import { type InlineRule, matchHere, readInside } from "./context.ts";

const link = /\[([^[\]]{1,300})\]\(@(id|ref|extref|cite[tp]?)\b[^()]{0,200}\)/y;

export const documenterLink: InlineRule = (state, silent) => {
  const [whole, text = "", command = ""] = (silent ? undefined : matchHere(state, link)) ?? [];
  if (!whole) return false;
  const start = state.pos;
  if (command.startsWith("cite")) state.pending += `[${text}]`;
  else readInside(state, start + 1, start + 1 + text.length);
  state.pos = start + whole.length;
  return true;
};
