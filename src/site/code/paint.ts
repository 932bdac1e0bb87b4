// Writes highlighted code as HTML.
import { type Runs, tokenClasses } from "../highlight/index.ts";
import { escapeText } from "../html.ts";

const openings = tokenClasses.map((name) => `<span class="${name}">`);

/** Paints `text` with the colours that start at `offset` in `runs`. */
export function paint(text: string, runs: Runs, offset = 0): string {
  const needsEscapes = /[&<]/.test(text);
  let html = "";
  let done = 0;
  for (let run = runAt(runs, offset); done < text.length; run += 2) {
    const end = (runs[run] ?? Number.POSITIVE_INFINITY) - offset;
    const kind = runs[run + 1];
    const escaped = needsEscapes ? escapeText(text.slice(done, end)) : text.slice(done, end);
    html += kind ? `${openings[kind]}${escaped}</span>` : escaped;
    done = end;
  }
  return html;
}

/** The index of the first run that ends after `offset`. */
function runAt(runs: Runs, offset: number): number {
  let low = 0;
  let high = runs.length / 2;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((runs[middle * 2] ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low * 2;
}
