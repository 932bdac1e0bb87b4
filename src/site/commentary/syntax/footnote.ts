// Footnotes: Inweb's `[1]`, with `[1] Text` at the end of the paragraph, and GitHub's `[^why]`, with `[^why]: Text`.
import type { StateBlock, Token } from "markdown-it";
import { memoize } from "../../../model/collections.ts";
import { type BlockRule, contextOf, type InlineRule, matchHere, startOfLine, textOfLine } from "./context.ts";

const cue = /\[(\d{1,9}|\^[^\s[\]]{1,100})\]/y;
const namedStart = /^\[(\^[^\s[\]]{1,100})\]:[ \t]*/;
const numberedStart = /^\[(\d{1,9})\](?:[ \t]+|$)/;
const continuationIndent = 4;

export const footnoteCueRule: InlineRule = (state, silent) => {
  const match = silent || state.linkLevel > 0 ? undefined : matchHere(state, cue);
  const label = match?.[1]?.toLowerCase();
  if (!match || label === undefined) return false;
  const end = state.pos + match[0].length;
  const isLink = state.src[end] === "(" && !label.startsWith("^");
  if (isLink || !contextOf(state).cite(label, () => state.push("footnote_cue", "", 0))) return false;
  state.pos = end;
  return true;
};

/** A note is the last line to start with its number, and has a cue before it. Otherwise `[1]` is just text. */
const noteStartsIn = memoize(({ src: source }: StateBlock) => {
  const seen = new Set<string>();
  const starts = new Map<string, number>();
  for (const { 0: label, index } of source.matchAll(/\[\d{1,9}\]/g)) {
    let before = index - 1;
    while (source[before] === " ") before--;
    if (seen.has(label) && source[before] === "\n") starts.set(label, index);
    seen.add(label);
  }
  return new Set(starts.values());
});

function skipLabel(state: StateBlock, line: number, label: string): void {
  state.bMarks[line] = startOfLine(state, line) + label.length;
  state.tShift[line] = 0;
  state.sCount[line] = state.blkIndent;
}

/** Marks where a note starts. It runs on to the next note or heading, so other rules read all of its text. */
export const numberedNote: BlockRule = (state, line, _endLine, silent) => {
  const match = numberedStart.exec(textOfLine(state, line));
  if (!match || contextOf(state).conventions.footnotes === false) return false;
  if (!noteStartsIn(state).has(startOfLine(state, line))) return false;
  if (silent) return true;
  if (state.level > 0) return false;
  state.push("numbered_note", "", 0).info = match[1] ?? "";
  skipLabel(state, line, match[0]);
  return false;
};

export const namedNote: BlockRule = (state, startLine, endLine, silent) => {
  const match = namedStart.exec(textOfLine(state, startLine));
  if (!match || contextOf(state).conventions.footnotes === false) return false;
  if (silent) return true;
  state.push("named_note_open", "", 1).info = match[1]?.toLowerCase() ?? "";
  state.blkIndent += continuationIndent;
  skipLabel(state, startLine, match[0]);
  state.md.block.tokenize(state, startLine, endLine);
  state.blkIndent -= continuationIndent;
  state.line = Math.max(state.line, startLine + 1);
  state.push("named_note_close", "", -1);
  return true;
};

/** Parts a paragraph's tokens into its body and its notes. */
export function separateNotes(tokens: readonly Token[]): { body: Token[]; notes: [label: string, Token[]][] } {
  const body: Token[] = [];
  const notes: [string, Token[]][] = [];
  const outer: Token[][] = [];
  let current = body;
  for (const token of tokens) {
    if (token.type === "named_note_open") outer.push(current);
    if (token.type === "heading_open" && token.level === 0) current = body;
    if (token.type === "named_note_close") current = outer.pop() ?? body;
    else if (token.type === "named_note_open" || token.type === "numbered_note") {
      current = [];
      notes.push([token.info, current]);
    } else current.push(token);
  }
  return { body, notes };
}
