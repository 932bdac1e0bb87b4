// Tangled lines, and where each came from. Lines copied together from one chunk share one record, a run.
import type { Piece, Place } from "../link/linked.ts";
import type { CodeLine, Use } from "../model/chunk.ts";
import { partitionPoint } from "../model/collections.ts";

/** One expansion of one piece. Lines of the same expansion share the object. */
export interface Expansion {
  readonly piece: Piece;
  readonly within?: Expansion;
  /** The use that it stands for, on a line of `within`. Absent for a top-level chunk. */
  readonly site?: { readonly code: CodeLine; readonly use: Use };
  /** What goes before each of its lines. */
  readonly indent?: string;
}

export interface Origin {
  readonly place: Place;
  readonly file: string;
  readonly line: number;
  /** The source line, when this is one of a chunk or of a constant's value. */
  readonly code?: CodeLine;
  /** Absent for a constant. */
  readonly expansion?: Expansion;
  /** Set when several source lines make one tangled line. The other fields then tell of the longest part. */
  readonly parts?: readonly LinePart[];
  /** We wrote the line, as with a prototype. The other fields tell what it was modelled on. */
  readonly generated?: boolean;
}

export interface TangledLine {
  readonly text: string;
  /** Absent for lines that have nothing to do with any one place, such as line directives. */
  readonly origin?: Origin;
}

/** Text that we add has no origin. */
export interface LinePart extends TangledLine {
  /** Where the text starts in its source line's `text`. Absent when it is a whole tangled line in its turn. */
  readonly index?: number;
}

/** Lines with one origin, or lines that follow one another in a chunk. It ends where the next run starts. */
interface Run {
  /** The first of its tangled lines. */
  start: number;
  readonly origin: Origin | undefined;
  /** In place of an origin, which is then made only when it is asked for: they are the lines of `source` from `first` on. */
  readonly expansion: Expansion | undefined;
  readonly source: readonly CodeLine[] | undefined;
  readonly first: number;
}

export function originOf(code: CodeLine, expansion: Expansion): Origin & { code: CodeLine; expansion: Expansion } {
  const { piece } = expansion;
  return { place: piece, file: piece.chunk.position.file, line: code.line, code, expansion };
}

/** The same place, with other `parts` and `generated`. To add to a spread object would be many times slower. */
export function derived(origin: Origin, parts: Origin["parts"], generated: Origin["generated"]): Origin {
  const { place, file, line, code, expansion } = origin;
  return { place, file, line, code, expansion, parts, generated };
}

export class TangledLines implements Iterable<TangledLine> {
  /** A pass may rewrite a line here. The mapping finds which of its words are still the author's. */
  texts: string[] = [];
  readonly #runs: Run[] = [];
  /** Where the last search of the runs ended. The next is mostly for the same run, or the one after. */
  #lastFound = 0;

  constructor(lines: Iterable<TangledLine> = []) {
    this.pushAll(lines);
  }

  get length(): number {
    return this.texts.length;
  }

  push(text: string, origin?: Origin): void {
    const runs = this.#runs;
    const last = runs[runs.length - 1];
    if (!last || last.source || last.origin !== origin) {
      runs.push({ start: this.texts.length, origin, expansion: undefined, source: undefined, first: 0 });
    }
    this.texts.push(text);
  }

  pushAll(lines: Iterable<TangledLine>): void {
    for (const { text, origin } of lines) this.push(text, origin);
  }

  /** Says that the texts added next are the lines of `source` from `first` on. At least one must follow. */
  startRun(source: readonly CodeLine[], first: number, expansion: Expansion): void {
    this.#runs.push({ start: this.texts.length, origin: undefined, expansion, source, first });
  }

