// Writes text, code and tables as Markdown that means exactly them.

export type CellAlign = "left" | "center" | "right";

/** Also disarms what our own commentary adds to Markdown: maths, references, chunk names, attributes, emoji and marks. */
export function escapeInline(text: string): string {
  return text.replace(
    /[\\`*_[\]<$~|]|&(?=[#\w])|(?<=\/)\/|(?<=\{)\{|\{(?=[#.:])|:(?=[a-z][\w+-]{0,60}:(?![\w:]))|(?<!\w)([=^+])(?=\1\w)/g,
    "\\$&",
  );
}

/** Keeps the lines of a paragraph from opening lists, headings, quotations, definitions and boxes. */
export function escapeLineStarts(paragraph: string): string {
  return paragraph
    .replace(/^(?:[-+=>#]|:(?=[\s:])|!(?=!!)|\?(?=\?\?))/gm, "\\$&")
    .replace(/^(\d{1,9})([.)])/gm, "$1\\$2");
}

export function codeSpan(code: string): string {
  const ticks = ticksFor(code, 1);
  const padding = /^`|`$/.test(code) ? " " : "";
  return `${ticks}${padding}${code.replaceAll("\n", " ")}${padding}${ticks}`;
}

export function codeBlock(code: string, language: string): string {
  const fence = ticksFor(code, 3);
  return `${fence}${language.replace(/[`\s]/g, "")}\n${code}\n${fence}`;
}

/** An address as it may stand between the round brackets of a link. */
export function destination(address: string): string {
  return address.replace(/\s/g, encodeURIComponent).replace(/[\\()<>]/g, "\\$&");
}

/** The first row is the header. Cells are Markdown. */
export function pipeTable(rows: readonly (readonly string[])[], alignments: readonly CellAlign[] = []): string {
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 1);
  const rules = { left: "---", center: ":-:", right: "--:" };
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replaceAll("\n", " ")).join(" | ")} |`;
  const [header = [], ...body] = rows;
  const columns = Array.from({ length: width }, (_, column) => column);
  const top = [columns.map((column) => header[column] ?? ""), columns.map((at) => rules[alignments[at] ?? "left"])];
  return [...top, ...body].map(line).join("\n");
}

/** A run of backticks longer than any in `text`. */
export function ticksFor(text: string, least: number): string {
  let longest = least - 1;
  for (const [run] of text.matchAll(/`+/g)) longest = Math.max(longest, run.length);
  return "`".repeat(longest + 1);
}
