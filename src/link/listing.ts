// A paragraph's code as one piece of text, for whatever reads it as its language: colouring, and finding identifiers.
import type { Chunk, CodeLine, Constant } from "../model/chunk.ts";
import { memoize } from "../model/collections.ts";
import type { Paragraph } from "../model/web.ts";
import type { Piece } from "./linked.ts";

/** The chunk's lines, with each use turned into a name of as many underscores, so that it upsets no grammar. */
export const textOfChunk = memoize((chunk: Chunk) => chunk.lines.map(withWordsForUses).join("\n"));

export function withWordsForUses({ text, uses }: CodeLine): string {
  if (!uses) return text;
  let result = "";
  for (const { start, end } of uses) {
    // A use within another, as in an argument, is covered already.
    if (start >= result.length) result += text.slice(result.length, start) + "_".repeat(end - start);
  }
  return result + text.slice(result.length);
}

export interface ConstantsListing {
  readonly text: string;
  /** Where each constant's line starts: with its kind as a keyword, a space, and then its name. */
  readonly starts: readonly { readonly constant: Constant; readonly start: number }[];
}

export function listingOfConstants({ constants }: Paragraph): ConstantsListing {
  let text = "";
  const starts = constants.map((constant) => {
    if (text) text += "\n";
    const start = text.length;
    text += constantAsText(constant);
    return { constant, start };
  });
  return { text, starts };
}

function constantAsText({ kind, name, parameters = "", value, position }: Constant): string {
  const lead = kind === "enumerate" ? " from " : " ";
  const lines = value.map(({ line, text }) => (line === position.line ? lead + text : `\n${text}`));
  return `${kind} ${name}${parameters}${lines.join("")}`.trimEnd();
}

/** A piece of a patched chunk holds only some of its paragraph's lines. Offsets count from the first of them all. */
export function wholeChunkOf({ paragraph, chunk }: Piece): Chunk {
  return paragraph.chunk ?? chunk;
}
