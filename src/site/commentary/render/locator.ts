// Works out where in its source file a token came from. Tokens are asked about in order.
import type { Token } from "markdown-it";
import { partitionPoint } from "../../../model/collections.ts";
import type { Position } from "../../../model/diagnostic.ts";
import type { Landmark } from "../../../model/web.ts";

export class Locator {
  readonly #source: string;
  readonly #start: Position;
  readonly #landmarks: readonly Landmark[];
  #sourceLines: readonly string[] | undefined;
  #block: Token | undefined;
  /** The line reached, counted from the start of the source; its offset in the block's text; and its indent. */
  #line = 0;
  #lineStart = 0;
  #shape: { readonly length: number; readonly indent: number } | undefined;

  constructor(source: string, start: Position, landmarks: readonly Landmark[] = []) {
    this.#landmarks = landmarks;
    this.#source = source;
    this.#start = start;
  }

  enterBlock(token: Token): void {
    this.#block = token;
    this.#line = token.map?.[0] ?? this.#line;
    this.#lineStart = 0;
    this.#shape = undefined;
  }

  positionOf(token: Token): Position {
    const { file, line, column = 1 } = this.#start;
    if (line === undefined) return this.#start;
    const within = token === this.#block ? 0 : this.#advanceTo(token.map?.[0] ?? 0);
    const row = this.#line;
    const passed = partitionPoint(this.#landmarks, (mark) => (mark.row - row || mark.column - within) <= 0);
    const landmark = this.#landmarks[passed - 1];
    // Converted text keeps none of its source's columns.
    if (landmark) return { file: landmark.file ?? file, line: landmark.line + row - landmark.row };
    return { file, line: line + this.#line, column: within + (this.#line === 0 ? column : 1) };
  }

  /** Moves to the line that holds an offset in the block's text, and gives the offset within the source's line. */
  #advanceTo(offset: number): number {
    for (;;) {
      this.#shape ??= this.#measureLine();
      if (offset <= this.#lineStart + this.#shape.length) return offset - this.#lineStart + this.#shape.indent;
      this.#lineStart += this.#shape.length + 1;
      this.#line++;
      this.#shape = undefined;
    }
  }

  #measureLine(): { length: number; indent: number } {
    const text = this.#block?.content ?? this.#source;
    const end = text.indexOf("\n", this.#lineStart);
    const line = text.slice(this.#lineStart, end < 0 ? undefined : end);
    this.#sourceLines ??= this.#source.split("\n");
    return { length: line.length, indent: Math.max(0, this.#sourceLines[this.#line]?.indexOf(line) ?? 0) };
  }
}
