// Gathers the commentary of one classic paragraph, with its extracts and gadgets, as Markdown.
import type { LinePosition } from "../../model/diagnostic.ts";
import type { Commentary } from "../../model/web.ts";
import { commentaryOf } from "../common/paragraphs.ts";
import { isEmptyLine } from "./drafts.ts";
import type { SimplifiedMarkup } from "./simplified.ts";

export class Prose {
  readonly #simplified: SimplifiedMarkup | undefined;
  readonly #markdown: string[] = [];
  #unconverted: string[] = [];
  #start: LinePosition | undefined;
  #inSlide = false;
  /** The last line written must not run on into the next. */
  #needsGap = false;

  constructor(simplified: SimplifiedMarkup | undefined) {
    this.#simplified = simplified;
  }

  addLine(text: string, file: string, line: number): void {
    this.#start ??= { file, line };
    this.#unconverted.push(text);
  }

  addFence(lines: readonly string[], position: LinePosition): void {
    this.#convert(position);
    this.#write(lines);
  }

  /** A line of Markdown that is a block by itself. */
  addAlone(markdown: string, position: LinePosition): void {
    this.#convert(position);
    this.#needsGap = !isEmptyLine(this.#markdown.at(-1));
    this.#write([markdown]);
    this.#needsGap = true;
  }

  /** Starts a slide with the given list item, or without one ends the carousel. */
  addSlide(markdown: string | undefined, position: LinePosition): void {
    this.#convert(position);
    this.#inSlide = false;
    this.#needsGap = false;
    this.#write([markdown ?? ""]);
    this.#inSlide = markdown !== undefined;
    this.#needsGap = this.#inSlide;
  }

  finish(): Commentary | undefined {
    if (!this.#start) return undefined;
    this.#convert(this.#start);
    return commentaryOf(this.#markdown, this.#start);
  }

  #convert(position: LinePosition): void {
    this.#start ??= position;
    const lines = this.#unconverted;
    this.#unconverted = [];
    this.#write(this.#simplified?.lines(lines) ?? lines.map(asQuotation));
  }

  #write(lines: readonly string[]): void {
    for (const line of lines) {
      if (this.#needsGap && !isEmptyLine(line)) this.#markdown.push("");
      this.#needsGap = false;
      this.#markdown.push(this.#inSlide ? `\t${line}` : line);
    }
  }
}

function asQuotation(line: string): string {
  return line.startsWith(">> ") ? line.slice(1) : line;
}
