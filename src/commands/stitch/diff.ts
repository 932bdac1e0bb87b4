// Compares two lists of lines or tokens. It is a patience diff, since the shortest one pairs up unrelated braces.
import { diffArrays } from "diff";
import { partitionPoint } from "../../model/collections.ts";
import { leadingBlanks } from "../../tangle/white-space.ts";

/** A range of the old list, and the range of the new one that replaces it. Between hunks, items pair off in order. */
export interface Hunk {
  readonly oldStart: number;
  readonly oldEnd: number;
  readonly newStart: number;
  readonly newEnd: number;
}

export type Pair = readonly [old: number, fresh: number];

/** Finding the shortest difference takes time that grows with its square. */
const mostEdits = 2_000;

export const hasWord = (text: string): boolean => /[\p{L}\p{N}]/u.test(text);

/** Items pair off only if they are equal. */
export function diffExactly(old: readonly string[], fresh: readonly string[]): Hunk[] {
  return patience(old, fresh, () => true).flatMap((hunk) => shortest(old, fresh, hunk));
}

/** Lines pair off even if their indents differ. A brace pairs only with one that has moved as its neighbour has. */
export function diffLines(old: readonly string[], fresh: readonly string[]): Hunk[] {
  const shift = ([from, to]: Pair): number =>
    leadingBlanks(fresh[to] ?? "").length - leadingBlanks(old[from] ?? "").length;
  const [oldKeys = [], newKeys = []] = [old, fresh].map((lines) => lines.map((line) => line.trim()));
  const isBlankAt = ([from]: Pair): boolean => oldKeys[from] === "";
  return patience(oldKeys, newKeys, (pair, neighbour) => isBlankAt(pair) || shift(pair) === shift(neighbour));
}

/** The pairs that lie between hunks. */
export function* pairsAround(hunks: readonly Hunk[], oldLength: number): Generator<Pair> {
  let [from, to] = [0, 0];
  for (const { oldStart, oldEnd, newEnd } of hunks) {
    while (from < oldStart) yield [from++, to++];
    [from, to] = [oldEnd, newEnd];
  }
  while (from < oldLength) yield [from++, to++];
}

/** Pairs the items that occur once on each side, grows those pairs into runs, and does the same in the gaps. */
function patience(
  old: readonly string[],
  fresh: readonly string[],
  mayFollow: (pair: Pair, neighbour: Pair) => boolean,
): Hunk[] {
  const extendsRun = (from: number, to: number, step: number): boolean =>
    old[from] === fresh[to] && mayFollow([from, to], [from - step, to - step]);
  const hunks: Hunk[] = [];
  const waiting: Hunk[] = [{ oldStart: 0, oldEnd: old.length, newStart: 0, newEnd: fresh.length }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    let { oldStart, oldEnd, newStart, newEnd } = next;
    const hasBoth = (): boolean => oldStart < oldEnd && newStart < newEnd;
    while (hasBoth() && extendsRun(oldStart, newStart, 1)) [oldStart, newStart] = [oldStart + 1, newStart + 1];
    const anchors = hasBoth() ? longestAscending(uniquePairs(old, fresh, { oldStart, oldEnd, newStart, newEnd })) : [];
    if (anchors.length === 0) {
      // Runs grow upwards only last, since a closing brace belongs with the lines above it.
      while (hasBoth() && extendsRun(oldEnd - 1, newEnd - 1, -1)) [oldEnd, newEnd] = [oldEnd - 1, newEnd - 1];
      const rest = { oldStart, oldEnd, newStart, newEnd };
      if (oldStart < oldEnd || newStart < newEnd) (oldEnd < next.oldEnd ? waiting : hunks).push(rest);
      continue;
    }
    for (const [from, to] of anchors.reverse()) {
      waiting.push({ oldStart: from + 1, oldEnd, newStart: to + 1, newEnd });
      [oldEnd, newEnd] = [from, to];
    }
    waiting.push({ oldStart, oldEnd, newStart, newEnd });
  }
  return hunks;
}

function uniquePairs(old: readonly string[], fresh: readonly string[], hunk: Hunk): Pair[] {
  const places = (items: readonly string[], start: number, end: number): Map<string, number> => {
    const found = new Map<string, number>();
    for (let at = start; at < end; at++) found.set(items[at] as string, found.has(items[at] as string) ? -1 : at);
    return found;
  };
  const inNew = places(fresh, hunk.newStart, hunk.newEnd);
  return [...places(old, hunk.oldStart, hunk.oldEnd)].flatMap(([item, from]): Pair[] => {
    const to = inNew.get(item) ?? -1;
    return from >= 0 && to >= 0 && hasWord(item) ? [[from, to]] : [];
  });
}

function longestAscending(pairs: readonly Pair[]): Pair[] {
  type Link = { readonly pair: Pair; readonly previous?: Link };
  const ends: Link[] = [];
  for (const pair of pairs) {
    const length = partitionPoint(ends, (end) => end.pair[1] < pair[1]);
    ends[length] = { pair, previous: ends[length - 1] };
  }
  const longest: Pair[] = [];
  for (let link = ends.at(-1); link; link = link.previous) longest.push(link.pair);
  return longest.reverse();
}

function shortest(old: readonly string[], fresh: readonly string[], hunk: Hunk): Hunk[] {
  const [before, after] = [old.slice(hunk.oldStart, hunk.oldEnd), fresh.slice(hunk.newStart, hunk.newEnd)];
  const changes = before.length > 0 && after.length > 0 && diffArrays(before, after, { maxEditLength: mostEdits });
  if (!changes) return [hunk];
  const hunks: Hunk[] = [];
  let [oldEnd, newEnd] = [hunk.oldStart, hunk.newStart];
  for (const { added, removed, count } of changes) {
    const last = hunks.at(-1);
    const isOpen = (added || removed) && last?.oldEnd === oldEnd && last.newEnd === newEnd;
    const { oldStart, newStart } = (isOpen && hunks.pop()) || { oldStart: oldEnd, newStart: newEnd };
    if (!added) oldEnd += count;
    if (!removed) newEnd += count;
    if (added || removed) hunks.push({ oldStart, oldEnd, newStart, newEnd });
  }
  return hunks;
}
