// Narrows markdown-it's HTML rules to the tags that we keep. Any other is text, and Markdown carries on round it.
import { startsAllowedHtml } from "../allowed-html.ts";
import { type BlockRule, type InlineRule, textOfLine } from "./context.ts";

const longestTagStart = "</blockquote>".length;

export function allowedBlock(htmlBlock: BlockRule): BlockRule {
  return (state, startLine, endLine, silent) =>
    startsAllowedHtml(textOfLine(state, startLine)) && htmlBlock(state, startLine, endLine, silent);
}

export function allowedInline(htmlInline: InlineRule): InlineRule {
  return (state, silent) =>
    startsAllowedHtml(state.src.slice(state.pos, state.pos + longestTagStart)) && htmlInline(state, silent);
}
