// Writes each footnote at the end of the paragraph that first cites it.
import { escapeHtml } from "../../html.ts";
import type { Note } from "../parsed-page.ts";
import type { HtmlWriter, Renderer } from "./writer.ts";

/** Writes the notes cited since the last call, and those among `own` that nothing cites, so that none is lost. */
export async function writeNotes(
  own: readonly Note[],
  out: HtmlWriter,
  writeText: (note: Note) => Promise<void>,
): Promise<void> {
  const numbers = out.page.footnotes;
  for (const note of own) if (!note.cited) numbers.of(note);
  const [first] = numbers.waiting;
  if (!first) return;
  out.open("ol", `<ol class="footnotes" start="${numbers.of(first)}">\n`);
  // A note may cite another, which then joins the queue.
  for (const note of numbers.waiting) {
    const number = numbers.of(note);
    out.open("li", `<li id="fn:${number}">`, "</li>\n");
    await writeText(note);
    if (numbers.withCue.has(note)) writeBackLink(number, out);
    out.close();
  }
  out.close();
  numbers.waiting.length = 0;
}

function writeBackLink(number: number, out: HtmlWriter): void {
  const label = escapeHtml(out.page.t("Back to the text of note {number}", { number }));
  out.html += `<a class="footnote-back" href="#fnref:${number}" role="doc-backlink" aria-label="${label}">↩\uFE0E</a>`;
}

export const footnoteCue: Renderer = (token, out) => {
  const note = out.page.parsed.noteCitedBy(token);
  if (!note) return;
  const numbers = out.page.footnotes;
  const number = numbers.of(note);
  const id = numbers.withCue.has(note) ? "" : ` id="fnref:${number}"`;
  numbers.withCue.add(note);
  const cue = out.canLink ? `<a href="#fn:${number}" role="doc-noteref">${number}</a>` : number;
  out.html += `<sup class="footnote-cue"${id}>${cue}</sup>`;
};
