// `[Section Title]` and `[text](Section Title)`, which CommonMark does not read as links to sections.
import type { StateInline } from "markdown-it";
import { oneLine } from "../../../model/text.ts";
import { contextOf, type InlineRule, matchHere, pushLink } from "./context.ts";

const titleAlone = /(?<!\w)\[([^[\]]{1,500})\]/y;
const textAndTitle = /\[([^[\]]{1,500})\]\(([^\s()]{1,200}\s(?:[^()]|\([^()]{0,200}\)){1,200})\)/y;

function linkToSection(state: StateInline, pattern: RegExp): boolean {
  const match = state.linkLevel > 0 ? undefined : matchHere(state, pattern);
  if (!match) return false;
  const [whole, text = "", title = text] = match;
  const href = contextOf(state).host.section(oneLine(title));
  if (href === undefined) return false;
  const start = state.pos;
  pushLink(state, "section_link_open", href, start + 1, start + 1 + text.length);
  state.pos = start + whole.length;
  return true;
}

export const sectionTitle: InlineRule = (state, silent) => !silent && linkToSection(state, titleAlone);

/** A title of one word is an ordinary address, which the host resolves. */
export const sectionAddress: InlineRule = (state, silent) => !silent && linkToSection(state, textAndTitle);
