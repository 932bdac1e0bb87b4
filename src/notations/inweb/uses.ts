// Finds what may be uses of chunks in code. Linking settles the doubtful ones, once it knows the code round them.
import { type CodeLine, forcedUse, type Use } from "../../model/chunk.ts";
import { nextWithText } from "../../model/code-lines.ts";
import { memoize } from "../../model/collections.ts";
import type { Delimiters } from "../../model/conventions.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { quoteForRegExp } from "../../model/text.ts";
import { chunkName } from "./chunk-header.ts";

export interface UseSyntax {
  readonly delimiters: Delimiters;
  /** Whether a chunk of this name is defined in the same file. */
  readonly isDefined: (name: string) => boolean;
}

const longestName = 2_000;

/** Replaces each line that has uses, or escaped ones. */
export function markUses(lines: CodeLine[], syntax: UseSyntax, file: string, diagnostics: Diagnostic[]): void {
  const opening = openingOf(syntax.delimiters);
  for (let at = nextWithText(lines, opening, 0); at < lines.length; at = nextWithText(lines, opening, at + 1)) {
    const line = withUses(lines[at] as CodeLine, syntax);
    lines[at] = line;
    if (!line.escapes || !hasDoubledEscape(line)) continue;
    const message = `of the two backslashes before ${syntax.delimiters[0]}, only one is tangled`;
    diagnostics.push(
      warning(message, { file, line: line.line }, "write three to get two, or mark the chunk (verbatim)"),
    );
  }
}

const openingOf = memoize(([open]: Delimiters) => new RegExp(quoteForRegExp(open)));

/** It is how many languages write one backslash, so the author may not know that it is an escape. */
function hasDoubledEscape({ text, escapes = [] }: CodeLine): boolean {
  return escapes.some((at) => /(?<!\\)\\$/.test(text.slice(Math.max(0, at - 2), at)));
}

/** A backslash directly before a pair of marks makes it text, and is itself dropped, wherever it stands. */
function withUses(line: CodeLine, syntax: UseSyntax): CodeLine {
  const [open, close] = syntax.delimiters;
  const source = line.text;
  const uses: Use[] = [];
  const escapes: number[] = [];
  let text = "";
  let copied = 0;
  for (let start = source.indexOf(open); start >= 0; start = source.indexOf(open, start + 1)) {
    const end = endOfPair(source, start, syntax.delimiters);
    if (end === undefined) continue;
    if (source[start - 1] === "\\") {
      text += source.slice(copied, start - 1);
      escapes.push(text.length);
      copied = start;
    } else {
      const use = useOf(source.slice(start + open.length, end - close.length), source, start, end, syntax);
      if (!use) continue;
      uses.push(escapes.length > 0 ? { ...use, start: start - escapes.length, end: end - escapes.length } : use);
    }
    start = end - 1;
  }
  if (escapes.length > 0) return { ...line, text: text + source.slice(copied), uses: uses[0] && uses, escapes };
  // A copy is as long as it need be, where a list that has grown has room to spare.
  return uses.length > 0
    ? { line: line.line, text: source, offset: line.offset, label: line.label, uses: uses.slice() }
    : line;
}

/** Just past the closing mark. Braces between the marks must balance, so `{{1, 2}, {3, 4}}` is no pair. */
function endOfPair(text: string, start: number, [open, close]: Delimiters): number | undefined {
  const from = start + open.length;
  const countsBraces = open.startsWith("{");
  let depth = 0;
  for (let at = from; at < text.length && at - from <= longestName && depth >= 0; at++) {
    if (depth === 0 && text.startsWith(close, at)) return at + close.length;
    if (text.startsWith(open, at)) return undefined;
    if (countsBraces) depth += text[at] === "{" ? 1 : text[at] === "}" ? -1 : 0;
  }
  return undefined;
}

function useOf(written: string, text: string, start: number, end: number, syntax: UseSyntax): Use | undefined {
  const name = chunkName(written);
  const isDefined = syntax.isDefined(name);
  if (!isDefined && name.startsWith(`${forcedUse} `)) return { name: name.slice(forcedUse.length + 1), start, end };
  if (name === "") return undefined;
  if (isDefined || !syntax.delimiters[0].startsWith("{") || readsAsName(written, text, start, end)) {
    return { name, start, end, looksLike: "name" };
  }
  return /[{}]/.test(name) ? undefined : { name, start, end, looksLike: "code" };
}

/** Doubled braces are common in code: `style={{top: 0}}`, `${{ matrix.os }}`, `{{ item }}`. */
function readsAsName(written: string, text: string, start: number, end: number): boolean {
  if (!/^[\p{L}_*`$\p{Extended_Pictographic}]/u.test(written) || /[$={]/.test(text.charAt(start - 1))) return false;
  const isAlone = /^;?[ \t]*$/.test(text.slice(end, end + 80)) && start <= 200 && text.slice(0, start).trim() === "";
  return !(isAlone ? /[{}]/ : /[{}:;=,"(]/).test(written);
}
