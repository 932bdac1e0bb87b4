// A web as it stood at one moment, with what is worked out from it on demand.
import type { Position } from "vscode-languageserver";
import { type Opened, open } from "../../build.ts";
import type { Store } from "../../cache/index.ts";
import { piecesOf } from "../../link/definitions.ts";
import type { LinkedWeb, Piece, Place } from "../../link/linked.ts";
import type { LoadOptions } from "../../load/index.ts";
import type { Chunk, CodeLine } from "../../model/chunk.ts";
import { addTo, lazy, memoize, remember } from "../../model/collections.ts";
import type { Section } from "../../model/web.ts";
import { type Edit, edited, editsByFile } from "./places.ts";

/** A line of a chunk. */
export interface CodeAt {
  readonly piece: Piece;
  readonly code: CodeLine;
}

/** A place in a file of a web, as a request gives it. */
export interface Cursor {
  readonly snapshot: Snapshot;
  readonly file: string;
  readonly position: Position;
}

/** A map, so that a trial can have a copy to spoil. */
export type Memory = Store & Map<string, unknown>;
type Options = LoadOptions & { readonly memory: Memory };

export class Snapshot {
  readonly path: string;
  readonly options: Options;
  readonly opened: Opened;
  readonly linked: LinkedWeb;
  readonly #lines = new Map<string, readonly string[]>();
  readonly #sections = lazy(() => {
    const byFile = new Map<string, Section[]>();
    for (const section of this.linked.sections) addTo(byFile, section.file, section);
    return byFile;
  });
  readonly #pieces = lazy(() => {
    const byFile = new Map<string, Piece[]>();
    for (const piece of this.linked.sections.flatMap(piecesOf)) addTo(byFile, piece.chunk.position.file, piece);
    return byFile;
  });

  /** Gives nothing if a fault, such as an unknown notation, has left no web at all. */
  static of(path: string, options: Options, opened: Opened): Snapshot | undefined {
    const [linked] = opened.webs;
    return linked && new Snapshot(path, options, opened, linked);
  }

  private constructor(path: string, options: Options, opened: Opened, linked: LinkedWeb) {
    this.path = path;
    this.options = options;
    this.opened = opened;
    this.linked = linked;
  }

  /** The web as it would be after these edits. Throws if two of them overlap. */
  async after(edits: readonly Edit[]): Promise<Snapshot | undefined> {
    const unsaved = new Map(this.options.unsaved);
    for (const [file, own] of editsByFile(edits)) unsaved.set(file, edited(this.textOf(file), own));
    const options = { ...this.options, unsaved, memory: new Map(this.options.memory) as Memory };
    return Snapshot.of(this.path, options, await open(this.path, options));
  }

  /** The files that hold its sections and chunks, and those of its modules. */
  get sources(): string[] {
    return [...new Set([...this.#sections().keys(), ...this.#pieces().keys()])];
  }

  textOf(file: string): string {
    return this.opened.files.texts.get(file) ?? "";
  }

  linesOf(file: string): readonly string[] {
    return remember(this.#lines, file, () => this.textOf(file).split("\n"));
  }

  /** `line` is counted from 1, as in the model. */
  lineOf(file: string, line: number): string {
    return this.linesOf(file)[line - 1] ?? "";
  }

  sectionsIn(file: string): readonly Section[] {
    return this.#sections().get(file) ?? [];
  }

  piecesIn(file: string): readonly Piece[] {
    return this.#pieces().get(file) ?? [];
  }

  placesIn(file: string): Place[] {
    return this.sectionsIn(file).flatMap((section) =>
      section.paragraphs.filter(({ position }) => position.file === file).map((paragraph) => ({ section, paragraph })),
    );
  }

  /** The paragraph that a line is in. A file's head goes with its first. */
  placeAt(file: string, { line }: Pick<Position, "line">): Place | undefined {
    const places = this.placesIn(file);
    return places.findLast(({ paragraph }) => paragraph.position.line <= line + 1) ?? places[0];
  }

  codeAt(file: string, { line }: Pick<Position, "line">): CodeAt | undefined {
    for (const piece of this.piecesIn(file)) {
      const code = writtenLines(piece.chunk).find((each) => each.line === line + 1);
      if (code) return { piece, code };
    }
    return undefined;
  }
}

/** For what follows from one file of a snapshot. It is kept for as long as the snapshot is. */
export function perFile<Value>(make: (snapshot: Snapshot, file: string) => Value): typeof make {
  const known = memoize((_: Snapshot) => new Map<string, Value>());
  return (snapshot, file) => remember(known(snapshot), file, () => make(snapshot, file));
}

/** With those that a patch keeps or removes. */
export function writtenLines({ lines, patch }: Chunk): readonly CodeLine[] {
  return patch ? [...lines, ...quotedLines({ patch })].sort((one, other) => one.line - other.line) : lines;
}

/** The lines of an earlier version that a patch repeats, to say where it goes. */
export function quotedLines({ patch = [] }: Pick<Chunk, "patch">): CodeLine[] {
  return patch.flatMap(({ lines }) => lines.flatMap(({ change, code }) => (change === "added" ? [] : code)));
}
