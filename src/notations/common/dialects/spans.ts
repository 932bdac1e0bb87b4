// Rewrites what other Markdowns have within a paragraph: MathJax's brackets, Documenter's links and outlines.
import { endOf } from "../../../prose/lines.ts";

const spans = new RegExp(
  [
    // Code and maths that are in our form already stay as they are.
    /(?<ticks>`{1,9})[^`].{0,1000}?\k<ticks>|\$\$.{1,2000}?\$\$/.source,
    /(?<!\\)(?<slashes>\\{1,2})(?:\((?<inline>(?:(?!\\\().){1,500}?)\k<slashes>\)|\[(?<display>(?:(?!\\\[\D).){1,2000}?)\k<slashes>\])/
      .source,
    /\[(?<label>[^[\]]{1,300})\]\(@(?<command>id|ref|extref|cite[tp]?)\b[^()]{0,200}\)/.source,
  ].join("|"),
  "gs",
);
const mayHaveSpan = /\\[([]|\]\(@/;
/** Every page has an outline of its own. */
const outline = /^(?:\[TOC\]|\[\[_?TOC_?\]\])\s*$/i;

export function withCommonSpans(lines: readonly string[], isCode: readonly boolean[]): string[] {
  const prose = lines.map((line, at) => (isCode[at] ? "" : line));
  const result = lines.map((line, at) => (!isCode[at] && outline.test(line) ? "" : line));
  for (let start = 0; start < lines.length; ) {
    const end = endOf(prose, start, (line) => line.trim() !== "");
    const paragraph = result.slice(start, end).join("\n");
    if (mayHaveSpan.test(paragraph)) {
      for (const [at, line] of rewritten(paragraph).split("\n").entries()) result[start + at] = line;
    }
    start = end + 1;
  }
  return result;
}

function rewritten(paragraph: string): string {
  return paragraph.replace(spans, (found, ...rest) => {
    const { slashes, inline, display, label, command }: Partial<Record<string, string>> = rest.at(-1);
    if (command && !/\n[^\]]*$/.test(found)) return command.startsWith("cite") ? `\\[${label}\\]` : `${label}`;
    const written = inline ?? display;
    if (written === undefined || /[$`]/.test(written)) return found;
    // mdBook's doubled backslashes show that MathJax sees the formula only after Markdown has taken its escapes.
    const tex = slashes === "\\" ? written : written.replace(/\\([\\_*{}])/g, "$1");
    if (slashes === "\\" && !isMaths(tex, inline !== undefined)) return found;
    return inline === undefined ? `$$${tex}$$` : `$\`${tex}\`$`;
  });
}

/** With one backslash, a bracket may be merely escaped, as in `\[1\]`. */
function isMaths(tex: string, isInline: boolean): boolean {
  return /\\[A-Za-z]|[=^+<]|(?<!\\)_/.test(tex) || (isInline && !/[A-Za-z]{3}/.test(tex));
}
