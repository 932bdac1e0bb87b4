// Numbers footnotes through a page, and writes each at the end of the paragraph that first cites it.
import type { Note } from "../parsed-page.ts";
import type { Renderer, Writer } from "./writer.ts";

export class Footnotes {
  readonly #numbers = new Map<Note, number>();
  readonly #withCue = new Set<Note>();
  #waiting: Note[] = [];

  writeCue(note: Note, out: Writer): void {
    const number = this.#number(note);
    const id = this.#withCue.has(note) ? "" : ` id="fnref:${number}"`;
    this.#withCue.add(note);
    const cue = out.canLink ? `<a href="#fn:${number}" role="doc-noteref">${number}</a>` : number;
    out.html += `<sup class="footnote-cue"${id}>${cue}</sup>`;
  }

  /** Writes the notes cited since the last call, and those among `own` that nothing cites, so that none is lost. */
  async writeNotes(own: readonly Note[], out: Writer, writeText: (note: Note) => Promise<void>): Promise<void> {
    for (const note of own) if (!note.cited) this.#number(note);
    const [first] = this.#waiting;
    if (!first) return;
    out.open("ol", `<ol class="footnotes" start="${this.#number(first)}">\n`);
    // A note may cite another, which then joins the queue.
    for (const note of this.#waiting) {
      const number = this.#number(note);
      out.open("li", `<li id="fn:${number}">`, "</li>\n");
      await writeText(note);
      if (this.#withCue.has(note)) writeBackLink(number, out);
      out.close();
    }
    out.close();
    this.#waiting = [];
  }

  #number(note: Note): number {
    const known = this.#numbers.get(note);
    if (known !== undefined) return known;
    this.#numbers.set(note, this.#numbers.size + 1);
    this.#waiting.push(note);
    return this.#numbers.size;
  }
}

function writeBackLink(number: number, out: Writer): void {
  const label = `Back to the text of note ${number}`;
  out.html += `<a class="footnote-back" href="#fnref:${number}" role="doc-backlink" aria-label="${label}">↩\uFE0E</a>`;
}

export const footnoteCue: Renderer = (token, out) => {
  const note = out.page.parsed.noteCitedBy(token);
  if (note) out.page.footnotes.writeCue(note, out);
};
