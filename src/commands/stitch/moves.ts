// Notices that the expansion of a use has moved as a whole, so that the use can move and its chunk stay as it is.
import { addTo } from "../../model/collections.ts";
import { isBlank, leadingBlanks } from "../../tangle/white-space.ts";
import { textsOf } from "./changes.ts";
import { type Copy, type CopyTree, lineStart, type Site } from "./copies.ts";
import { diffLines, hasWord, pairsAround } from "./diff.ts";
import type { Line } from "./lines.ts";
import { marked } from "./marked-text.ts";
import { endsLine, type Row } from "./rows.ts";
import { seatsFrom } from "./seats.ts";

export interface Side {
  readonly tree: CopyTree;
  readonly rows: readonly Row[];
  readonly lines: readonly Line[];
}

export interface Move {
  /** The line of a chunk that holds the use. */
  readonly host: Copy;
  readonly index: number;
  /** What it expanded to, and the same lines in their new place. */
  readonly rows: readonly Row[];
  readonly lines: readonly Line[];
  /** Stands for them all: the line with the use, as marked text. */
  readonly line: Line;
}

interface Range {
  first: number;
  last: number;
}

export function findMoves(sides: readonly Side[]): Move[] {
  const kept = new Set<Row | Line>();
  const arrivals = new Map<string, { lines: readonly Line[]; at: number }[]>();
  const hosts = sides.filter(({ tree }) => tree.all.some(({ sites }) => sites.size > 0));
  for (const { rows, lines } of hosts.length > 0 ? sides : []) {
    for (const [from, to] of pairsAround(diffLines(textsOf(rows), textsOf(lines)), rows.length)) {
      kept.add(rows[from] as Row).add(lines[to] as Line);
    }
    for (const [at, line] of lines.entries()) if (!kept.has(line)) addTo(arrivals, line.text.trim(), { lines, at });
  }
  const taken = new Set<Row | Line>();
  const isLoose = (all: readonly (Row | Line)[]): boolean => {
    const wordy = all.filter(({ text }) => hasWord(text));
    return wordy.filter((each) => kept.has(each)).length * 2 < wordy.length && !all.some((each) => taken.has(each));
  };
  const moves: Move[] = [];
  for (const side of hosts) {
    const gone = side.rows.flatMap((row, at) => (!kept.has(row) && arrivals.has(row.text.trim()) ? at : []));
    for (const [site, range] of gone.length > 0 ? rangesOf(side) : []) {
      const clue = gone.find((at) => at >= range.first && at <= range.last && hasWord(side.rows[at]?.text ?? ""));
      const whole = clue === undefined ? undefined : wholeLine(site, range, side);
      const rows = whole ? side.rows.slice(whole.first, whole.last + 1) : [];
      if (clue === undefined || !whole || !isLoose(rows)) continue;
      const move = (arrivals.get(side.rows[clue]?.text.trim() ?? "") ?? [])
        .map(({ lines, at }) => lines.slice(Math.max(at - clue + whole.first, 0), at - clue + whole.last + 1))
        .map((lines) => (isLoose(lines) ? moveOf(site, rows, lines) : undefined))
        .find(Boolean);
      if (!move) continue;
      for (const each of [...move.rows, ...move.lines]) taken.add(each);
      for (const other of site.host.sites.values()) other.isMoved ||= other.index === site.index;
      moves.push(move);
    }
  }
  return moves;
}

/** The rows that each use has a part in, the outermost uses first. */
function rangesOf({ tree, rows }: Side): [Site, Range][] {
  const ranges = new Map<Site, Range>();
  const widen = (site: Site | undefined, { first, last }: Range): void => {
    const known = (site && ranges.get(site)) ?? { first, last };
    if (site) ranges.set(site, { first: Math.min(first, known.first), last: Math.max(last, known.last) });
  };
  for (const [at, { copies }] of rows.entries()) for (const { site } of copies) widen(site, { first: at, last: at });
  for (const { site } of tree.all.toReversed()) {
    const range = site && ranges.get(site);
    if (range) widen(site.host.site, range);
  }
  return [...ranges].sort(([one], [other]) => one.host.depth - other.host.depth);
}

/** Widens a use's rows to all that its line gives: any markers round them, or the text on either side. */
function wholeLine(site: Site, { first, last }: Range, { tree, rows }: Side): Range | undefined {
  const { host, index } = site;
  if (site.isAlone) {
    const markers = (at: number, direction: 1 | -1): number | undefined =>
      [...seatsFrom(rows[at], direction, tree)].find(({ copy }) => copy === host)?.markers;
    const [above, below] = [markers(first, -1), markers(last, 1)];
    return above === undefined || below === undefined ? undefined : { first: first - above, last: last + below };
  }
  const start = [first, first - 1].find((at) => {
    const source = rows[at]?.segments[0]?.source;
    return source?.copy === host && source.from.index === index && source.from.column === lineStart;
  });
  const end = [last, last + 1].find((at) => {
    const source = rows[at]?.segments.at(-1)?.source;
    return source?.copy === host && source.to.index === index && endsLine(host, source.to);
  });
  return start === undefined || end === undefined ? undefined : { first: start, last: end };
}

/** Only if the lines are the rows, all indented by the same amount more or less. */
function moveOf({ host, index }: Site, rows: readonly Row[], lines: readonly Line[]): Move | undefined {
  const code = host.lines[index];
  const at = rows.findIndex(({ text }) => !isBlank(text));
  const [row, line] = [rows[at], lines[at]];
  if (!code || !row || !line || rows.length !== lines.length) return undefined;
  const oldIndent = (host.indent ?? "") + leadingBlanks(code.text);
  const newIndent = line.text.slice(0, Math.max(0, line.text.length - row.text.length + oldIndent.length));
  const isSame = ({ text }: Row, each: number): boolean =>
    isBlank(text) ? isBlank(lines[each]?.text ?? "x") : lines[each]?.text === newIndent + text.slice(oldIndent.length);
  if (!isBlank(newIndent) || !rows.every(isSame)) return undefined;
  return { host, index, rows, lines, line: { ...line, text: newIndent + marked(code).trimStart() } };
}
