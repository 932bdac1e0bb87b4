// Follows code that is too plain to need a grammar. It gives up at the first doubt, and never finds a place to be a string.
import { remember } from "../model/collections.ts";
import { quoteForRegExp } from "../model/text.ts";
import type { Language, Quote } from "./language.ts";

/** What a line of plain code leaves open: nothing, a block comment, or a long string. */
export type Open = "nothing" | "comment" | Quote;

const openers = new Map<Language, RegExp>();
/** Code within a string, unless it is only a name: it could hold quotes of its own. */
const interpolation = /[$#\\][({](?![\w.]{0,80}[)}])/;

/** Gives nothing if it cannot be sure. */
export function openAfterLine(language: Language, before: Open, text: string): Open | undefined {
  if (before === "nothing" && language.plainCode?.runsOn.test(text) === false) return before;
  const after = follow(language, before, text);
  return after === "line comment" ? "nothing" : after;
}

/** Whether the place after `start`, the start of a line, is certainly code. */
export function endsInCode(language: Language, before: Open, start: string): boolean {
  return follow(language, before, start) === "nothing";
}

export function hasNoLiterals(language: Language, text: string): boolean {
  return text.search(openerOf(language)) < 0;
}

function follow(language: Language, before: Open, text: string): Open | "line comment" | undefined {
  const { comments, quotes, plainCode } = language;
  if (!plainCode) return undefined;
  const opener = openerOf(language);
  let open = before;
  for (let at = 0; ; ) {
    if (open !== "nothing") {
      const end = open === "comment" ? commentEnd(language, text, at) : stringEnd(open, text, at);
      if (end === undefined) return undefined;
      if (end < 0) return open === "comment" || open.multiline ? open : undefined;
      at = end;
    }
    opener.lastIndex = at;
    const match = opener.exec(text);
    if (!match) return "nothing";
    const { line, block, quote } = match.groups ?? {};
    // In `$#`, `a//b` or `[/*]` the same marks may be something else.
    if ((line ?? block) !== undefined && /[^\s{(]/.test(text.charAt(match.index - 1))) return undefined;
    // A backslash may continue a comment, and Lua's `--[[` opens a block.
    if (line !== undefined) return text.endsWith("\\") || text[opener.lastIndex] === "[" ? undefined : "line comment";
    const opened = block === undefined ? quotes?.find(({ mark }) => mark === quote) : comments && "comment";
    if (!opened) return undefined;
    open = opened;
    at = opener.lastIndex;
  }
}

function openerOf(language: Language): RegExp {
  return remember(openers, language, () => makeOpener(language));
}

function makeOpener({ comments, quotes = [], plainCode }: Language): RegExp {
  const named = (name: string, marks: readonly (string | undefined)[]): string =>
    `(?<${name}>${marks.flatMap((mark) => (mark ? quoteForRegExp(mark) : [])).join("|") || "(?!)"})`;
  const marks = quotes.map(({ mark }) => mark);
  const other = plainCode?.otherLiterals?.source ?? "(?!)";
  const kinds = [named("line", [comments?.line]), named("block", [comments?.block?.[0]]), other, named("quote", marks)];
  return new RegExp(kinds.join("|"), "g");
}

/** These two give the place after the end, -1 if it is not on this line, and nothing if in doubt. */
function commentEnd({ comments }: Language, text: string, from: number): number | undefined {
  const [open = "", close = ""] = comments?.block ?? [];
  const end = text.indexOf(close, from);
  // In some languages comments nest.
  if (text.slice(from, end < 0 ? undefined : end + 1).includes(open)) return undefined;
  return end < 0 ? end : end + close.length;
}

function stringEnd({ mark, special }: Quote, text: string, from: number): number | undefined {
  let end = from;
  while (end < text.length && !text.startsWith(mark, end)) end += special !== undefined && text[end] === "\\" ? 2 : 1;
  const body = text.slice(from, end);
  const isDoubtful = special === undefined ? body.endsWith("\\") : interpolation.test(body);
  if (isDoubtful || (special?.includes("`") && body.includes("`"))) return undefined;
  return end >= text.length ? -1 : end + mark.length;
}
