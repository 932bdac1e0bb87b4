// Turns prose in LaTeX, reST or plain text into Markdown, and splits a long document at its top headings.
import type { Reading } from "../../notations/reader.ts";
import type { FileLookup } from "../../prose/converter.ts";
import { convertProse } from "./convert-prose.ts";
import { splitIntoPages } from "./split-pages.ts";

const noFiles: FileLookup = { read: () => undefined, has: () => false };

/**
 * Gives one reading for each page, all of whose commentary is Markdown. The first carries the
 * document's title, metadata and diagnostics; each later one is titled by its heading.
 */
export async function toPages(document: Reading, lookup: FileLookup = noFiles): Promise<Reading[]> {
  return splitIntoPages(await convertProse(document, lookup));
}
