// Reads one listing by itself: what is code, where its top-level items start, and what they seem to define.
import { memoize } from "../../model/collections.ts";
import type { IdentifierKind } from "./identifier.ts";
import { type Matcher, matchAt, matchesAt } from "./matcher.ts";

export interface NameCandidate {
  readonly name: string;
  readonly kind: IdentifierKind;
  readonly start: number;
}

export interface Scan {
  readonly matcher: Matcher;
  /** The listing, with blanks for its comments and strings. */
  readonly code: string;
  /** Where its outermost lines start, after their indent, in order. */
  readonly outermost: readonly number[];
  /** Where its items start, such as functions: the outermost lines, less those that only carry on. */
  readonly items: readonly number[];
}

export function scanListing(text: string, matcher: Matcher): Scan {
  const code = text.replace(matcher.opaque, blanked);
  const outermost = outermostLines(code, matcher);
  return { matcher, code, outermost, items: outermost.filter((start) => !"{})]".includes(code.charAt(start))) };
}

/** Definitions, provided that the listing itself stands at the top level of its file. */
export const candidatesIn = memoize(({ code, outermost, matcher }: Scan): readonly NameCandidate[] => {
  const found: NameCandidate[] = [];
  for (const start of outermost) addDefinitionsAt(code, start, matcher, found);
  // Underscores alone are a use of a chunk.
  return found.filter(({ name }) => /^(?!\d)(?!_+$)/.test(name));
});

const blanks = (text: string): string => " ".repeat(text.length);

/** A string leaves its quotes behind, so that the words on either side of it are not taken for neighbours. */
function blanked(opaque: string): string {
  const first = opaque[0] === '"' || opaque[0] === "'" ? '"' : " ";
  const rest = opaque.slice(1);
  return first + (rest.includes("\n") ? rest.replace(/[^\n]+/g, blanks) : blanks(rest));
}

const visible = /\S/g;

/** The lines that are indented least, and those directly inside a container such as a namespace. */
function outermostLines(code: string, { container }: Matcher): number[] {
  const lineStarts: number[] = [];
  const indents: number[] = [];
  let least = Number.POSITIVE_INFINITY;
  visible.lastIndex = 0;
  while (visible.test(code)) {
    const start = visible.lastIndex - 1;
    let indent = 0;
    while (indent < start && code[start - indent - 1] !== "\n") indent++;
    lineStarts.push(start);
    indents.push(indent);
    // Preprocessor lines often stand at the margin, whatever the code round them does.
    if (indent < least && code[start] !== "#") least = indent;
    visible.lastIndex = code.indexOf("\n", start) + 1 || code.length;
  }
  const starts: number[] = [];
  const enclosing: number[] = [];
  let level = least;
  let opening = false;
  for (let line = 0; line < indents.length; line++) {
    const start = lineStarts[line] as number;
    const indent = indents[line] as number;
    if (opening && indent > level) {
      enclosing.push(level);
      level = indent;
    }
    while (indent < level && enclosing.length > 0) level = enclosing.pop() ?? level;
    if (indent <= level) starts.push(start);
    opening = indent <= level && container !== undefined && matchesAt(container, code, start);
  }
  return starts;
}

function addDefinitionsAt(code: string, start: number, { definitions, lists }: Matcher, found: NameCandidate[]): void {
  for (const { kind, pattern } of definitions) {
    const match = matchAt(pattern, code, start);
    if (!match) continue;
    found.push(candidateOf(kind, match, 0));
    break;
  }
  for (const { kind, body, member } of lists) {
    const list = matchAt(body, code, start);
    if (!list) continue;
    for (const match of list[1]?.matchAll(member) ?? [])
      found.push(candidateOf(kind, match, list.indices?.[1]?.[0] ?? 0));
  }
}

function candidateOf(kind: IdentifierKind, match: RegExpExecArray, offset: number): NameCandidate {
  return { kind, name: match[1] ?? "", start: offset + (match.indices?.[1]?.[0] ?? 0) };
}
