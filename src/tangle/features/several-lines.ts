// A chunk of several lines that is used after other text, which was meant to apply to all of them.
import { CodeAbove } from "../../languages/context.ts";
import type { Language } from "../../languages/index.ts";
import type { Definition } from "../../link/linked.ts";
import { withWordsForUses } from "../../link/listing.ts";
import { longestLine } from "../shaping.ts";
import { isBlank } from "../white-space.ts";

/** A line that starts or ends so is part of the same statement as its neighbour. */
const continuesAbove = /^(?:[^\p{L}\d_$({[]|(?:then|do|done|else|elif|fi|esac|catch|finally|except|and|or)\b)/u;
const continuesBelow = /[-+*/\\|&,.=?]\s*$/;

function linesOf({ pieces }: Definition): string[] {
  return pieces.flatMap(({ chunk }) => chunk.lines.map(withWordsForUses)).filter((text) => !isBlank(text));
}

const depthOf = (text: string): number => text.search(/\S/);

/** What brings the lines of a list's item under its first, unless the author has indented them for that already. */
export function hangingIndent({ listMarks }: Language, before: string, used: Definition): string {
  if (!listMarks || before.length > longestLine || !listMarks.test(before)) return "";
  const width = before.trimStart().length;
  const [first = "", ...rest] = linesOf(used);
  const opensBlock = /[:|>][-+]?\s*(?:#.*)?$/.test(first) && depthOf(rest[0] ?? "") <= width;
  return opensBlock || rest.some((text) => depthOf(text) < width) ? " ".repeat(width) : "";
}

/** Whether the text round a use takes in one statement, and the chunk has more. */
export function governsOnlyPart(language: Language, before: string, after: string, used: Definition): boolean {
  const { governs } = language;
  if (!governs || before.length > longestLine || !(governs.before.test(before) || governs.after?.test(after)))
    return false;
  const lines = linesOf(used);
  let above = CodeAbove.empty(language.id);
  let previous: string | undefined;
  let brackets = 0;
  for (const text of lines.length > 1 ? lines : []) {
    const code = above.context.kind === "code" ? above.masked(text) : "";
    above = above.followedBy(text);
    if (isBlank(code)) continue;
    const isAtStart = previous !== undefined && brackets <= 0 && depthOf(code) <= depthOf(lines[0] ?? "");
    if (isAtStart && !continuesAbove.test(code.trimStart()) && !continuesBelow.test(previous ?? "")) return true;
    for (const [bracket] of code.matchAll(/[()[\]{}]/g)) brackets += "([{".includes(bracket) ? 1 : -1;
    previous = code;
  }
  return false;
}
