// Scripts, styles and components. The Markdown within a component is read, as it is within MkDocs' `<div markdown>`.
// The token of a tag that is left out has the tag's name as its `info`.
import type { StateBlock, StateInline } from "markdown-it";
import { memoize } from "../../../model/collections.ts";
import { startsAllowedHtml } from "../allowed-html.ts";
import { anyTag, type ForeignTag, foreignTagsIn } from "../foreign-html.ts";
import { endOfIndented } from "./boxes/indented.ts";
import { readLines } from "./boxes/tokens.ts";
import { type BlockRule, type InlineRule, startOfLine } from "./context.ts";

const tagReaderOf = memoize(({ src }: StateBlock | StateInline) => foreignTagsIn(src));

function foreignTagAt(state: StateBlock | StateInline, offset: number): ForeignTag | undefined {
  if (state.src[offset] !== "<" || startsAllowedHtml(state.src.slice(offset, offset + 20))) return undefined;
  return tagReaderOf(state)(offset);
}

export const foreignInline: InlineRule = (state, silent) => {
  const tag = foreignTagAt(state, state.pos);
  if (!tag || tag.end > state.posMax) return false;
  const content = state.src.slice(state.pos, tag.end);
  if (!silent) Object.assign(state.push("html_inline", "", 0), { content, info: tag.name });
  state.pos = tag.end;
  return true;
};

function endOfTagWithMarkdown({ src }: StateBlock, start: number): number | undefined {
  anyTag.lastIndex = start;
  const [whole, , , attributes = ""] = anyTag.exec(src) ?? [];
  return whole && startsAllowedHtml(whole) && /\smarkdown(?:=|\s|$)/.test(attributes)
    ? start + whole.length
    : undefined;
}

/** A tag with nothing after it on its last line. What is indented under it is not code. */
export const tagRoundMarkdown: BlockRule = (state, startLine, endLine, silent) => {
  const start = startOfLine(state, startLine);
  const foreign = foreignTagAt(state, start);
  const end = foreign?.end ?? endOfTagWithMarkdown(state, start);
  if (end === undefined) return false;
  let last = startLine;
  while (last < endLine && (state.eMarks[last] ?? end) < end) last++;
  if (last >= endLine || state.src.slice(end, state.eMarks[last]).trim() !== "") return false;
  if (silent) return true;
  const content = state.src.slice(start, end);
  Object.assign(state.push("html_block", "", 0), { content, info: foreign?.name ?? "", map: [startLine, last + 1] });
  state.line = last + 1;
  if (content.lastIndexOf("</") >= 0 || content.endsWith("/>")) return true;
  const inner = endOfIndented(state, startLine, endLine, last + 1);
  // No token holds these lines, since a tag among them may close later. They still count towards the limit on nesting.
  state.level++;
  readLines(state, last + 1, inner);
  state.level--;
  return true;
};
