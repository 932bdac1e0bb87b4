// Finds where a file's top-level definitions start, by its layout. A mistake here costs only a heading.
import { CodeAbove } from "../../languages/context.ts";
import type { Language } from "../../languages/index.ts";
import { isBlank, leadingBlanks } from "../../tangle/white-space.ts";

/** It runs to the start of the next. */
export interface Part {
  readonly start: number;
  /** What it defines. */
  readonly name?: string;
}

/** A longer class is cut at its methods too. */
const longestClass = 80;
/** How many lines the head of a definition may take. */
const longestHead = 4;

const name = String.raw`(?<name>[\p{L}_$#][\p{L}\p{N}_$]*(?:(?:::|[.:-])[\p{L}_~][\p{L}\p{N}_]*)*[?!]?)`;
const modifiers = String.raw`(?:(?:export|default|declare|pub(?:\([\w ]+\))?|public|private|protected|internal|abstract|final|sealed|open|data|case|static|local|async|unsafe|inline|typedef|partial|const(?= (?:enum|fn))) +){0,5}`;
const containers = "class|interface|impl|trait|module|defmodule|namespace|object";
const keywords = `${containers}|function|def|defp|fn|func|fun|sub|proc|type|enum|struct|union|record|mod|macro_rules!|const|let|var|val|defun|defn|define|defmacro`;

const statement = String.raw`(?:if|else|for|while|switch|with|return|do|try|catch|except|await)\b`;
const receiver = String.raw`\([^()]{0,80}\) +`;
const generics = "<[^()]{0,80}>";
const isNoCall = String.raw`(?![^()]*(?:\)\s*;|=>|["'\x60]))`;

/** In the order in which they are tried. */
const patterns = [
  // `def f`, `export class C`, `func (r R) f`, `impl T for S`, but not the `struct s` of `struct s *f()`.
  String.raw`^\(?${modifiers}(?!(?:struct|enum|union|const) \w+[ *]+\w)(?:${keywords})(?:\*|${generics})? +(?:${receiver}|\(|rec +|[\w:<>]+ for )?${name}`,
  // `static int f(void) {`, and a method or a shell's function.
  String.raw`^(?!${statement})[^(){};=]{0,200}?(?<![\w.])${name} *(?:${generics})?\(${isNoCall}(?=[^;]*(?:\{|[(,]\s*$))`,
  // `LIMIT = 1`, `f :: Int`, `f <- function`.
  String.raw`^(?<name>[A-Z][A-Z\d_]+(?= *[=:])|[a-z]\w*(?= +:: | *<- *function))`,
].map((source) => new RegExp(source, "u"));

const carriesOn = /^(?:[{})\]]|(?:end|else|elif|except|finally|catch|fi|done|esac|where|then|do)\b)/;
const isContainer = new RegExp(`^${modifiers}(?:${containers})\\b`);

/** Call it within `withGrammars`. The first part starts at line 0. */
export function outline(lines: readonly string[], language: Language): Part[] {
  const above = [CodeAbove.empty(language.id)];
  for (const line of lines) above.push((above.at(-1) as CodeAbove).followedBy(line));
  const reader: Reader = {
    lines,
    codeAt: (at) => above[at]?.masked(lines[at] ?? "").trim() ?? "",
    isInCode: (at) => !["string", "comment"].includes(above[at]?.context.kind ?? ""),
  };
  const top = partsOf(reader, 0, lines.length, "");
  return top.flatMap((part, at) => {
    const end = top[at + 1]?.start ?? lines.length;
    const head = firstCode(reader, part.start, end);
    if (end - part.start <= longestClass || !isContainer.test(reader.codeAt(head))) return part;
    const indent = leadingBlanks(lines.slice(head + 1, end).find((line) => /^\s+\S/.test(line)) ?? "");
    const members = partsOf(reader, head + 1, end, indent).filter((member) => member.name);
    const named = members.map((member) => ({ ...member, name: `${part.name}.${member.name}` }));
    return [part, ...named.filter(({ start }) => indent && start > head + 1)];
  });
}

interface Reader {
  readonly lines: readonly string[];
  /** A line without its comments and the contents of its strings. */
  codeAt(line: number): string;
  isInCode(line: number): boolean;
}

/** A comment by itself goes with the definition below it, and all else that has no name stays together. */
function partsOf(reader: Reader, from: number, to: number, indent: string): Part[] {
  const starts = blockStarts(reader, from, to, indent);
  const parts: Part[] = [];
  let comment: number | undefined;
  for (const [at, start] of starts.entries()) {
    const end = starts[at + 1] ?? to;
    const head = firstCode(reader, start, end);
    if (head === end && at > 0) {
      comment ??= start;
      continue;
    }
    const defined = nameAt(reader, head, end);
    if (defined || parts.length === 0 || parts.at(-1)?.name) parts.push({ start: comment ?? start, name: defined });
    comment = undefined;
  }
  return parts;
}

/** A block starts at the margin, after a blank line or the end of a body. */
function blockStarts({ lines, isInCode }: Reader, from: number, to: number, indent: string): number[] {
  const starts = [from];
  let isInBraces = false;
  for (let at = from; at < to; at++) {
    const [line = "", previous = ""] = [lines[at], lines[at - 1]];
    if (isBlank(line) || leadingBlanks(line) !== indent) continue;
    const text = line.slice(indent.length);
    // C puts directives and labels at the margin, even within a function.
    if (isInBraces && /^(?:#|\/[/*]|\w+:\s*$)/.test(text)) continue;
    const followsBody = leadingBlanks(previous).length > indent.length && !/^\s*\*|[,\\]$/.test(previous);
    const isApart = isBlank(previous) || followsBody || /^(?:\};?|end)$/.test(previous.trim());
    if (at > from && isApart && !carriesOn.test(text) && isInCode(at)) starts.push(at);
    isInBraces = /\{\s*$/.test(text) && !/^(?:extern|namespace)\b/.test(text);
  }
  return starts;
}

/** Past comments, decorators and attributes. */
function firstCode({ codeAt }: Reader, from: number, to: number): number {
  let at = from;
  while (at < to && /^(?:$|@|#!?\[|\[\w.*\]$|template\b.*>$)/.test(codeAt(at))) at++;
  return at;
}

function nameAt({ codeAt }: Reader, head: number, end: number): string | undefined {
  let code = "";
  for (let at = head; at < Math.min(end, head + longestHead) && !/[;{:=]/.test(code); at++) code += `${codeAt(at)} `;
  if (/^(?:#|import\b|from\b|package\b|use\b|using\b)|\brequire\b/.test(code)) return undefined;
  return patterns.map((pattern) => pattern.exec(code.slice(0, 500))?.groups?.name).find(Boolean);
}
