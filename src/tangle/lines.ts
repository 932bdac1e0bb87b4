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

interface Run {
  /** The first of its tangled lines. It ends where the next run starts. */
  readonly start: number;
  /** That of the first line. */
  readonly origin?: Origin;
  /** In a run of several lines: they are these, from `first` on. */
  readonly source?: readonly CodeLine[];
  readonly first: number;
}

export function originOf(code: CodeLine, expansion: Expansion): Origin & { code: CodeLine; expansion: Expansion } {
  const { piece } = expansion;
  return { place: piece, file: piece.chunk.position.file, line: code.line, code, expansion };
}

export class TangledLines implements Iterable<TangledLine> {
  /** A pass may rewrite a line here. The mapping finds which of its words are still the author's. */
  readonly texts: string[] = [];
  readonly #runs: Run[] = [];

  constructor(lines: Iterable<TangledLine> = []) {
    this.pushAll(lines);
  }

  get length(): number {
    return this.texts.length;
  }

  push(text: string, origin?: Origin): void {
    this.#runs.push({ start: this.texts.length, origin, source: undefined, first: 0 });
    this.texts.push(text);
  }

  pushAll(lines: Iterable<TangledLine>): void {
    for (const { text, origin } of lines) this.push(text, origin);
  }

  /** Says that the texts added next are the lines of `source` from `first` on. At least one must follow. */
  startRun(source: readonly CodeLine[], first: number, expansion: Expansion): void {
    this.#runs.push({
      start: this.texts.length,
      origin: originOf(source[first] as CodeLine, expansion),
      source,
      first,
    });
  }

  /** Adds the lines of `other` from `start` up to `end`, keeping its runs whole. */
  copy(other: TangledLines, start: number, end: number): void {
    for (let line = start, at = other.#runAt(start); line < end; at++) {
      const run = other.#runs[at] as Run;
      const runEnd = Math.min(end, other.#runs[at + 1]?.start ?? end);
      const { source } = run;
      const first = run.first + line - run.start;
      this.#runs.push({ start: this.texts.length, origin: originIn(run, line), source, first });
      while (line < runEnd) this.texts.push(other.texts[line++] as string);
    }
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

  /** Calls `visit` for each line with its source line's number, without making an origin for it. */
  forEachSourceLine(visit: (line: number, file: string | undefined, sourceLine: number) => void): void {
    for (const [at, { start, origin, source, first }] of this.#runs.entries()) {
      const end = this.#runs[at + 1]?.start ?? this.length;
      for (let line = start; line < end; line++) {
        visit(line, origin?.file, source?.[first + line - start]?.line ?? origin?.line ?? 0);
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
    return partitionPoint(this.#runs, ({ start }) => start <= line) - 1;
  }
}

function originIn({ start, origin, source, first }: Run, line: number): Origin | undefined {
  const code = line > start ? source?.[first + line - start] : undefined;
  return code && origin?.expansion ? originOf(code, origin.expansion) : origin;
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
