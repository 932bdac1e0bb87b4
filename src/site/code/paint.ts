// Writes highlighted code as HTML.
import { type Runs, tokenClasses } from "../highlight/index.ts";
import { escapeText, needsEscapes } from "../html.ts";

const openings = tokenClasses.map((name) => `<span class="${name}">`);

export function paint(text: string, runs: Runs): string {
  return paintStretch(text, 0, text.length, runs, 0, needsEscapes(text));
}

/** A character of `text` has the colour that `runs` gives to its offset plus `shift`. */
export function paintStretch(
  text: string,
  start: number,
  end: number,
  runs: Runs,
  shift: number,
  escapes: boolean,
): string {
  let html = "";
  for (let done = start, run = runAt(runs, start + shift); done < end; run += 2) {
    const isPastRuns = run === runs.length;
    const runEnd = isPastRuns ? end : (runs[run] as number) - shift;
    const kind = isPastRuns ? 0 : (runs[run + 1] as number);
    const piece = text.slice(done, Math.min(runEnd, end));
    const escaped = escapes ? escapeText(piece) : piece;
    html += kind ? `${openings[kind]}${escaped}</span>` : escaped;
    done = runEnd;
  }
  return html;
}

/** The index of the first run that ends after `offset`. */
function runAt(runs: Runs, offset: number): number {
  let low = 0;
  let high = runs.length >>> 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((runs[middle * 2] ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return low * 2;
}
