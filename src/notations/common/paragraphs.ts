// Gathers the alternating prose and code of a document into paragraphs.
import type { Chunk, CodeLine } from "../../model/chunk.ts";
import type { LinePosition } from "../../model/diagnostic.ts";
import type { Commentary, Paragraph } from "../../model/web.ts";
import type { Source } from "../reader.ts";
import { splitLines } from "./fences.ts";

/** A chunk that is still being read. */
export type OpenChunk = { -readonly [Key in keyof Chunk]: Chunk[Key] } & { lines: CodeLine[] };

interface Draft {
  readonly prose: readonly string[];
  readonly line: number;
  readonly chunk?: OpenChunk;
}

export class Paragraphs {
  readonly chunks: OpenChunk[] = [];
  readonly #file: string;
  readonly #drafts: Draft[] = [];
  #prose: string[] = [];
  #proseLine = 0;

  constructor({ file }: Source) {
    this.#file = file;
  }

  at(line: number): LinePosition {
    return { file: this.#file, line };
  }

  prose(text: string, line: number): void {
    if (this.#prose.length === 0) {
      if (text.trim() === "") return;
      this.#proseLine = line;
    }
    this.#prose.push(text);
  }

  /** Ends the paragraph without code. */
  endProse(): void {
    if (this.#prose.length > 0) this.#drafts.push({ prose: this.#prose, line: this.#proseLine });
    this.#prose = [];
  }

  /** Ends the paragraph with a chunk, for the caller to fill. */
  chunk(line: number, traits: Partial<OpenChunk> = {}): OpenChunk {
    const chunk: OpenChunk = { position: this.at(line), mode: "append", scope: "document", lines: [], ...traits };
    this.#drafts.push({ prose: this.#prose, line: this.#prose.length > 0 ? this.#proseLine : line, chunk });
    this.chunks.push(chunk);
    this.#prose = [];
    return chunk;
  }

  /** `markupOf` is shown all the prose, and says what it is written in. */
  finish(markupOf: (prose: string) => Commentary["markup"]): Paragraph[] {
    this.endProse();
    const texts = this.#drafts.map(({ prose }) => prose.join("\n").trimEnd());
    const markup = markupOf(texts.join("\n\n"));
    return this.#drafts.map(({ line, chunk }, index) => {
      const [position, text] = [this.at(line), texts[index]];
      return { position, tags: [], constants: [], commentary: text ? { markup, text, position } : undefined, chunk };
    });
  }
}

/** Each line of a source with its number. */
export function numberedLines({ text, firstLine }: Source): [text: string, line: number][] {
  return splitLines(text).map((line, index) => [line, firstLine + index]);
}

/** Lines of Markdown that start at `position`, without those at either end in which `content` finds nothing. */
export function commentaryOf(lines: readonly string[], position: LinePosition, content = /\S/): Commentary | undefined {
  const first = lines.findIndex((line) => content.test(line));
  if (first < 0) return undefined;
  const text = lines.slice(first, lines.findLastIndex((line) => content.test(line)) + 1).join("\n");
  return { markup: "markdown", text, position: { file: position.file, line: position.line + first } };
}
