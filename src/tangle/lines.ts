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

/** Lines that follow one another in a chunk: those of `source` from `first` on. Their origins are made when asked for. */
interface ChunkRun {
  readonly source: readonly CodeLine[];
  readonly first: number;
  readonly expansion: Expansion;
}

/** Otherwise its lines all have the one origin, or none. */
type Run = ChunkRun | Origin | undefined;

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
  /** The first line of each run, which ends where the next starts. */
  #starts: number[] = [];

  constructor(lines: Iterable<TangledLine> = []) {
    this.pushAll(lines);
  }

  get length(): number {
    return this.texts.length;
  }

  push(text: string, origin?: Origin): void {
    const runs = this.#runs;
    if (runs.length === 0 || runs[runs.length - 1] !== origin) this.#start(origin, this.texts.length);
    this.texts.push(text);
  }

  pushAll(lines: Iterable<TangledLine>): void {
    for (const { text, origin } of lines) this.push(text, origin);
  }

  /** Says that the texts added next are the lines of `source` from `first` on. At least one must follow. */
  startRun(source: readonly CodeLine[], first: number, expansion: Expansion): void {
    this.#start({ source, first, expansion }, this.texts.length);
  }

  /** Adds the lines of `other` from `start` up to `end`, keeping its runs whole. */
  copy(other: TangledLines, start: number, end: number): void {
    if (start >= end) return;
    const { texts } = this;
    const starts = other.#starts;
    const shift = texts.length - start;
    let at = runAt(starts, start);
    this.#start(withoutFirst(other.#runs[at], start - (starts[at] as number)), texts.length);
    while (++at < starts.length && (starts[at] as number) < end)
      this.#start(other.#runs[at], (starts[at] as number) + shift);
    const copied = other.texts;
    for (let line = start; line < end; line++) texts.push(copied[line] as string);
  }

  /** Puts lines that have no origin above all the others. */
  prepend(texts: readonly string[]): void {
    if (texts.length === 0) return;
    this.#starts = [0].concat(this.#starts.map((start) => start + texts.length));
    this.#runs.unshift(undefined);
    this.texts = texts.concat(this.texts);
  }

  originAt(line: number): Origin | undefined {
    if (line < 0 || line >= this.texts.length) return undefined;
    const at = runAt(this.#starts, line);
    return originIn(this.#runs[at], line - (this.#starts[at] as number));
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
    this.#runs.forEach((run, at) => {
      if (!run) return;
      const start = this.#starts[at] as number;
      const end = this.#endOf(at);
      if (!isChunkRun(run)) for (let line = start; line < end; line++) visit(line, line + 1, run.file, run.line);
      else {
        for (let line = start; line < end; ) {
          const index = run.first + line - start;
          const length = unbrokenLength(run.source, index, end - line);
          visit(line, line + length, run.expansion.piece.chunk.position.file, (run.source[index] as CodeLine).line);
          line += length;
        }
      }
    });
  }

  *[Symbol.iterator](): Iterator<TangledLine> {
    for (const [at, start] of this.#starts.entries()) {
      for (let line = start; line < this.#endOf(at); line++) {
        yield { text: this.texts[line] as string, origin: originIn(this.#runs[at], line - start) };
      }
    }
  }

  #start(run: Run, line: number): void {
    this.#runs.push(run);
    this.#starts.push(line);
  }

  #endOf(at: number): number {
    return at + 1 < this.#starts.length ? (this.#starts[at + 1] as number) : this.texts.length;
  }
}

function runAt(starts: readonly number[], line: number): number {
  return partitionPoint(starts, (start) => start <= line) - 1;
}

function isChunkRun(run: Run): run is ChunkRun {
  return run !== undefined && "source" in run;
}

function originIn(run: Run, linesAbove: number): Origin | undefined {
  return isChunkRun(run) ? originOf(run.source[run.first + linesAbove] as CodeLine, run.expansion) : run;
}

function withoutFirst(run: Run, lines: number): Run {
  return lines > 0 && isChunkRun(run)
    ? { source: run.source, first: run.first + lines, expansion: run.expansion }
    : run;
}

/** How many of the lines from `first` on, up to `most`, are numbered without a gap. */
function unbrokenLength(lines: readonly CodeLine[], first: number, most: number): number {
  const { line } = lines[first] as CodeLine;
  let length = 1;
  while (length < most && (lines[first + length] as CodeLine).line === line + length) length++;
  return length;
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
