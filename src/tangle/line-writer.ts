// Puts tangled lines together from the stretches of text that chunks give.
import type { Budget } from "./budget.ts";
import { derived, type LinePart, type Origin, TangledLines } from "./lines.ts";
import { isBlank } from "./white-space.ts";

export class LineWriter {
  /** The finished lines. */
  readonly lines = new TangledLines();
  readonly #budget: Budget;
  /** The unfinished line, if there is one. */
  #text: string | undefined;
  #parts: LinePart[] = [];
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
    this.#budget.spend(1, 0);
    this.#origin = origin;
    this.#weight = 0;
    this.#clearIfBlank = clearIfBlank;
    this.add(indent);
  }

  /** Writes text of our own. */
  add(text: string): void {
    this.#append({ text });
  }

  /** A line made from several source lines is put down to the one that gave it the longest stretch. */
  write(part: LinePart): void {
    this.#append(part);
    const weight = part.text.trim().length;
    if (weight <= this.#weight || !part.origin) return;
    this.#weight = weight;
    this.#origin = part.origin;
  }

  #append(part: LinePart): void {
    this.#budget.spend(0, part.text.length);
    this.#text = this.unfinished + part.text;
    if (part.text !== "" || part.origin) this.#parts.push(part);
  }

  /** Cuts the unfinished line at a column, and takes off the blanks before it. */
  truncate(column: number): void {
    const kept = this.unfinished.slice(0, column).trimEnd();
    for (let surplus = this.unfinished.length - kept.length; surplus > 0; ) {
      const last = this.#parts.pop() as LinePart;
      if (last.text.length > surplus) this.#parts.push({ ...last, text: last.text.slice(0, -surplus) });
      surplus -= last.text.length;
    }
    this.#text = kept;
  }

  finishLine(): void {
    if (this.#text === undefined) return;
    const origin = this.#origin;
    const isOneSourceLine = this.#parts.filter(hasOrigin).length === 1 && !origin?.code?.uses;
    const text = this.#clearIfBlank && isBlank(this.#text) ? "" : this.#text;
    this.lines.push(text, origin && !isOneSourceLine ? derived(origin, this.#parts, origin.generated) : origin);
    this.#text = undefined;
    this.#parts = [];
  }
}

function hasOrigin(part: LinePart): boolean {
  return part.origin !== undefined;
}
