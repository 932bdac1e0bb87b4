// Finds the heading that is the title of a Markdown document.
import { picture } from "../../prose/plain-text.ts";

const longestTitle = 1_000;
const mostLinesAbove = 40;

const ornament = new RegExp(`${picture}|<[^<>]{1,1000}>`, "g");
const macros = /^\$[$`]?\s*\\(?:def|(?:re)?newcommand)\b/;

/** A title may stand below a logo, badges or the macros for a page's maths. */
function isOrnament(line: string): boolean {
  return line.length <= longestTitle * 4 && (macros.test(line) || line.replace(ornament, "").trim() === "");
}

export interface TitleLine {
  /** As Markdown. */
  readonly heading: string;
  /** The indexes of its first line, and of the first below it. */
  readonly start: number;
  readonly end: number;
}

/** The top heading that opens a document, if there is one. */
export function findTitle(lines: readonly string[]): TitleLine | undefined {
  const first = lines.findIndex((line) => line.trim() !== "");
  const start = lines.findIndex((line, at) => at > first + mostLinesAbove || !isOrnament(line));
  const line = lines[start] ?? "";
  if (line.length > longestTitle) return undefined;
  if (/^=+\s*$/.test(lines[start + 1] ?? "")) return { heading: line.trim(), start, end: start + 2 };
  return /^#[ \t]/.test(line) ? { heading: headingText(line), start, end: start + 1 } : undefined;
}

/** What an ATX heading says, without the hashes at either end. */
export function headingText(line: string): string {
  const text = line.replace(/^#+/, "").trim();
  const lastWord = text.lastIndexOf(" ");
  return /^#+$/.test(text.slice(lastWord + 1)) ? text.slice(0, lastWord + 1).trim() : text;
}
