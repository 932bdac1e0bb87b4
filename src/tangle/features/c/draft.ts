// Tangled C code, and the changes to be made to it, all stated by the original line numbers.
import { addTo, memoize } from "../../../model/collections.ts";
import type { Budget } from "../../budget.ts";
import { derived, type TangledLine, TangledLines } from "../../lines.ts";
import type { CodePoint } from "../../mapping.ts";
import type { COutline, Condition, Item } from "./outline.ts";

export class CDraft {
  readonly lines: TangledLines;
  readonly outline: COutline;
  readonly #budget: Budget;
  readonly #inserted = new Map<number, (readonly TangledLine[])[]>();
  /** A line that is removed has no text. */
  readonly #changed = new Map<number, string | undefined>();

  readonly #directiveOf = memoize(({ first, last }: Condition) =>
    Array.from(this.lines.slice(first, last + 1), asGenerated),
  );

  constructor(lines: TangledLines, outline: COutline, budget: Budget) {
    outline.catchUp(lines.texts);
    this.lines = lines;
    this.outline = outline;
    this.#budget = budget;
  }

  /** Puts lines above line `index`, and below any that were put there before. */
  insert(index: number, lines: readonly TangledLine[]): void {
    addTo(this.#inserted, index, lines);
  }

  change(index: number, text: string | undefined): void {
    this.#changed.set(index, text);
  }

  /** Removes the lines of an item, and gives them. */
  cut({ start, end }: Item): TangledLine[] {
    const lines: TangledLine[] = [];
    for (let index = start.line; index <= end.line; index++) {
      this.change(index, undefined);
      lines.push(this.lines.at(index) as TangledLine);
    }
    return lines;
  }

  /** Whether no other code, nor any comment, runs on from the item's last line. */
  endsItsLine({ end }: Item): boolean {
    return !this.outline.codeAt(end.line).slice(end.column).trim() && !this.outline.carriedOn.has(end.line + 1);
  }

  /** The masked code between two points. */
  code(start: CodePoint, end: CodePoint): string {
    let text = "";
    for (let line = start.line; line < end.line; line++) text += `${this.outline.codeAt(line)}\n`;
    return (text + this.outline.codeAt(end.line).slice(0, end.column)).slice(start.column);
  }

  /** Puts `lines` under the conditions that lead from the branch `from` down to the branch `to`. */
  conditional(lines: readonly TangledLine[], to: Condition | undefined, from?: Condition): readonly TangledLine[] {
    if (to === from || this.#budget.exceeded) return lines;
    const directives: TangledLine[][] = [];
    const ends: TangledLine[] = [];
    for (let level = to; level && level !== from; level = level.outer) {
      for (let branch: Condition | undefined = level; branch; branch = branch.previous) {
        directives.push(this.#directiveOf(branch));
      }
      ends.push({ text: "#endif" });
    }
    const openings = directives.reverse().flat();
    this.#budget.spend(
      openings.length + ends.length,
      openings.reduce((sum, { text }) => sum + text.length, 0),
    );
    return [...openings, ...lines, ...ends];
  }

  finish(): TangledLines {
    const result = new TangledLines();
    const touched = Uint32Array.from(new Set([...this.#inserted.keys(), ...this.#changed.keys(), this.lines.length]));
    let next = 0;
    for (const index of touched.sort()) {
      result.copy(this.lines, next, index);
      next = index;
      for (const lines of this.#inserted.get(index) ?? []) result.pushAll(lines);
      if (!this.#changed.has(index)) continue;
      const text = this.#changed.get(index);
      if (text !== undefined) result.push(text, this.lines.originAt(index));
      next++;
    }
    return result;
  }
}

/** Marks a line that we write on the model of one of the author's. */
export function asGenerated({ text, origin }: TangledLine): TangledLine {
  return { text, origin: origin && derived(origin, origin.parts, true) };
}
