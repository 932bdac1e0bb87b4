// The code of a program that has a parser, each file with the way back from an offset to a chunk.
import { parserOf } from "../languages/index.ts";
import type { LinkedWeb, Piece } from "../link/linked.ts";
import { textOfChunk, wholeChunkOf } from "../link/listing.ts";
import type { Chunk, CodeLine } from "../model/chunk.ts";
import { lazy, partitionPoint, remember } from "../model/collections.ts";
import { expansionsIn } from "../tangle/lines.ts";
import { Mapping } from "../tangle/mapping.ts";
import type { TangledFile } from "../tangle/tangled.ts";

export interface CodeFile {
  readonly path: string;
  readonly language: string;
  readonly text: string;
  /** The chunk that the text at an offset was copied from, and the offset in the text of that. */
  locate(offset: number): { readonly piece: Piece; readonly offset: number } | undefined;
}

export interface ParsableCode {
  readonly files: readonly CodeFile[];
  /** How many times the files hold each chunk. */
  readonly copies: ReadonlyMap<Chunk, number>;
}

export function codeOf(linked: LinkedWeb, tangled: readonly TangledFile[]): ParsableCode {
  const parsed = tangled.filter(({ target }) => parserOf(target.language));
  const copies = countCopies(parsed);
  const targets = new Set(parsed.map(({ target }) => target));
  const isTangled = ({ chunk }: Piece): boolean => targets.has(linked.targetOf(chunk) as TangledFile["target"]);
  // A chunk that another uses is left out, since nothing tells which of its names are local.
  const fragments = linked.definitions
    .flatMap(({ pieces, usedIn }) => (usedIn.length > 0 ? [] : pieces))
    .filter((piece) => !isTangled(piece) && piece.chunk === wholeChunkOf(piece) && parserOf(linked.languageOf(piece)))
    .map((piece, index): CodeFile => {
      const [path, language] = [`(chunk ${index})`, linked.languageOf(piece)];
      return { path, language, text: textOfChunk(piece.chunk), locate: (offset) => ({ piece, offset }) };
    });
  return { files: [...parsed.map(codeFileOf), ...fragments], copies };
}

function codeFileOf({ path, target, lines }: TangledFile): CodeFile {
  const mapping = new Mapping(lines);
  const starts = lazy(() => startsOf(lines.texts));
  const startsInChunks = new Map<Chunk, Map<CodeLine, number>>();
  return {
    path,
    language: target.language,
    text: `${lines.texts.join("\n")}\n`,
    locate(offset) {
      const line = partitionPoint(starts(), (start) => start <= offset) - 1;
      const source = mapping.toSource({ line, column: offset - (starts()[line] ?? 0) });
      const piece = source?.expansion?.piece;
      if (!piece) return undefined;
      const chunk = wholeChunkOf(piece);
      const start = remember(startsInChunks, chunk, () => startsOfLines(chunk)).get(source.code);
      return start === undefined ? undefined : { piece, offset: start + source.index };
    },
  };
}

function startsOf(texts: readonly string[]): number[] {
  let next = 0;
  return texts.map(({ length }) => {
    next += length + 1;
    return next - length - 1;
  });
}

function startsOfLines({ lines }: Chunk): Map<CodeLine, number> {
  const starts = startsOf(lines.map(({ text }) => text));
  return new Map(lines.map((line, index) => [line, starts[index] ?? 0]));
}

function countCopies(files: readonly TangledFile[]): Map<Chunk, number> {
  const copies = new Map<Chunk, number>();
  for (const { lines } of files) {
    for (const { piece } of expansionsIn(lines)) copies.set(piece.chunk, (copies.get(piece.chunk) ?? 0) + 1);
  }
  return copies;
}
