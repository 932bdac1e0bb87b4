// Expanded code that is ready to be run, and where it asks to be.
import type { Definition, Piece } from "../../link/linked.ts";
import { joinLines } from "../../model/text.ts";
import type { TangledLine } from "../lines.ts";

/** The options of a chunk that say where it runs. Uses in them are expanded. */
export const placeOptions = ["dir", "docker", "ssh"] as const;
export type Whereabouts = { readonly [Option in (typeof placeOptions)[number]]?: string };

export interface Script {
  /** As messages call it, with any quotation marks. */
  readonly title: string;
  readonly piece: Piece;
  readonly language: string;
  readonly lines: readonly TangledLine[];
  readonly where: Whereabouts;
}

/** Scripts with the same key are the same program, wherever in the web they stand. */
export function keyOfScript({ language, where, lines, piece }: Script): string {
  return JSON.stringify([piece.section.file, language, where, joinLines(lines)]);
}

export function takesArguments({ pieces }: Definition): boolean {
  return pieces[0].section.rules.indent === "repeat";
}

/** Among chunks that take arguments, it speaks for all. */
export function lastPiece({ pieces }: Definition): Piece {
  return pieces.at(-1) ?? pieces[0];
}
