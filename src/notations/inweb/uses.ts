// Finds the uses of chunks in code, and tells them from code that merely looks like one.

import type { CodeLine, Use } from "../../model/chunk.ts";
import { remember } from "../../model/collections.ts";
import type { Delimiters } from "../../model/conventions.ts";
import { quoteForRegExp } from "../../model/text.ts";
import { chunkName } from "./chunk-header.ts";
import { type Literal, LiteralSkipper, literalsOf } from "./literals.ts";

export interface UseSyntax {
  readonly delimiters: Delimiters;
  /** Whether a chunk of this name is defined in the same file. */
  readonly isDefined: (name: string) => boolean;
}

const longestName = 2_000;
const scanners = new Map<readonly Literal[], Map<string, RegExp>>();

/** Replaces each line that has uses, or escaped ones. */
export function markUses(lines: CodeLine[], language: string | undefined, syntax: UseSyntax): void {
  if (!lines.some(({ text }) => text.includes(syntax.delimiters[0]))) return;
  const found = scan(`${lines.map(({ text }) => text).join("\n")}\n`, language, syntax);
  let lineStart = 0;
  for (let index = 0, next = 0; next < found.length; index++) {
    const line = lines[index] as CodeLine;
    const first = next;
    while (next < found.length && (found[next] as Use).start <= lineStart + line.text.length) next++;
    if (next > first) lines[index] = withoutEscapes(line, found.slice(first, next), lineStart);
    lineStart += line.text.length + 1;
  }
}

function scannerFor(literals: readonly Literal[], open: string): RegExp {
  const source = (): string => [quoteForRegExp(open), ...literals.map((literal) => `(${literal.open})`)].join("|");
  return remember(
    remember(scanners, literals, () => new Map()),
    open,
    () => new RegExp(source(), "g"),
  );
}

function scan(code: string, language: string | undefined, syntax: UseSyntax): Use[] {
  const [open] = syntax.delimiters;
  const literals = literalsOf(language);
  const scanner = scannerFor(literals, open);
  const skipper = new LiteralSkipper(code);
  const last = code.lastIndexOf(open);
  const uses: Use[] = [];
  scanner.lastIndex = 0;
  for (let match = scanner.exec(code); match && match.index <= last; match = scanner.exec(code)) {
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

/** A backslash before a use makes it plain text, and is itself dropped. The line starts at `lineStart` in its chunk. */
function withoutEscapes(line: CodeLine, candidates: readonly Use[], lineStart: number): CodeLine {
  const uses: Use[] = [];
  const escapes: number[] = [];
  let { text } = line;
  let shift = lineStart;
  for (const { name, start, end } of candidates) {
    if (text[start - shift - 1] !== "\\") uses.push({ name, start: start - shift, end: end - shift });
    else {
      text = text.slice(0, start - ++shift) + text.slice(start - shift + 1);
      escapes.push(start - shift);
    }
  }
  // A copy is as long as it need be, where a list that has grown has room to spare.
  return { ...line, text, uses: uses[0] && uses.slice(), escapes: escapes.length > 0 ? escapes : undefined };
}
