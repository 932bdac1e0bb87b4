// Rewrites, line for line, the commonest LaTeX that Pandoc lets stand in Markdown. Any other is shown as it is.
import { scanFences } from "../fences.ts";

const styles = new Map([
  ["emph", "*"],
  ["textit", "*"],
  ["textbf", "**"],
  ["newthought", "**"],
]);

const pieces = new RegExp(
  [
    // Code and maths stay as they are.
    /(`{1,9})[^`].{0,500}?\1|\$[^$]{1,500}\$/.source,
    /\\(?:noindent|vfill|newpage|clearpage|centering|(?:small|med|big)skip)\b ?/.source,
    /\\(?:[vh]space\*?|label|index)\{[^{}]{0,200}\}/.source,
    `\\\\(${[...styles.keys()].join("|")})\\{([^{}]{1,500})\\}`,
  ].join("|"),
  "g",
);

export function withoutRawLatex(text: string): string {
  if (!text.includes("\\")) return text;
  const lines = text.split("\n");
  const isCode = lines.map((line) => /^(?: {4}|\t)/.test(line));
  for (const { line, lastLine } of scanFences({ text, firstLine: 0 })) isCode.fill(true, line, lastLine + 1);
  return lines.map((line, at) => (isCode[at] ? line : line.replace(pieces, asMarkdown))).join("\n");
}

function asMarkdown(found: string, _ticks: unknown, command = "", words = ""): string {
  const mark = styles.get(command);
  if (mark) return mark + words.trim() + mark;
  return found.startsWith("\\") ? "" : found;
}
