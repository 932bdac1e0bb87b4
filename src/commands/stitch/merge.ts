// Merges the edits made to a tangled file with those made to the web since it was tangled.
import { diffExactly, type Hunk } from "./diff.ts";

export interface Merged {
  /** Each line, with the index of the edited file's line that it is, or that it stands before. */
  readonly lines: { readonly text: string; readonly at: number }[];
  /** Where the two sides part, as an index into each. */
  readonly conflicts: { readonly inWeb: number; readonly inFile: number }[];
}

/** Changes that merely touch are no conflict. Those that overlap, or add different lines at one place, are. */
export function merge(base: readonly string[], web: readonly string[], file: readonly string[]): Merged {
  const merged: Merged = { lines: [], conflicts: [] };
  const hunks = [
    ...lineByLine(diffExactly(base, web)).map((hunk) => ({ ...hunk, side: web })),
    ...lineByLine(diffExactly(base, file)).map((hunk) => ({ ...hunk, side: file })),
  ].sort((one, other) => one.oldStart - other.oldStart || one.oldEnd - other.oldEnd);
  let [inBase, inWeb, inFile] = [0, 0, 0];
  const keepUntil = (end: number): void => {
    for (; inBase < end; inBase++, inWeb++) merged.lines.push({ text: base[inBase] as string, at: inFile++ });
  };
  for (let next = 0; next < hunks.length; ) {
    const first = next;
    const { oldStart } = hunks[first] as Hunk;
    let { oldEnd } = hunks[next++] as Hunk;
    const overlaps = (hunk: Hunk): boolean => hunk.oldStart < oldEnd || hunk.oldEnd === oldStart;
    while (hunks[next] && overlaps(hunks[next] as Hunk)) oldEnd = Math.max(oldEnd, (hunks[next++] as Hunk).oldEnd);
    keepUntil(oldStart);

    const group = hunks.slice(first, next);
    const linesOf = (side: readonly string[], start: number): readonly string[] => {
      const growth = group.reduce((sum, hunk) => sum + (hunk.side === side ? growthOf(hunk) : 0), 0);
      return side.slice(start, start + oldEnd - oldStart + growth);
    };
    const [ofWeb, ofFile] = [linesOf(web, inWeb), linesOf(file, inFile)];
    const isFromWeb = group.every(({ side }) => side === web);
    const isAgreed = ofWeb.length === ofFile.length && ofWeb.every((text, at) => text === ofFile[at]);
    if (!isFromWeb && !isAgreed && group.some(({ side }) => side === web)) merged.conflicts.push({ inWeb, inFile });
    for (const [at, text] of (isFromWeb ? ofWeb : ofFile).entries()) {
      merged.lines.push({ text, at: inFile + (isFromWeb ? 0 : at) });
    }
    [inBase, inWeb, inFile] = [oldEnd, inWeb + ofWeb.length, inFile + ofFile.length];
  }
  keepUntil(base.length);
  return merged;
}

const growthOf = (hunk: Hunk): number => hunk.newEnd - hunk.newStart - (hunk.oldEnd - hunk.oldStart);

/** So that both sides may make one change alike, and one of them another beside it. */
function lineByLine(hunks: readonly Hunk[]): Hunk[] {
  return hunks.flatMap((hunk) => {
    if (growthOf(hunk) !== 0) return hunk;
    return Array.from({ length: hunk.oldEnd - hunk.oldStart }, (_, at) => {
      const [oldStart, newStart] = [hunk.oldStart + at, hunk.newStart + at];
      return { oldStart, oldEnd: oldStart + 1, newStart, newEnd: newStart + 1 };
    });
  });
}

/** How many lines one text would have to lose and gain to become the other. */
export function distance(one: readonly string[], other: readonly string[]): number {
  return diffExactly(one, other).reduce((sum, hunk) => sum + 2 * (hunk.oldEnd - hunk.oldStart) + growthOf(hunk), 0);
}
