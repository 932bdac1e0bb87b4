// Turns the changes to one tangled file into edits of the copies of chunks in it.
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { TangledLine } from "../../tangle/lines.ts";
import { isBlank, leadingBlanks } from "../../tangle/white-space.ts";
import { type Change, changesBetween, textsOf } from "./changes.ts";
import { type Copy, type CopyTree, fitMargins, lineStart, nameOf } from "./copies.ts";
import { segmentsOf, shareOut } from "./cuts.ts";
import { hasWord } from "./diff.ts";
import { explainAdded, whereIs } from "./explain.ts";
import { errorAt, type Line } from "./lines.ts";
import { asItIs } from "./marked-text.ts";
import type { Move, Side } from "./moves.ts";
import { endsLine, type Row } from "./rows.ts";
import { chooseSeats, type Neighbour, type Seat, seatsBetween } from "./seats.ts";

/** A line that the web should now give. */
export interface Expected {
  readonly line: Line;
  /** What it was before. */
  readonly rows: readonly Row[];
  /** Weave makes it afresh, so it need not come out as it stands. */
  readonly isAfresh?: boolean;
  /** In place of `rows`, for a line that is far from any edit. */
  readonly old?: TangledLine;
}

export interface Placement {
  readonly expected: readonly Expected[];
  /** Rows that weave wrote and the user deleted, with the line that now follows each. */
  readonly dropped: readonly { readonly row: Row; readonly at: Line }[];
  /** Changes of layout that cannot be stitched, and need not hold back the rest. */
  readonly joins: readonly Diagnostic[];
  readonly refusals: readonly Diagnostic[];
}

export interface Surroundings {
  readonly moves: readonly Move[];
  /** Whether tangling gives this line no indent, as within a string. */
  readonly isLiteral: (line: Line) => boolean;
  /** Stands for the place of an edit at the end of the file. */
  readonly end: Line;
}

export function placeChanges(side: Side, surroundings: Surroundings): Placement {
  return new Placer(side, surroundings).place();
}

class Placer implements Placement {
  readonly expected: Expected[] = [];
  readonly dropped: { row: Row; at: Line }[] = [];
  readonly joins: Diagnostic[] = [];
  readonly refusals: Diagnostic[] = [];
  readonly #side: Side;
  readonly #tree: CopyTree;
  readonly #surroundings: Surroundings;
  readonly #moveAt: ReadonlyMap<Line, Move>;

  constructor(side: Side, surroundings: Surroundings) {
    this.#side = side;
    this.#tree = side.tree;
    this.#surroundings = surroundings;
    this.#moveAt = new Map(surroundings.moves.map((move) => [move.line, move]));
  }

