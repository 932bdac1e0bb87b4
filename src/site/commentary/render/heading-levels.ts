// The levels at which a page shows its headings.

const topLevel = 2;
const lowestLevel = 6;

export class HeadingLevels {
  /** The levels, as the author wrote them, of the headings that the current text is under. */
  #outline: number[] = [];

  /** Notes a heading that the page writes for itself. */
  pass(depth: number): void {
    this.#outline = Array.from({ length: depth + 1 }, (_, above) => topLevel + above);
  }

  /** The level at which to show a heading: below the page's title, and with none skipped. */
  next(written: number): number {
    this.#outline = [...this.#outline.filter((above) => above < written), written];
    return Math.min(topLevel + this.#outline.length - 1, lowestLevel);
  }
}
