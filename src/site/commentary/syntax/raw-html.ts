// Narrows markdown-it's HTML rules to the tags that we keep. Any other is text, and Markdown carries on round it.
import type { StateBlock } from "markdown-it";
import { memoize } from "../../../model/collections.ts";
import { startsAllowedHtml } from "../allowed-html.ts";
import { type BlockRule, type InlineRule, startOfLine, textOfLine } from "./context.ts";

const longestTagStart = "</blockquote>".length;

const lastCommentEnd = memoize(({ src }: StateBlock) => src.lastIndexOf("-->"));

/** Left to CommonMark, such a comment would hide the rest of the text. */
function opensEndlessComment(state: StateBlock, line: number): boolean {
  const start = startOfLine(state, line);
  return state.src.startsWith("<!--", start) && lastCommentEnd(state) < start;
}

export function allowedBlock(htmlBlock: BlockRule): BlockRule {
  return (state, startLine, endLine, silent) =>
    startsAllowedHtml(textOfLine(state, startLine)) &&
    !opensEndlessComment(state, startLine) &&
    htmlBlock(state, startLine, endLine, silent);
}

export function allowedInline(htmlInline: InlineRule): InlineRule {
  return (state, silent) =>
    startsAllowedHtml(state.src.slice(state.pos, state.pos + longestTagStart)) && htmlInline(state, silent);
}
