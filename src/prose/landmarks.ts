// Ties converted Markdown to its source, whose lines it does not keep, so that a warning can give the true line.
import { addTo } from "../model/collections.ts";
import type { NumberedText } from "../model/text.ts";
import type { Landmark } from "../model/web.ts";

/** One for the start of each block, and one for each formula, in the text that the blocks make together. */
export function landmarksIn(blocks: readonly NumberedText[], formulas: readonly NumberedText[]): Landmark[] {
  const unmet = new Map<string, number[]>();
  for (const { text, line } of formulas.toReversed()) addTo(unmet, text, line);
  const landmarks: Landmark[] = [];
  let row = 0;
  for (const block of blocks) {
    const rows = block.text.split("\n");
    const first = rows.findIndex((text) => /[^\s>]/.test(text));
    landmarks.push({ row: row + Math.max(first, 0), column: 0, line: block.line });
    for (const [at, text] of rows.entries()) {
      for (const { 1: formula = "", index } of text.matchAll(/(?<!\\)\$+`?((?:\\.|[^\\$`])+)`?\$+/g)) {
        const line = unmet.get(formula.trim())?.pop();
        if (line !== undefined) landmarks.push({ row: row + at, column: index, line });
      }
    }
    row += rows.length - 1;
  }
  return landmarks;
}
