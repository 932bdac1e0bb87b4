// Says which rows became which lines, as finely as their words allow, so that each change lies within one chunk.
import { diffExactly, diffLines, type Hunk, hasWord, pairsAround } from "./diff.ts";
import type { Line } from "./lines.ts";
import { carriesOn, type Row } from "./rows.ts";

/** Without rows it is an insertion, and without lines a deletion. A row that stays is a change to an equal line. */
export interface Change {
  readonly rows: readonly Row[];
  readonly lines: readonly Line[];
  /** `joined`: only the layout differs, across the edge of a chunk. `blurred`: the edge cannot be found again. */
  readonly fault?: "joined" | "blurred";
}

export interface Token {
  readonly text: string;
  readonly start: number;
}

/** How much of one row is found in one line. */
interface Link {
  readonly row: number;
  readonly line: number;
  weight: number;
}

const furthestSlide = 50;

export function changesBetween(rows: readonly Row[], lines: readonly Line[]): Change[] {
  const changes: Change[] = [];
  const hunks = diffLines(textsOf(rows), textsOf(lines));
  let [row, line] = [0, 0];
  const keepUntil = (end: number): void => {
    while (row < end) changes.push({ rows: [rows[row++] as Row], lines: [lines[line++] as Line] });
  };
  for (const [at, found] of hunks.entries()) {
    const hunk = slid(found, rows, lines, row, hunks[at + 1]?.oldStart ?? rows.length);
    keepUntil(hunk.oldStart);
    const parts = regrouped(rows.slice(row, hunk.oldEnd), lines.slice(line, hunk.newEnd));
    for (const part of parts) changes.push(part);
    [row, line] = [hunk.oldEnd, hunk.newEnd];
  }
  keepUntil(rows.length);
  return changes;
}

export const textsOf = (lines: readonly { readonly text: string }[]): string[] => lines.map(({ text }) => text);

export function tokensOf(text: string): Token[] {
  return Array.from(text.matchAll(/[\p{L}\p{N}_]+|\S/gu), (match) => ({ text: match[0], start: match.index }));
}

