// Makes paragraphs of a Markdown document, once a reader has said which of its fences are chunks.
import type { Chunk } from "../model/chunk.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { Commentary, Paragraph } from "../model/web.ts";
import { type Fence, linesOf } from "./fences.ts";
import type { Source } from "./reader.ts";

export interface FencedChunk {
  readonly fence: Pick<Fence, "line" | "lastLine" | "column">;
  /** Absent for a block that is neither tangled nor shown. */
  readonly chunk?: Chunk;
}

/**
 * Each paragraph is some prose and the chunk after it. Any other fence stays in the prose.
 * `lines` are those of the source, for a reader that has rewritten some of its prose.
 */
export function paragraphsAround(
  { file, text, firstLine }: Source,
  chunks: readonly FencedChunk[],
  lines: readonly string[] = linesOf(text),
): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  let from = firstLine;
  let column = 0;
  const add = (until: number, chunk: Chunk | undefined): void => {
    const commentary = commentaryOf(outdented(lines.slice(from - firstLine, until - firstLine), column), file, from);
    const position = commentary?.position ?? chunk?.position;
    if (position) paragraphs.push({ position, tags: [], constants: [], commentary, chunk });
  };
  for (const { fence, chunk } of chunks) {
    add(fence.line, chunk);
    from = fence.lastLine + 1;
    column = fence.column;
  }
  add(Infinity, undefined);
  return paragraphs;
}

/** The rest of the list item that held a chunk would otherwise read as indented code. */
function outdented(lines: readonly string[], column: number): string[] {
  let width = column;
  return lines.map((line) => {
    if (line.trim() === "") return "";
    width = Math.min(width, line.length - line.trimStart().length);
    return line.slice(width);
  });
}

function commentaryOf(lines: readonly string[], file: string, line: number): Commentary | undefined {
  const first = lines.findIndex((each) => each !== "");
  if (first < 0) return undefined;
  return { markup: "markdown", text: lines.slice(first).join("\n").trimEnd(), position: { file, line: line + first } };
}

export function unclosed({ line, marker }: Fence, file: string): Diagnostic {
  return error("this code block is never closed", { file, line }, `end it with a line of ${marker}`);
}
