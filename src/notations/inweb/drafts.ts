// Paragraphs and chunks while a reader is still adding lines to them.
import type { Chunk, CodeLine, Constant } from "../../model/chunk.ts";
import type { LinePosition } from "../../model/diagnostic.ts";
import type { Commentary, Paragraph } from "../../model/web.ts";

export interface DraftChunk extends Chunk {
  lines: CodeLine[];
}

export interface DraftParagraph {
  readonly position: LinePosition;
  heading?: string;
  readonly tags: string[];
  commentary?: Commentary;
  readonly constants: Constant[];
  declaresClasses?: boolean;
  chunk?: DraftChunk;
  extracts?: Chunk[];
}

export function newDraft(position: LinePosition): DraftParagraph {
  return { position, heading: undefined, tags: [], commentary: undefined, constants: [], chunk: undefined };
}

export function namelessChunk(position: LinePosition): DraftChunk {
  return { name: undefined, position, mode: "append", scope: "document", lines: [] };
}

export function isEmptyLine(text: string | undefined): boolean {
  return text === undefined || text.trim() === "";
}

export function hasContent({ heading, commentary, constants, chunk }: Paragraph): boolean {
  return heading !== undefined || commentary !== undefined || constants.length > 0 || chunk !== undefined;
}

export function dropClosingBlanks(lines: CodeLine[]): void {
  lines.length = lines.findLastIndex(({ text }) => !isEmptyLine(text)) + 1;
}

export function dropOpeningBlanks(lines: CodeLine[]): void {
  const first = lines.findIndex(({ text }) => !isEmptyLine(text));
  lines.splice(0, first < 0 ? lines.length : first);
}