  /** Adds the lines of `other` from `start` up to `end`, keeping its runs whole. */
  copy(other: TangledLines, start: number, end: number): void {
    if (start >= end) return;
    const { texts } = this;
    const runs = other.#runs;
    const shift = texts.length - start;
    for (let at = other.#runAt(start); at < runs.length; at++) {
      const { start: runStart, origin, expansion, source, first } = runs[at] as Run;
      if (runStart >= end) break;
      const line = Math.max(runStart, start);
      this.#runs.push({ start: line + shift, origin, expansion, source, first: first + line - runStart });
      other.#lastFound = at;
    }
    const copied = other.texts;
    for (let line = start; line < end; line++) texts.push(copied[line] as string);
  }

  /** Puts lines that have no origin above all the others. */
  prepend(texts: readonly string[]): void {
    if (texts.length === 0) return;
    for (const run of this.#runs) run.start += texts.length;
    this.#runs.unshift({ start: 0, origin: undefined, expansion: undefined, source: undefined, first: 0 });
    this.texts = texts.concat(this.texts);
  }

  originAt(line: number): Origin | undefined {
    const run = line < this.length ? this.#runs[this.#runAt(line)] : undefined;
    return run && originIn(run, line);
  }

  at(line: number): TangledLine | undefined {
    const text = this.texts[line];
    return text === undefined ? undefined : { text, origin: this.originAt(line) };
  }

  slice(start: number, end = this.length): TangledLines {
    const slice = new TangledLines();
    slice.copy(this, start, end);
    return slice;
  }

  /** Calls `visit` for each range of lines that follow one another in a source file, with the number of the first. */
  forEachSourceRange(visit: (start: number, end: number, file: string, sourceLine: number) => void): void {
    const runs = this.#runs;
    for (let at = 0; at < runs.length; at++) {
      const { start, origin, expansion, source, first } = runs[at] as Run;
      const end = at + 1 < runs.length ? (runs[at + 1] as Run).start : this.length;
      if (origin) for (let line = start; line < end; line++) visit(line, line + 1, origin.file, origin.line);
      if (!expansion || !source) continue;
      for (let line = start; line < end; ) {
        const index = first + line - start;
        const length = unbrokenLength(source, index, end - line);
        visit(line, line + length, expansion.piece.chunk.position.file, (source[index] as CodeLine).line);
        line += length;
      }
    }
  }

  *[Symbol.iterator](): Iterator<TangledLine> {
    for (const [at, run] of this.#runs.entries()) {
      const end = this.#runs[at + 1]?.start ?? this.length;
      for (let line = run.start; line < end; line++) {
        yield { text: this.texts[line] as string, origin: originIn(run, line) };
      }
    }
  }

  #runAt(line: number): number {
    const runs = this.#runs;
    let at = this.#lastFound;
    if ((runs[at + 1]?.start ?? Infinity) <= line) at++;
    const isFound = (runs[at]?.start ?? Infinity) <= line && line < (runs[at + 1]?.start ?? Infinity);
    this.#lastFound = isFound ? at : runAmong(runs, line);
    return this.#lastFound;
  }
}

/** How many of the lines from `first` on, up to `most`, are numbered without a gap. */
function unbrokenLength(lines: readonly CodeLine[], first: number, most: number): number {
  const { line } = lines[first] as CodeLine;
  let length = 1;
  while (length < most && (lines[first + length] as CodeLine).line === line + length) length++;
  return length;
}

function runAmong(runs: readonly Run[], line: number): number {
  return partitionPoint(runs, ({ start }) => start <= line) - 1;
}

function originIn({ start, origin, expansion, source, first }: Run, line: number): Origin | undefined {
  return expansion && source ? originOf(source[first + line - start] as CodeLine, expansion) : origin;
}

/** Every expansion that has a part in the lines, which includes those of uses within a line. */
export function expansionsIn(lines: Iterable<TangledLine>): Set<Expansion> {
  const expansions = new Set<Expansion>();
  for (const { origin } of lines) {
    const origins = [origin];
    for (const each of origins) {
      if (each?.expansion) expansions.add(each.expansion);
      for (const part of each?.parts ?? []) origins.push(part.origin);
    }
  }
  return expansions;
}
