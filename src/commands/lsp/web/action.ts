// What quick fixes and refactorings share.
import type { CodeActionKind } from "vscode-languageserver";
import type { Piece } from "../../../link/linked.ts";
import { type Edit, rangeOn } from "../places.ts";
import type { Snapshot } from "../snapshot.ts";
import { extentOf } from "./prose.ts";
import { spellingOf, writeChunk } from "./spelling.ts";

export interface Action {
  readonly title: string;
  readonly kind: CodeActionKind;
  /** Tries the change out, and throws the reason if it is not sound. */
  edits(): Promise<Edit[]>;
}

/** The places where a new chunk might go: below the one that will use it, or above that one's paragraph. */
export function waysToAddChunk(snapshot: Snapshot, user: Piece, name: string, code: readonly string[]): Edit[] {
  const spelling = spellingOf(user.section);
  if (!spelling) return [];
  const { file } = user.chunk.position;
  const text = writeChunk(spelling, name, user.chunk.language ?? snapshot.linked.languageOf(user), code);
  const lines = snapshot.linesOf(file);
  const at = (line: number, newText: string): Edit =>
    line < lines.length
      ? { file, range: rangeOn(line, 0), newText }
      : { file, range: rangeOn(lines.length - 1, lines.at(-1)?.length ?? 0), newText: `\n${newText}` };
  const { end } = extentOf(snapshot, user);
  const above = user.paragraph.position.line - 1;
  const gap = lines[end]?.trim() ? "\n" : "";
  // In some notations a blank line would be part of the chunk above it.
  return [at(end, `\n${text}${gap}`), at(end, text), at(above, `${text}\n`), at(above, text)];
}