/** Whether a formatter might have made one from the other. It may move comments, and change brackets and quotes. */
function differInLayout(one: readonly string[], other: readonly string[]): boolean {
  const words = (texts: readonly string[]): string =>
    textsOf(
      tokensOf(
        texts
          .join("\n")
          .replace(/[(),;'"\\]/g, " ")
          .toLowerCase(),
      ),
    )
      .sort()
      .join(" ");
  return words(one) === words(other);
}

/** A run of lines that only come, or only go, can often be read as starting a little earlier or later. */
function slid(hunk: Hunk, rows: readonly Row[], lines: readonly Line[], first: number, last: number): Hunk {
  const isInsertion = hunk.oldStart === hunk.oldEnd;
  if (!isInsertion && hunk.newStart < hunk.newEnd) return hunk;
  const [moving, start, end] = isInsertion ? [lines, hunk.newStart, hunk.newEnd] : [rows, hunk.oldStart, hunk.oldEnd];
  const isPlain = (at: number): boolean => rows[at]?.segments.length === 1;
  const costAt = (by: number): number => {
    const [from, to] = [hunk.oldStart + by, hunk.oldEnd + by];
    if (isInsertion) return rows[from - 1]?.copies[0] || rows[from]?.copies[0] ? 0 : 1;
    let cost = 0;
    for (let at = from; at < to; at++) {
      cost += (isPlain(at) ? 0 : 2) + (at > from && !carriesOn(rows[at - 1], rows[at]) ? 1 : 0);
    }
    return cost;
  };
  let best = { by: 0, cost: costAt(0) };
  for (const step of [-1, 1]) {
    for (let by = step; best.cost > 0 && Math.abs(by) <= furthestSlide; by += step) {
      const edge = step < 0 ? by : by - 1;
      const isFree = hunk.oldStart + by >= first && hunk.oldEnd + by <= last;
      if (!isFree || moving[start + edge]?.text !== moving[end + edge]?.text) break;
      const cost = costAt(by);
      if (cost < best.cost) best = { by, cost };
    }
  }
  const { by } = best;
  return {
    oldStart: hunk.oldStart + by,
    oldEnd: hunk.oldEnd + by,
    newStart: hunk.newStart + by,
    newEnd: hunk.newEnd + by,
  };
}

function regrouped(rows: readonly Row[], lines: readonly Line[]): Change[] {
  if (rows.length === 0 || lines.length === 0 || rows.length + lines.length === 2) return [{ rows, lines }];
  // Rows of one run follow one another in one chunk.
  let run = 0;
  const runs = rows.map((row, at) => (carriesOn(rows[at - 1], row) ? run : ++run));
  const changes: Change[] = [];
  let [row, line] = [0, 0];
  const add = (links: readonly Link[], fault?: Change["fault"]): void => {
    const [first, last] = [links[0], links.at(-1)] as [Link, Link];
    for (const change of unrelated(rows.slice(row, first.row), lines.slice(line, first.line))) changes.push(change);
    [row, line] = [last.row + 1, last.line + 1];
    changes.push({ rows: rows.slice(first.row, row), lines: lines.slice(first.line, line), fault });
  };
  for (const group of connected(linksBetween(rows, lines))) {
    const [first, last] = [group[0], group.at(-1)] as [Link, Link];
    const [old, fresh] = [rows.slice(first.row, last.row + 1), lines.slice(first.line, last.line + 1)];
    if (runs[first.row] === runs[last.row]) add(group);
    else if (differInLayout(textsOf(old), textsOf(fresh))) add(group, "joined");
    else if (old.some(isShared)) add(group, "blurred");
    else for (const part of connected(ofHeaviestRuns(group, runs))) add(part);
  }
  return [...changes, ...unrelated(rows.slice(row), lines.slice(line))];
}

const isShared = ({ copies }: Row): boolean => copies.some((copy) => copy.isShared);

/** Leaves out those that are no more than chance. */
function linksBetween(rows: readonly Row[], lines: readonly Line[]): Link[] {
  const [old, fresh] = [tokensByLine(textsOf(rows)), tokensByLine(textsOf(lines))];
  const links: Link[] = [];
  for (const [from, to] of pairsAround(diffExactly(old.texts, fresh.texts), old.texts.length)) {
    const [row = 0, line = 0, weight = 0] = [old.lines[from], fresh.lines[to], old.texts[from]?.length];
    const last = links.at(-1);
    if (last?.row === row && last.line === line) last.weight += weight;
    else links.push({ row, line, weight });
  }
  if (differInLayout(textsOf(rows), textsOf(lines))) return links;
  return links.filter(({ row, line, weight }, at) => {
    const [oldSize = 0, newSize = 0] = [old.sizes[row], fresh.sizes[line]];
    const isPunctuation = !hasWord(rows[row]?.text ?? "") || !hasWord(lines[line]?.text ?? "");
    const isPartOfMore = [links[at - 1], links[at + 1]].some((other) => other?.row === row || other?.line === line);
    return weight * 2 >= (isPunctuation && !isPartOfMore ? Math.max(oldSize, newSize) : Math.min(oldSize, newSize));
  });
}

function tokensByLine(texts: readonly string[]): { texts: string[]; lines: number[]; sizes: number[] } {
  const each = texts.map((text) => (text.trim() === "" ? ["\n"] : textsOf(tokensOf(text))));
  return {
    texts: each.flat(),
    lines: each.flatMap((tokens, line) => tokens.map(() => line)),
    sizes: each.map((tokens) => tokens.join("").length),
  };
}

function connected(links: readonly Link[]): Link[][] {
  const groups: Link[][] = [];
  for (const [at, link] of links.entries()) {
    if (links[at - 1]?.row === link.row || links[at - 1]?.line === link.line) groups.at(-1)?.push(link);
    else groups.push([link]);
  }
  return groups;
}

/** Gives each line to the run of rows that it has most in common with. */
function ofHeaviestRuns(links: readonly Link[], runs: readonly number[]): Link[] {
  const heaviest = new Map<number, Link>();
  for (const link of links) if (link.weight > (heaviest.get(link.line)?.weight ?? 0)) heaviest.set(link.line, link);
  return links.filter(({ row, line }) => runs[row] === runs[heaviest.get(line)?.row ?? row]);
}

/** Rows and lines that have nothing in common pair off from the top, while the lines are indented like the chunk. */
function unrelated(rows: readonly Row[], lines: readonly Line[]): Change[] {
  if (rows.length === lines.length) return rows.map((row, at) => ({ rows: [row], lines: lines.slice(at, at + 1) }));
  const hasEdge = rows.some((row, at) => at > 0 && !carriesOn(rows[at - 1], row));
  if (lines.length > 0 && hasEdge && rows.some(isShared)) return [{ rows, lines, fault: "blurred" }];
  const changes: Change[] = [];
  let next = 0;
  for (const row of rows) {
    const [copy, line] = [row.copies[0], lines[next]];
    const isReplaced = copy && line && (line.text.trim() === "" || line.text.startsWith(copy.indent ?? ""));
    changes.push({ rows: [row], lines: isReplaced ? [line] : [] });
    if (isReplaced) next++;
  }
  return next < lines.length ? [...changes, { rows: [], lines: lines.slice(next) }] : changes;
}
