// Works out, for one tangled line, which stretches are the author's text and where each stands in the web.
import { diffArrays } from "diff";
import type { CodeLine } from "../model/chunk.ts";
import { partitionPoint } from "../model/collections.ts";
import type { TextRange } from "../model/text.ts";
import type { LinePart, Origin, TangledLine } from "./lines.ts";
import { isBlank } from "./white-space.ts";

/** Columns are counted from 0, in UTF-16 units. A line's stretches cover it, in order. */
export interface Stretch extends TextRange {
  /** Absent for what we added: an indent, a brace, a respelling, a prototype. */
  readonly source?: StretchSource;
}

/** The same text stands there, with no escape in the middle of it. */
export interface StretchSource extends Origin {
  readonly code: CodeLine;
  /** Where the stretch starts in `code.text`. */
  readonly index: number;
  /** Where it starts in the line of the file. */
  readonly column: number;
}

/** Beyond these, the rest counts as added. They bound the time and the stack that one line can take. */
const mostEdits = 400;
const deepest = 100;

/** An empty line of a chunk has one empty stretch. */
export function stretchesOf(line: TangledLine): Stretch[] {
  const stretches: Stretch[] = [];
  let start = 0;
  for (const part of partsOf(line, 0)) {
    for (const { text, origin, index } of betweenEscapes(part)) {
      const source = origin?.code && index !== undefined ? sourceOf(origin, origin.code, index) : undefined;
      if (source || text !== "") stretches.push({ start, end: start + text.length, source });
      start += text.length;
    }
  }
  return stretches;
}

function sourceOf({ place, file, line, expansion }: Origin, code: CodeLine, index: number): StretchSource {
  return { place, file, line, code, expansion, index, column: columnOf(code, index) };
}

/** The column, in the line of the file, of a place in a line's `text`. */
export function columnOf({ offset = 0, escapes = [] }: CodeLine, index: number): number {
  return Math.max(0, offset + index + partitionPoint(escapes, (at) => at <= index));
}

function partsOf({ text, origin }: TangledLine, depth: number): LinePart[] {
  if (!origin || origin.generated || depth > deepest) return [{ text }];
  if (origin.parts) {
    const parts: LinePart[] = [];
    for (const part of origin.parts) {
      if (part.index !== undefined) parts.push(part);
      else for (const inner of partsOf(part, depth + 1)) parts.push(inner);
    }
    return aligned(parts, text);
  }
  const code = origin.code && asWritten(origin.code, origin);
  if (!code) return [{ text }];
  return aligned([{ text: code.text, origin: code === origin.code ? origin : { ...origin, code }, index: 0 }], text);
}

/** A language's pass may have put a line of its own in place of the author's. */
function asWritten(code: CodeLine, { expansion }: Origin): CodeLine {
  const lines = expansion?.piece.chunk.lines ?? [];
  const at = partitionPoint(lines, ({ line }) => line < code.line);
  const isOnlyOne = lines[at]?.line === code.line && lines[at + 1]?.line !== code.line;
  return isOnlyOne ? (lines[at] as CodeLine) : code;
}

/** The parts as they are left in `text`, which is what they made, perhaps indented or respelt since. */
function aligned(parts: readonly LinePart[], text: string): LinePart[] {
  const made = parts.map((part) => part.text).join("");
  const indent = text.slice(0, text.length - made.length);
  if (text.endsWith(made) && isBlank(indent)) return [{ text: indent }, ...parts];

  // From the end, so that the value of `#define A A` is the second.
  const words = (whole: string): string[] => (whole.match(/[\p{L}\p{N}]+|./gsu) ?? []).reverse();
  const changes = diffArrays(words(made), words(text), { maxEditLength: mostEdits });
  if (!changes) return [{ text }];
  let from = 0;
  return changes.reverse().flatMap(({ value, added, removed }) => {
    const changed = value.reverse().join("");
    if (added) return { text: changed };
    from += changed.length;
    return removed ? [] : sliceOf(parts, from - changed.length, from);
  });
}

function sliceOf(parts: readonly LinePart[], start: number, end: number): LinePart[] {
  let offset = 0;
  return parts.flatMap((part) => {
    const [from, to] = [Math.max(0, start - offset), Math.min(part.text.length, end - offset)];
    offset += part.text.length;
    if (from >= to) return [];
    return {
      ...part,
      text: part.text.slice(from, to),
      index: part.index === undefined ? undefined : part.index + from,
    };
  });
}

function betweenEscapes(part: LinePart): LinePart[] {
  const { text, origin, index } = part;
  if (index === undefined || !origin?.code?.escapes) return [part];
  const cuts = [0, ...origin.code.escapes.map((at) => at - index).filter((at) => at > 0 && at < text.length)];
  return cuts.map((from, at) => ({ text: text.slice(from, cuts[at + 1]), origin, index: index + from }));
}
