// Puts tangled lines together from the stretches of text that chunks give.
import type { Budget } from "./budget.ts";
import type { Origin, TangledLine } from "./tangled.ts";
import { isBlank } from "./white-space.ts";

export class LineWriter {
  /** The finished lines. */
  readonly lines: TangledLine[] = [];
  readonly #budget: Budget;
  /** The unfinished line, if there is one. */
  #text: string | undefined;
  #origin: Origin | undefined;
  #weight = 0;
  #clearIfBlank = false;
  /** Set after the text before a use, which the first line of the expansion continues. */
  joining = false;

  constructor(budget: Budget) {
    this.#budget = budget;
  }

  get unfinished(): string {
    return this.#text ?? "";
  }

  startLine(indent: string, origin: Origin | undefined, clearIfBlank = false): void {
    if (this.joining) {
      this.joining = false;
      if (this.#weight === 0) this.#origin = origin;
      return;
    }
    this.finishLine();
    this.#budget.spend(1, indent.length);
    this.#text = indent;
    this.#origin = origin;
    this.#weight = 0;
    this.#clearIfBlank = clearIfBlank;
  }

  /** A line made from several source lines is put down to the one that gave it the longest stretch. */
  write(text: string, origin: Origin | undefined): void {
    this.#budget.spend(0, text.length);
    this.#text = this.unfinished + text;
    const weight = text.trim().length;
    if (weight <= this.#weight || !origin) return;
    this.#weight = weight;
    this.#origin = origin;
  }

  /** Takes `text`, and the blanks before it, off the end of the unfinished line, if it is there. */
  dropEnding(text: string): void {
    if (text !== "" && this.#text?.endsWith(text)) this.#text = this.#text.slice(0, -text.length).trimEnd();
  }

  addLine(text: string, origin: Origin): void {
    this.finishLine();
    this.#budget.spend(1, text.length);
    this.lines.push({ text, origin });
  }

  finishLine(): void {
    if (this.#text === undefined) return;
    this.lines.push({ text: this.#clearIfBlank && isBlank(this.#text) ? "" : this.#text, origin: this.#origin });
    this.#text = undefined;
  }
}
