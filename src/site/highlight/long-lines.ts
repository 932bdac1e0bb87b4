// Keeps very long lines away from grammars, some of which take quadratic time.
import { limits } from "../../model/limits.ts";
import type { Tokeniser } from "./runs.ts";

interface Gap {
  /** Where the line would be in the shortened text. */
  readonly at: number;
  readonly length: number;
}

function longLinesOf(text: string): { shortened: string; gaps: Gap[] } {
  const gaps: Gap[] = [];
  let shortened = "";
  let copied = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf("\n", start);
    if (end < 0) end = text.length;
    if (end - start <= limits.highlightedLine) continue;
    shortened += text.slice(copied, start);
    gaps.push({ at: shortened.length, length: end - start });
    copied = end;
  }
  return { shortened: shortened + text.slice(copied), gaps };
}

/** The grammar sees a long line as empty, so a comment or string round it carries on afterwards. */
export function skippingLongLines(tokenise: Tokeniser): Tokeniser {
  return (text, found) => {
    if (text.length <= limits.highlightedLine) return tokenise(text, found);
    const { shortened, gaps } = longLinesOf(text);
    if (gaps.length === 0) return tokenise(text, found);
    let next = 0;
    let shift = 0;
    tokenise(shortened, (start, end, tokenClass) => {
      let from = start;
      for (let gap = gaps[next]; gap && gap.at < end; gap = gaps[++next]) {
        if (gap.at > from) found(from + shift, gap.at + shift, tokenClass);
        from = Math.max(from, gap.at);
        shift += gap.length;
      }
      found(from + shift, end + shift, tokenClass);
    });
  };
}
