// The versions of a chunk that `:=` replaces or patches as the web goes on.
import type { CodeLine } from "../model/chunk.ts";
import { memoize } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Definition, Piece, Version } from "./linked.ts";
import { applyPatch } from "./patch.ts";

/** One for each of a definition's pieces, as they were written. */
export function versionsOf(written: readonly [Piece, ...Piece[]], diagnostics: Diagnostic[]): Version[] {
  const [first] = written;
  let lines: Version["lines"] = [];
  const known = diagnostics.length;
  return written.map((piece) => {
    const { mode, patch } = piece.chunk;
    const own = piece.chunk.lines.map((code) => ({ piece, code }));
    // Once one patch has failed, those after it have nothing sound to fit.
    if (patch) lines = applyPatch(lines, piece, diagnostics.length > known ? [] : diagnostics);
    else lines = mode === "revise" ? own : lines.concat(own);
    return { first, piece, lines };
  });
}

/**
 * A version in the form that later stages take: one piece for each run of lines from one paragraph. The piece that
 * first defined the chunk leads, and the latest is among them, even if they have no lines.
 */
export const piecesInVersion = memoize(({ first, piece: latest, lines }: Version): [Piece, ...Piece[]] => {
  const runs: { piece: Piece; lines: CodeLine[] }[] = [{ piece: first, lines: [] }];
  for (const { piece, code } of lines) {
    if (runs.at(-1)?.piece !== piece) runs.push({ piece, lines: [] });
    runs.at(-1)?.lines.push(code);
  }
  if (!runs.some(({ piece }) => piece === latest)) runs.push({ piece: latest, lines: [] });
  return runs.map((run) => partOf(run.piece, run.lines)) as [Piece, ...Piece[]];
});

export function partOf(piece: Piece, lines: readonly CodeLine[]): Piece {
  return lines.length === piece.chunk.lines.length
    ? piece
    : { ...piece, chunk: { ...piece.chunk, lines }, whole: piece.whole ?? piece };
}

/** Every piece of a definition as the author wrote it, in order. */
export function writtenPieces({ versions, replaced, pieces }: Definition): readonly Piece[] {
  return versions?.map(({ piece }) => piece) ?? [...replaced, ...pieces];
}
