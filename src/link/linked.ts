// A web whose names are resolved: what the tangler and the site work from.
import type { Chunk, CodeLine, Phase, TargetFile, Use } from "../model/chunk.ts";
import type { Paragraph, Section, Web } from "../model/web.ts";

export interface Place {
  readonly section: Section;
  readonly paragraph: Paragraph;
}

export function placesIn(section: Section): Place[] {
  return section.paragraphs.map((paragraph) => ({ section, paragraph }));
}

/** One paragraph's chunk. */
export interface Piece extends Place {
  readonly chunk: Chunk;
  /** Set if `chunk` holds only some of the lines that the author wrote here: the piece with them all. */
  readonly whole?: Piece;
}

/** A chunk with all its continuations. A nameless chunk is a definition of one piece. */
export interface Definition {
  readonly name?: string;
  /** What it finally consists of. With `versions`, some may be parts of a `whole`. */
  readonly pieces: readonly [Piece, ...Piece[]];
  /** Earlier pieces that a later one replaced, wholly or in part. */
  readonly replaced: readonly Piece[];
  /** Set if `:=` revises it: how it stands after each of its paragraphs. */
  readonly versions?: readonly Version[];
  /** The pieces that use it, once each and in order. */
  readonly usedIn: readonly Piece[];
  /** Set for a top-level chunk, which goes to its section's target. */
  readonly phase?: Phase;
}

export interface Version {
  /** The piece that first defined the chunk, and the one that made this version. */
  readonly first: Piece;
  readonly piece: Piece;
  readonly lines: readonly VersionLine[];
}

/** A line, and the piece that wrote it. */
export interface VersionLine {
  readonly piece: Piece;
  readonly code: CodeLine;
}

export interface Target {
  readonly file: TargetFile;
  /** A language id. */
  readonly language: string;
  /** What it consists of, in order of phase and then of the web. */
  readonly roots: readonly Definition[];
  /** The sections whose constants it gets. Empty for a target that only chunks name. */
  readonly sections: readonly Section[];
}

export interface LinkedWeb {
  readonly web: Web;
  /** The sections of its modules, then its own. */
  readonly sections: readonly Section[];
  readonly definitions: readonly Definition[];
  /** Where documents are separate, this leaves out the targets that a document with errors has a part in. */
  readonly targets: readonly Target[];
  /** Has no entry for a use that is undefined. */
  readonly used: ReadonlyMap<Use, Definition>;
  readonly definitionOf: ReadonlyMap<Chunk, Definition>;
  /** Looks a name up as a use in `section` would. */
  find(name: string, section: Section): Definition | undefined;
  /** Such as `3.1`. */
  numberOf(place: Place): string;
  /** The language id of a piece: its own, else that of the target it ends up in, else its section's. */
  languageOf(piece: Piece): string;
  /** The first target that a chunk ends up in. */
  targetOf(chunk: Chunk): Target | undefined;
}
