// Where new lines go when they stand at the edge of a chunk: where their indent and their neighbours say.
import { isBlank, leadingBlanks } from "../../tangle/white-space.ts";
import { type Copy, type CopyTree, lineStart } from "./copies.ts";
import type { Line } from "./lines.ts";
import { endsLine, type Row } from "./rows.ts";

/** A place between two lines of a chunk. */
export interface Seat {
  readonly copy: Copy;
  readonly index: number;
}

/** The nearest of the author's rows on one side of the new lines. */
export interface Neighbour {
  readonly row?: Row;
  /** As it is after the edit. */
  readonly text: string;
  readonly isChanged: boolean;
  /** How many rows that weave wrote round chunks lie in between. */
  readonly markers: number;
}

type Direction = 1 | -1;

/** Every seat from a row to the next text in one direction, with the number of markers passed on the way to it. */
export function* seatsFrom(
  row: Row | undefined,
  direction: Direction,
  tree: CopyTree,
): Generator<Seat & { markers: number }> {
  const forwards = direction > 0;
  let markers = 0;
  const enter = (copy: Copy | undefined): Seat | undefined => {
    if (copy) markers += markersOf(copy, -direction);
    return copy && { copy, index: forwards ? 0 : copy.lines.length };
  };
  const outermost = (copies: readonly Copy[]): Copy | undefined => copies.at(forwards ? 0 : -1);
  let seat = row ? seatBeside(row, direction) : enter(outermost(tree.roots));
  while (seat) {
    yield { ...seat, markers };
    const { copy, index }: Seat = seat;
    const line = forwards ? index : index - 1;
    if (copy.lines[line]) {
      const site = tree.loneSiteAt(copy, line);
      if (site?.isBracketed) markers++;
      const isPassed = site && (site.isMoved || site.copies.length === 0);
      seat = isPassed ? { copy, index: index + direction } : site && enter(outermost(site.copies));
      continue;
    }
    markers += markersOf(copy, direction);
    const { site } = copy;
    const siblings = site?.copies ?? tree.roots;
    const at = siblings.indexOf(copy);
    seat = enter(at < 0 ? undefined : siblings[at + direction]);
    if (seat || !site?.isAlone) continue;
    if (site.isBracketed) markers++;
    seat = { copy: site.host, index: site.index + (forwards ? 1 : 0) };
  }
}

function seatBeside({ segments }: Row, direction: Direction): Seat | undefined {
  const source = segments.at(direction > 0 ? -1 : 0)?.source;
  if (!source || "value" in source.copy.holder) return undefined;
  const { copy, from, to } = source;
  if (direction > 0) return endsLine(copy, to) ? { copy, index: to.index + 1 } : undefined;
  return from.column === lineStart ? { copy, index: from.index } : undefined;
}

function markersOf({ holder }: Copy, side: number): number {
  const wrapper = "wrapper" in holder ? holder.wrapper : undefined;
  return (side < 0 ? wrapper?.before : wrapper?.after)?.length ?? 0;
}

/** In order. If the new lines stand among markers where no chunk is, the nearest seats have to do. */
export function seatsBetween(above: Neighbour, below: Neighbour, tree: CopyTree): Seat[] {
  const after = [...seatsFrom(above.row, 1, tree)];
  const before = [...seatsFrom(below.row, -1, tree)].reverse();
  const exact = [
    ...after.filter(({ markers }) => markers === above.markers),
    ...before.filter(({ markers }) => markers === below.markers),
  ];
  const seen = new Map<Copy, Set<number>>();
  const all = exact.length > 0 ? exact : [...after, ...before];
  return all.filter(({ copy, index }) => {
    const isNew = !seen.get(copy)?.has(index);
    seen.set(copy, (seen.get(copy) ?? new Set()).add(index));
    return isNew && !followsHeader({ copy, index }, tree) && !yieldsToPatch(copy, all);
  });
}

/** Beside the lines that a patch adds, a new line joins them. In the earlier version it would part the patch's context. */
function yieldsToPatch(copy: Copy, seats: readonly Seat[]): boolean {
  const isPatch = ({ holder }: Copy): boolean => "patch" in holder && holder.patch !== undefined;
  if (isPatch(copy)) return copy.lines.length === 0;
  return seats.some(({ copy: other }) => other.site === copy.site && isPatch(other) && other.lines.length > 0);
}