  place(): Placement {
    const changes = this.#withMoves().flatMap((change) =>
      change.fault === "joined" ? this.#unjoined(change) : change,
    );
    const following: Line[] = [];
    for (let at = changes.length - 1; at >= 0; at--) {
      following[at] = changes[at]?.lines[0] ?? following[at + 1] ?? this.#surroundings.end;
    }
    for (const [at, change] of changes.entries()) this.#carry(change, following[at] as Line);
    for (const [at, { rows, lines }] of changes.entries()) {
      // A marker is indented as the chunk that it opens is.
      const opened = rows[0]?.isMarker ? changes[at + 1]?.rows[0]?.segments[0]?.source : undefined;
      const isOwn = opened?.from.index === 0 && "wrapper" in opened.copy.holder && opened.copy.holder.wrapper;
      if (isOwn && lines[0]) this.#noteShift(opened.copy, rows[0] as Row, lines);
    }
    // Only now is it known how each chunk is indented.
    for (const [at, { rows, lines }] of changes.entries()) {
      if (rows.length === 0) this.#insert(lines, neighbourOf(changes, at, -1), neighbourOf(changes, at, 1));
    }
    return this;
  }

  /** The changes that are left once each moved expansion is folded into its use. */
  #withMoves(): Change[] {
    const { moves } = this.#surroundings;
    const gone = new Set<Row | Line>(moves.flatMap(({ rows, lines }) => [...rows, ...lines]));
    const standIns = new Map(moves.map(({ lines, line }) => [lines[0], line]));
    for (const { host, index, line } of moves) if (this.#tree.all.includes(host)) deleteLine(host, index, line);
    return changesBetween(
      this.#side.rows.filter((row) => !gone.has(row)),
      this.#side.lines.flatMap((line) => standIns.get(line) ?? (gone.has(line) ? [] : line)),
    );
  }

  /** Keeps the web's own line breaks, at the indent that the formatter chose. */
  #unjoined({ rows, lines }: Change): Change[] {
    const [first, line] = [rows[0], lines[0]] as [Row, Line];
    const hint = `lay it out in the web, at ${whereIs(rows)}, or run weave tangle --force to keep the web's layout`;
    this.joins.push(
      errorAt(line, "lines are joined here across the edge of a chunk, so this place is not stitched", hint),
    );
    const [from, to] = [leadingBlanks(first.text), leadingBlanks(line.text)];
    return rows.map((row) => {
      const text = row.text.startsWith(from) && !isBlank(row.text) ? to + row.text.slice(from.length) : row.text;
      return { rows: [row], lines: [{ ...line, text }] };
    });
  }

  #carry({ rows, lines, fault }: Change, at: Line): void {
    const [row] = rows;
    let isAfresh = false;
    if (fault) this.#refuseAsBlurred(rows, at);
    else if (lines.length === 0) for (const each of rows) this.#delete(each, at);
    else if (row?.site?.copies[0] && isBlank(row.text) && !isBlank(at.text)) {
      this.#seat({ copy: row.site.copies[0], index: 0 }, lines);
    } else if (row?.copies.length === 0)
      isAfresh = !row.isMarker && squeezed(textsOf(rows).join("")) === squeezed(textsOf(lines).join(""));
    else if (row) isAfresh = this.#replace(rows, lines, at);
    for (const line of lines) {
      const move = this.#moveAt.get(line);
      if (!move) this.expected.push({ line, rows, isAfresh });
      for (const [each, moved] of move?.lines.entries() ?? []) {
        const was = move?.rows.slice(each, each + 1) ?? [];
        this.expected.push({ line: moved, rows: was, isAfresh: was[0]?.copies.length === 0 && !was[0].isMarker });
      }
    }
  }

  /** Gives true if some of the change is only to the layout of what weave adds. */
  #replace(rows: readonly Row[], lines: readonly Line[], at: Line): boolean {
    const [row, copy] = [rows[0], rows[0]?.copies[0]] as [Row, Copy];
    this.#noteShift(copy, row, lines);
    if (rows.length + lines.length === 2 && row.text === at.text) return false;

    const segments = segmentsOf(rows);
    const texts = shareOut(segments, lines.map((line) => this.#spelt(line, copy)).join("\n"));
    if (!texts) this.#refuseAsBlurred(rows, at);
    let isAfresh = false;
    for (const [each, text] of texts?.entries() ?? []) {
      const { text: old, isAdded, source } = segments[each] ?? { text };
      if (text === old) continue;
      if (source && !(isAdded && text !== "" && hasWord(old))) source.copy.edits.push({ ...source, text, at });
      else if (squeezed(text) === squeezed(old)) isAfresh = true;
      else this.refusals.push(explainAdded(row, at, old));
    }
    return isAfresh;
  }

  #delete(row: Row, at: Line): void {
    const own = row.segments.filter(({ source, text }) => source && (row.copies.length === 1 || !isBlank(text)));
    const [first, last] = [own[0]?.source, own.at(-1)?.source];
    if (row.copies.length === 0) this.dropped.push({ row, at });
    else if (first && last && first.copy === last.copy && !first.copy.lines[first.from.index]?.uses) {
      const isWhole = row.copies.length === 1 || (endsLine(last.copy, last.to) && first.copy.lines.length > 1);
      if (isWhole && !("value" in first.copy.holder)) deleteLine(first.copy, first.from.index, at);
      else this.#refuseToDelete(row, at);
    } else this.#refuseToDelete(row, at);
  }

  #refuseToDelete(row: Row, at: Line): void {
    const isConstant = row.copies.some(({ holder }) => "value" in holder);
    const what = isConstant ? "defines a constant" : "holds the use of a chunk";
    const message = `the line "${row.text.trim()}" was deleted above this one, but it ${what}`;
    this.refusals.push(errorAt(at, message, `delete it in the web, at ${whereIs([row])}`));
  }

  #refuseAsBlurred(rows: readonly Row[], at: Line): void {
    const names = [...new Set(rows.flatMap(({ copies }) => copies.map(nameOf)))].join(" and ");
    const message = `this edit runs across the edge of a chunk, and weave cannot tell how to share it between ${names}`;
    this.refusals.push(errorAt(at, message, `make it in the web, at ${whereIs(rows)}, or stitch it in smaller steps`));
  }

  #insert(lines: readonly Line[], above: Neighbour, below: Neighbour): void {
    const seats = seatsBetween(above, below, this.#tree);
    const at = lines[0] as Line;
    if (seats.length === 0) {
      const hint = "weave wrote the lines on both sides; put the new ones among your own code, or in the web";
      this.refusals.push(errorAt(at, "there is no chunk here to take this line", hint));
      return;
    }
    const chosen = chooseSeats(lines, seats, above, below, this.#surroundings.isLiteral);
    for (const [seat, block] of chosen) this.#seat(seat, block);
  }

  #seat({ copy, index }: Seat, lines: readonly Line[]): void {
    this.#noteIndents(copy, lines);
    const spot = { index, column: lineStart };
    const text = lines.map((line) => `${this.#spelt(line, copy)}\n`).join("");
    copy.edits.push({ from: spot, to: spot, text, at: lines[0] as Line });
  }

  #noteShift(copy: Copy, { text }: Row, lines: readonly Line[]): void {
    this.#noteIndents(copy, lines);
    const line = lines[0] as Line;
    if (isBlank(text) || leadingBlanks(text) !== leadingBlanks(line.text) || copy.site?.isSteady) return;
    if (this.#isLiteral(copy, line)) return;
    for (let site = copy.site; site && !site.isSteady; site = site.host.site) site.isSteady = true;
  }

  #noteIndents(copy: Copy, lines: readonly Line[]): void {
    for (const line of lines) {
      copy.firstLine ??= line;
      const blanks = leadingBlanks(line.text);
      const matters = !copy.site?.newMargin || blanks !== copy.site.newMargin;
      if (matters && !isBlank(line.text) && !this.#isLiteral(copy, line)) fitMargins(copy, "newMargin", blanks);
    }
  }

  /** In a string that its own chunk opened, a line has all of its white space from that chunk. */
  #isLiteral(copy: Copy, line: Line): boolean {
    const { isLiteral } = this.#surroundings;
    if (!copy.site || !copy.place.section.rules.languageFeatures || !isLiteral(line)) return false;
    return !copy.firstLine || !isLiteral(copy.firstLine) || copy.heads.get(0) !== copy.indent;
  }

  #spelt(line: Line, copy: Copy): string {
    if (!this.#isLiteral(copy, line)) return line.text;
    const head = copy.firstLine && this.#surroundings.isLiteral(copy.firstLine) ? (copy.heads.get(0) ?? "") : "";
    return asItIs + (line.text.startsWith(head) ? line.text.slice(head.length) : line.text);
  }
}

const squeezed = (text: string): string => text.replace(/\s+/g, "");

function deleteLine(copy: Copy, index: number, at: Line): void {
  copy.edits.push({ from: { index, column: lineStart }, to: { index: index + 1, column: lineStart }, text: "", at });
}

function neighbourOf(changes: readonly Change[], from: number, direction: 1 | -1): Neighbour {
  const end = direction > 0 ? 0 : -1;
  let markers = 0;
  for (let at = from + direction; changes[at]; at += direction) {
    const { rows, lines } = changes[at] as Change;
    for (const row of direction > 0 ? rows : rows.toReversed()) {
      const text = lines.at(end)?.text ?? row.text;
      if (row.copies.length > 0)
        return { row, text, isChanged: lines.length === 0 || text.trim() !== row.text.trim(), markers };
      if (!row.origin || row.site?.isBracketed) markers++;
    }
  }
  return { text: "", isChanged: false, markers };
}
