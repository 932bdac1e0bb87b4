// The marks at the start of a line of Markdown that put it in a quotation or a list item.
import type { CodeLine } from "../../model/chunk.ts";
import { tabStop } from "../../model/indent.ts";

/** A list item's lines are indented by its `width`. One that is still `empty` ends at a blank line. */
export type Container = "quotation" | { readonly width: number; empty: boolean };

const deepest = 100;

/** A place in a line, which may be partway through a tab. */
export class LineCursor {
  readonly #text: string;
  readonly #end: number;
  #at = 0;
  column = 0;

  constructor(text: string) {
    this.#text = text;
    this.#end = text.trimEnd().length;
  }

  /** How many columns of blanks lie ahead. */
  indent(): number {
    let column = this.column;
    for (let at = this.#at; this.#isBlank(at); at++) column += this.#widthAt(at, column);
    return column - this.column;
  }

  /** What lies ahead, without the blanks round it. */
  words(): string {
    let at = this.#at;
    while (this.#isBlank(at)) at++;
    return this.#text.slice(at, this.#end);
  }

  skipBlanks(columns: number): void {
    const goal = this.column + columns;
    while (this.column < goal && this.#isBlank(this.#at)) {
      const next = this.column + this.#widthAt(this.#at, this.column);
      if (next <= goal) this.#at++;
      this.column = Math.min(next, goal);
    }
  }

  skipMark(length: number): void {
    this.skipBlanks(Infinity);
    this.#at += length;
    this.column += length;
  }

  /** A tab that is partly used up stays a tab, since a Makefile needs it. */
  codeLine(line: number): CodeLine {
    const offset = this.#at;
    return offset > 0 ? { line, text: this.#text.slice(offset), offset } : { line, text: this.#text };
  }

  #isBlank(at: number): boolean {
    return this.#text[at] === " " || this.#text[at] === "\t";
  }

  #widthAt(at: number, column: number): number {
    return this.#text[at] === "\t" ? tabStop - (column % tabStop) : 1;
  }
}

/** Passes the marks of the containers that a line stays in, and says how many those are. */
export function continueContainers(containers: readonly Container[], cursor: LineCursor): number {
  for (const [depth, container] of containers.entries()) {
    if (container === "quotation") {
      if (!enterQuotation(cursor)) return depth;
    } else {
      if (cursor.words() === "" ? container.empty : cursor.indent() < container.width) return depth;
      container.empty = false;
      cursor.skipBlanks(container.width);
    }
  }
  return containers.length;
}

/** Passes a mark that opens a container. Only some list items may interrupt a paragraph. */
export function openContainer(cursor: LineCursor, depth: number, interrupts: boolean): Container | undefined {
  if (depth >= deepest || cursor.indent() >= 4) return undefined;
  if (enterQuotation(cursor)) return "quotation";
  const text = cursor.words();
  const [mark, number] = /^(?:[-+*]|(\d{1,9})[.)])(?=[ \t]|$)/.exec(text) ?? [];
  if (!mark || isThematicBreak(text)) return undefined;
  const empty = text === mark;
  if (interrupts && (empty || Number(number ?? 1) !== 1)) return undefined;
  const start = cursor.column;
  cursor.skipMark(mark.length);
  const gap = empty || cursor.indent() > 4 ? 1 : cursor.indent();
  const width = cursor.column - start + gap;
  cursor.skipBlanks(gap);
  return { width, empty };
}

function enterQuotation(cursor: LineCursor): boolean {
  if (cursor.indent() >= 4 || !cursor.words().startsWith(">")) return false;
  cursor.skipMark(1);
  cursor.skipBlanks(1);
  return true;
}

export function isThematicBreak(text: string): boolean {
  return /^[-*_][-*_ \t]*$/.test(text) && /^(?:-{3,}|\*{3,}|_{3,})$/.test(text.replace(/[ \t]/g, ""));
}
