// `[Section Title]` and `[text](Section Title)`, which are not links to CommonMark.
import { contextOf, type InlineRule, matchHere, oneLine, pushLink } from "./context.ts";

const link = /\[([^[\]]{1,500})\](?:\(((?:[^()]|\([^()]{0,200}\)){1,200})\))?/y;

export const sectionLink: InlineRule = (state, silent) => {
  const match = silent || state.linkLevel > 0 ? undefined : matchHere(state, link);
  if (!match) return false;
  const [whole, text = "", title] = match;
  const isSubscript = title === undefined && /\w/.test(state.src.charAt(state.pos - 1));
  const href = isSubscript ? undefined : contextOf(state).host.section(oneLine(title ?? text));
  if (href === undefined) return false;
  const start = state.pos;
  pushLink(state, "section_link_open", href, start + 1, start + 1 + text.length);
  state.pos = start + whole.length;
  return true;
};
