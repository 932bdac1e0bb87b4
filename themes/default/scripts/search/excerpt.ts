// Marks the matches in a text, and cuts it down to the stretch round the longest.
import type { Marked } from "./contract.ts";
import { fold } from "./terms.ts";

const lead = 50;
const length = 170;

export function excerptOf(text: string, terms: readonly string[]): Marked {
  const match = startOfLongestMatch(mark(text, terms));
  const start = match > lead ? boundaryNear(text, match - lead) : 0;
  const end = boundaryNear(text, start + length);
  return mark(`${start > 0 ? "…" : ""}${text.slice(start, end).trim()}${end < text.length ? "…" : ""}`, terms);
}

function startOfLongestMatch(stretches: Marked): number {
  let longest = { start: 0, length: 0 };
  let start = 0;
  for (const [index, { length }] of stretches.entries()) {
    if (index % 2 && length > longest.length) longest = { start, length };
    start += length;
  }
  return longest.start;
}

/** The next space, if there is one soon; never the middle of a character. */
function boundaryNear(text: string, offset: number): number {
  const space = text.slice(offset, offset + 20).indexOf(" ");
  return offset + (space >= 0 ? space : Number(/[\udc00-\udfff]/.test(text.charAt(offset))));
}

export function mark(text: string, terms: readonly string[]): Marked {
  // Folding each unit to exactly one keeps the offsets those of `text`.
  const folded = text.replace(/[^ -@[-~]/g, (unit) => fold(unit)[0] ?? unit);
  const matched = new Uint8Array(text.length);
  for (const term of terms.filter(Boolean)) {
    for (let at = folded.indexOf(term); at >= 0; at = folded.indexOf(term, at + 1)) {
      const isInsideWord = /^[a-z]{2}|^[A-Z][a-z]/.test(text.slice(Math.max(at - 1, 0), at + 1)) && at > 0;
      const isTooSlight = term.length < 3 && /[a-z]/.test(text.charAt(at + term.length)) && term < "\x7f";
      if (!isInsideWord && !isTooSlight) matched.fill(1, at, at + term.length);
    }
  }
  const stretches: string[] = [];
  for (let start = 0; start < text.length; ) {
    const next = matched.indexOf(1 - (stretches.length % 2), start);
    const end = next < 0 ? text.length : next;
    stretches.push(text.slice(start, end));
    start = end;
  }
  return stretches;
}
