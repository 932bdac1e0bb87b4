// Finds the uses of chunks in code, and tells them from code that merely looks like one.
import type { CodeLine, Use } from "../../model/chunk.ts";
import { addTo, remember } from "../../model/collections.ts";
import type { Delimiters } from "../../model/conventions.ts";
import { chunkName } from "./chunk-header.ts";
import { LiteralSkipper, literalsOf } from "./literals.ts";

export interface UseSyntax {
  readonly delimiters: Delimiters;
  /** Whether a chunk of this name is defined in the same file. */
  readonly isDefined: (name: string) => boolean;
}

const longestName = 2_000;
const scanners = new Map<string, RegExp>();

export function quoteForRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
}

export function withUses(lines: CodeLine[], language: string | undefined, syntax: UseSyntax): CodeLine[] {
  if (!lines.some(({ text }) => text.includes(syntax.delimiters[0]))) return lines;
  const candidates = new Map<CodeLine, Use[]>();
  let index = 0;
  let lineStart = 0;
  for (const { name, start, end } of scan(`${lines.map(({ text }) => text).join("\n")}\n`, language, syntax)) {
    let line = lines[index];
    for (; line && start > lineStart + line.text.length; line = lines[++index]) lineStart += line.text.length + 1;
    if (line) addTo(candidates, line, { name, start: start - lineStart, end: end - lineStart });
  }
  return lines.map((line) => {
    const uses = candidates.get(line);
    return uses ? withoutEscapes(line, uses) : line;
  });
}

function scan(code: string, language: string | undefined, syntax: UseSyntax): Use[] {
  const literals = literalsOf(language);
  const pattern = [quoteForRegExp(syntax.delimiters[0]), ...literals.map(({ open }) => `(${open})`)].join("|");
  const scanner = remember(scanners, pattern, () => new RegExp(pattern, "g"));
  const skipper = new LiteralSkipper(code);
  const uses: Use[] = [];
  scanner.lastIndex = 0;
  for (let match = scanner.exec(code); match; match = scanner.exec(code)) {
    const literal = literals[match.indexOf(match[0], 1) - 1];
    const use = literal ? undefined : useAt(code, match.index, syntax);
    if (use) uses.push(use);
    scanner.lastIndex = literal ? skipper.skip(literal, scanner.lastIndex) : (use?.end ?? match.index + 1);
  }
  return uses;
}

function useAt(code: string, start: number, { delimiters, isDefined }: UseSyntax): Use | undefined {
  const [open, close] = delimiters;
  const from = start + open.length;
  let to = from;
  for (; !code.startsWith(close, to); to++) {
    if (code[to] === "\n" || to - from > longestName || code.startsWith(open, to)) return undefined;
  }
  const written = code.slice(from, to);
  const use = { name: chunkName(written), start, end: to + close.length };
  if (use.name === "") return undefined;
  return isDefined(use.name) || !open.startsWith("{") || readsAsName(written, code, use) ? use : undefined;
}

/**
 * Doubled braces are common in code: `{{1, 2}, {3, 4}}`, `style={{top: 0}}`, `${{ matrix.os }}`. One that names
 * no chunk of this file is still a use, of a webwide chunk or a misspelt one, only if it reads as a name.
 */
function readsAsName(written: string, code: string, { start, end }: Use): boolean {
  if (!/^[\p{L}_*`$\p{Extended_Pictographic}]/u.test(written) || /[$={]/.test(code[start - 1] ?? "")) return false;
  const endsLine = /^;?[ \t]*\n/.test(code.slice(end, end + 80));
  const isAlone = endsLine && /(^|\n)[ \t]*$/.test(code.slice(Math.max(0, start - 80), start));
  return !(isAlone ? /[{}]/ : /[{}:;=,"(]/).test(written);
}

/** A backslash before a use makes it plain text, and is itself dropped. */
function withoutEscapes(line: CodeLine, candidates: readonly Use[]): CodeLine {
  const uses: Use[] = [];
  let text = "";
  let copied = 0;
  for (const { name, start, end } of candidates) {
    const dropped = copied - text.length;
    if (line.text[start - 1] === "\\") {
      text += line.text.slice(copied, start - 1);
      copied = start;
    } else uses.push({ name, start: start - dropped, end: end - dropped });
  }
  text += line.text.slice(copied);
  return uses.length > 0 ? { ...line, text, uses } : { ...line, text };
}
