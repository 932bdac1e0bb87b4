// Pandoc's footnotes that are written where they are cited: `^[like this]`.
import type { Token } from "markdown-it";
import { contextOf, type InlineRule, type SyntaxContext } from "./context.ts";

/** `parse` reads the text of a note. */
export function inlineNote(
  parse: (text: string, context: SyntaxContext, changes: Partial<SyntaxContext>) => Token[],
): InlineRule {
  return (state, silent) => {
    const context = contextOf(state);
    const { addNote, conventions } = context;
    if (silent || !addNote || conventions.footnotes === false || !state.src.startsWith("^[", state.pos)) return false;
    const end = state.linkLevel > 0 ? -1 : state.md.helpers.parseLinkLabel(state, state.pos + 1);
    if (end < 0) return false;
    const content = state.src.slice(state.pos + "^[".length, end).trim();
    // Neither `^[a-z]+` nor `2^[x](address)` is one.
    const isProse = /\s/.test(content) || /[\p{L}.,]/u.test(state.src.charAt(state.pos - 1));
    if (!content || !isProse || /[(*+{[]/.test(state.src.charAt(end + 1))) return false;
    const block = (type: string, nesting: -1 | 0 | 1, fields: Partial<Token> = {}): Token =>
      Object.assign(new state.Token(type, "p", nesting), { block: true }, fields);
    const text = block("inline", 0, { content, children: parse(content, context, { addNote: undefined }) });
    addNote(state.push("footnote_cue", "", 0), [block("paragraph_open", 1), text, block("paragraph_close", -1)]);
    state.pos = end + 1;
    return true;
  };
}
