// Turns prose in LaTeX, reST or plain text into Markdown, and splits a long document at its top headings.
import type { Reading } from "../../notations/reader.ts";
import type { Nearby } from "../../prose/converter.ts";
import { convertProse } from "./convert-prose.ts";
import { splitIntoPages } from "./split-pages.ts";

const nothingNearby: Nearby = { read: () => undefined, has: () => false };

/**
 * Gives one reading for each page, all of whose commentary is Markdown. The first carries the
 * document's title, metadata and diagnostics; each later one is titled by its heading.
 */
export async function toPages(document: Reading, nearby: Nearby = nothingNearby): Promise<Reading[]> {
  return splitIntoPages(await convertProse(document, nearby));
}
