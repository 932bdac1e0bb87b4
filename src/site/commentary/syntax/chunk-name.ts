// The name of a chunk in prose, between the delimiters that code uses for it.
import { oneLine } from "../../../model/text.ts";
import { contextOf, type InlineRule } from "./context.ts";

const longestName = 500;

export const chunkNameRule: InlineRule = (state, silent) => {
  const { conventions, host } = contextOf(state);
  if (!conventions.chunkDelimiters) return false;
  const [open, close] = conventions.chunkDelimiters;
  if (!state.src.startsWith(open, state.pos)) return false;
  const start = state.pos + open.length;
  const rest = state.src.slice(start, Math.min(start + longestName, state.posMax));
  const length = rest.indexOf(close);
  if (length <= 0) return false;

  const name = oneLine(rest.slice(0, length));
  if (host.chunk(name)) {
    if (!silent) state.push("chunk_name", "a", 0).info = name;
    state.pos = start + length + close.length;
    return true;
  }
  // An unknown name stays as it was written: `<<a thing>>` must not be read as a tag.
  if (!open.endsWith("<")) return false;
  if (!silent) state.pending += open;
  state.pos = start;
  return true;
};
