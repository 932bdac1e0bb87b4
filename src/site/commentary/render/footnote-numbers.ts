// Numbers footnotes through a page, in the order in which they are first cited.
import { remember } from "../../../model/collections.ts";
import type { Note } from "../parsed-page.ts";

export class FootnoteNumbers {
  /** The notes that have been cited in the text so far. */
  readonly withCue = new Set<Note>();
  /** The notes that have a number, but are not yet written. */
  readonly waiting: Note[] = [];
  readonly #numbers = new Map<Note, number>();

  of(note: Note): number {
    return remember(this.#numbers, note, () => {
      this.waiting.push(note);
      return this.#numbers.size + 1;
    });
  }
}