/** A chunk may be defined in place, by the very line that uses it. The line below that one is the chunk's own. */
function followsHeader({ copy, index }: Seat, tree: CopyTree): boolean {
  const header = tree.loneSiteAt(copy, index - 1)?.copies[0]?.holder.position;
  return header?.file === copy.holder.position.file && header.line === copy.lines[index - 1]?.line;
}

/** Shares the lines out among the seats, block by block and in order. */
export function chooseSeats(
  lines: readonly Line[],
  seats: readonly Seat[],
  above: Neighbour,
  below: Neighbour,
  isLiteral: (line: Line) => boolean,
): [Seat, Line[]][] {
  const [first, second] = seats;
  if (first && !second) return [[first, [...lines]]];
  let free = seats;
  const blocks = blocksOf(lines, isLiteral);
  return blocks.map((block, at) => {
    // The rest of a string goes with its start.
    if (first && isLiteral(block[0] as Line)) return [first, block];
    const previous = at === 0 ? above : { ...above, text: blocks[at - 1]?.at(-1)?.text ?? "", isChanged: false };
    const seat = seatFor(block, free, previous, at === blocks.length - 1 ? below : undefined);
    free = free.slice(free.indexOf(seat));
    return [seat, block];
  });
}

const widthOf = (text: string): number => leadingBlanks(text).length;

/** A block ends where the indent falls below its own, or at a blank line that nothing deeper follows. */
function blocksOf(lines: readonly Line[], isLiteral: (line: Line) => boolean): Line[][] {
  const blocks: Line[][] = [];
  let blanks: Line[] = [];
  let width = Infinity;
  for (const line of lines) {
    if (isLiteral(line)) {
      if (blocks.length === 0) blocks.push([]);
      blocks.at(-1)?.push(line);
      continue;
    }
    if (isBlank(line.text)) {
      blanks.push(line);
      continue;
    }
    const own = widthOf(line.text);
    if (own < width || (own === width && blanks.length > 0)) blocks.push([]);
    width = blocks.at(-1)?.length ? width : own;
    for (const each of [...blanks, line]) blocks.at(-1)?.push(each);
    blanks = [];
  }
  return blanks.length > 0 ? [...blocks, blanks] : blocks;
}

function seatFor(block: readonly Line[], seats: readonly Seat[], above: Neighbour, below?: Neighbour): Seat {
  const code = block.find(({ text }) => !isBlank(text))?.text;
  const fitting = seats.filter(({ copy }) => code?.startsWith(copy.site?.newMargin ?? copy.indent ?? ""));
  const [first, last] = [fitting[0], fitting.at(-1)];
  if (code === undefined || !first || !last) return outermost(seats);

  const width = widthOf(code);
  const touchesAbove = !isBlank(above.text) && !isBlank(block[0]?.text ?? "");
  const touchesBelow = below !== undefined && !isBlank(below.text);
  const isDeeperThan = ({ copy }: Seat): boolean => width > (copy.site?.newMargin?.length ?? 0);
  if (touchesAbove && isDeeperThan(first) && first.copy.depth >= last.copy.depth) return first;
  if (touchesBelow && widthOf(below.text) > width) return last;

  const isAlikeAbove = touchesAbove && (widthOf(above.text) === width || first.copy.depth >= last.copy.depth);
  const isAlikeBelow = touchesBelow && widthOf(below.text) === width;
  const goesBelow = isAlikeBelow && (!isAlikeAbove || (below.isChanged && !above.isChanged));
  if (!goesBelow && !touchesAbove && !isDeeperThan(first)) return outermost(fitting);
  const [seat, neighbour] = goesBelow ? [last, below] : [first, above];
  // In doubt, a line should not turn up in other places too.
  const unshared = fitting.filter(({ copy }) => !copy.isShared).at(goesBelow ? -1 : 0);
  return seat.copy.isShared && !neighbour.isChanged && !isDeeperThan(seat) ? (unshared ?? seat) : seat;
}

function outermost(seats: readonly Seat[]): Seat {
  return seats.reduce((best, seat) => (seat.copy.depth < best.copy.depth ? seat : best));
}
