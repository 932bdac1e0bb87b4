// Makes paragraphs of a document that is one program in the order written, once each line is known for code or prose.
import type { OpenChunk, Paragraphs } from "./paragraphs.ts";

export interface SortedLine {
  readonly line: number;
  readonly code?: string;
  /** How many characters were taken off the front of `code`. */
  readonly offset?: number;
  readonly prose?: string;
  /** What is tangled in place of a line that is not code, so that the rest keep their numbers. */
  readonly unshown?: string;
}

export function addInOrder(lines: readonly SortedLine[], paragraphs: Paragraphs): void {
  let chunk: OpenChunk | undefined;
  /** The lines since the last one of code. */
  let gap: SortedLine[] = [];
  const unshown = (): string[] => gap.flatMap((sorted) => sorted.unshown ?? []);
  for (const sorted of lines) {
    const { line, code, offset, prose } = sorted;
    if (code === undefined) {
      gap.push(sorted);
      if (prose !== undefined) paragraphs.prose(prose, line);
      continue;
    }
    if (chunk && gap.every((between) => between.prose?.trim() === "" && between.unshown === "")) {
      for (const blank of gap) chunk.lines.push({ line: blank.line, text: "" });
    } else chunk = paragraphs.chunk(line, { wrapper: { before: unshown(), after: [] } });
    chunk.lines.push({ line, text: code, offset });
    gap = [];
  }
  if (chunk) chunk.wrapper = { before: chunk.wrapper?.before ?? [], after: unshown() };
}
