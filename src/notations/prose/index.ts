// Turns prose in LaTeX, reST or plain text into Markdown, and splits a long document at its top headings.
import type { Reading } from "../reader.ts";

/**
 * Gives one reading for each page, all of whose commentary is Markdown. The first carries the
 * document's title, metadata and diagnostics; each later one is titled by its heading.
 */
export async function toPages(document: Reading): Promise<Reading[]> {
  return [document]; // PLACEHOLDER
}
