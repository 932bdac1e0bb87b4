// Plain text, laid out with underlining and indents.
import type { CellAlign } from "../../prose/markdown.ts";
import { type Format, joinBlocks, prefixed, typedList } from "./format.ts";

const underlines = "==-~";
const scripts = { em: "", strong: "", s: "", sub: "_", sup: "^" };
/** A longer cell sticks out, rather than widening every row. */
const widestColumn = 80;

export const textFormat: Format = {
  text: (text) => text,
  code: (code) => code,
  emphasis: (kind, inner) => scripts[kind] + inner,
  link: (inner, address) => (address.startsWith("#") || inner === address ? inner : `${inner} <${address}>`),
  anchor: () => "",
  picture: ({ description, address }) => `[${joinBlocks([description || "Figure", address ?? ""], ": ")}]`,
  maths: (tex) => tex.trim(),
  cue: (number) => `[${number}]`,
  lineBreak: "\n",

  paragraph: (inner) => inner,
  heading: (inner, level) => `${inner}\n${(underlines[level] ?? ".").repeat(widthOf(inner))}`,
  listing: (code) => prefixed(code, "    "),
  list: typedList,
  quotation: (inner) => prefixed(inner, "> "),
  table,
  note: (number, inner) => prefixed(inner, `[${number}] `, "    "),
  rule: "* * *",

  document: (title, author, body) => `${joinBlocks([textFormat.heading(title, 0), author, body])}\n`,
};

function widthOf(text: string): number {
  return [...text].length;
}

function table(given: readonly (readonly string[])[], alignments: readonly CellAlign[]): string {
  const rows = given.map((row) => row.map((cell) => cell.replaceAll("\n", " ")));
  const widths: number[] = [];
  for (const row of rows) {
    for (const [at, cell] of row.entries())
      widths[at] = Math.max(widths[at] ?? 0, Math.min(widthOf(cell), widestColumn));
  }
  const padded = (cell: string, at: number): string => {
    const padding = " ".repeat(Math.max(0, (widths[at] ?? 0) - widthOf(cell)));
    return alignments[at] === "right" ? padding + cell : cell + padding;
  };
  const [header = "", ...body] = rows.map((row) => row.map(padded).join("  ").trimEnd());
  return joinBlocks([header, header && widths.map((width) => "-".repeat(width)).join("  "), ...body], "\n");
}
