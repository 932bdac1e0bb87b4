// Reads one listing by itself: what is code, where its top-level items start, and what they seem to define.
import type { IdentifierKind } from "./identifier.ts";
import { type Matcher, matchAt } from "./matcher.ts";

export interface NameCandidate {
  readonly name: string;
  readonly kind: IdentifierKind;
  readonly start: number;
}

export interface Scan {
  readonly matcher: Matcher;
  /** The listing, with blanks for its comments and strings. */
  readonly code: string;
  /** Where its outermost lines start, after their indent. */
  readonly outermost: ReadonlySet<number>;
  /** Where its items start, such as functions: the outermost lines, less those that only carry on. */
  readonly items: readonly number[];
  /** Definitions, provided that the listing itself stands at the top level of its file. */
  readonly candidates: readonly NameCandidate[];
}

export function scanListing(text: string, matcher: Matcher): Scan {
  const code = text.replace(matcher.opaque, blanked);
  const outermost = outermostLines(code, matcher);
  return {
    matcher,
    code,
    outermost: new Set(outermost),
    items: outermost.filter((start) => !"{})]".includes(code.charAt(start))),
    candidates: outermost.flatMap((start) => definitionsAt(code, start, matcher)),
  };
}

/** A string leaves its quotes behind, so that the words on either side of it are not taken for neighbours. */
function blanked(opaque: string): string {
  const blanks = opaque.includes("\n") ? opaque.replace(/[^\n]/g, " ") : " ".repeat(opaque.length);
  return opaque[0] === '"' || opaque[0] === "'" ? `"${blanks.slice(1)}` : blanks;
}

const visible = /\S/g;

/** The lines that are indented least, and those directly inside a container such as a namespace. */
function outermostLines(code: string, { container }: Matcher): number[] {
  const lines: { start: number; indent: number }[] = [];
  let least = Number.POSITIVE_INFINITY;
  visible.lastIndex = 0;
  while (visible.test(code)) {
    const start = visible.lastIndex - 1;
    const indent = start - code.lastIndexOf("\n", start) - 1;
    lines.push({ start, indent });
    // Preprocessor lines often stand at the margin, whatever the code round them does.
    if (code[start] !== "#") least = Math.min(least, indent);
    visible.lastIndex = code.indexOf("\n", start) + 1 || code.length;
  }
  const starts: number[] = [];
  const enclosing: number[] = [];
  let level = least;
  let opening = false;
  for (const { start, indent } of lines) {
    if (opening && indent > level) {
      enclosing.push(level);
      level = indent;
    }
    while (indent < level && enclosing.length > 0) level = enclosing.pop() ?? level;
    if (indent <= level) starts.push(start);
    opening = indent <= level && matchAt(container, code, start) !== null;
  }
  return starts;
}

function definitionsAt(code: string, start: number, { definitions, lists }: Matcher): NameCandidate[] {
  const found: NameCandidate[] = [];
  const take = (kind: IdentifierKind, match: RegExpExecArray, offset: number): void => {
    found.push({ kind, name: match[1] ?? "", start: offset + (match.indices?.[1]?.[0] ?? 0) });
  };
  for (const [kind, pattern] of definitions) {
    const match = matchAt(pattern, code, start);
    if (!match) continue;
    take(kind, match, 0);
    break;
  }
  for (const [kind, body, member] of lists) {
    const list = matchAt(body, code, start);
    for (const match of list?.[1]?.matchAll(member) ?? []) take(kind, match, list?.indices?.[1]?.[0] ?? 0);
  }
  // Underscores alone are a use of a chunk.
  return found.filter(({ name }) => /^(?!\d)(?!_+$)/.test(name));
}
