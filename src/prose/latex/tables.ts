// The `tabular` environment and its relations.
import type { CellAlign } from "../markdown.ts";
import { type Inline, isBlankInline } from "../spans.ts";
import { lineSpacing } from "./layout.ts";
import { type Group, skipArguments, type Tex } from "./tex.ts";

const mostColumns = 64;
/** Stands for the character `&` among a group's commands, where `\&` is another thing. */
export const nextCell = "next cell";

/** The columns that a specification such as `|l|*{2}{r}p{3cm}|` asks for, as `l`, `c`, `r` and `|`. */
export function columnsOf(specification: string): string[] {
  const repeated = specification
    .slice(0, 500)
    .replace(/\*\{(\d\d?)\}\{([^{}]*)\}/g, (_, count: string, columns: string) => columns.repeat(Number(count)));
  const letters = repeated.replace(/\{(?:[^{}]|\{[^{}]*\})*\}/g, "").match(/[a-zA-Z|]/g) ?? [];
  return letters.map((letter) => ("cr|".includes(letter) ? letter : "l"));
}

export function tabular(tex: Tex, environment: string): void {
  const { writer, input } = tex;
  skipArguments(tex, /tabular[*xy]/.test(environment) ? "{[" : "[");
  const columns = columnsOf(input.argument()).filter((column) => column !== "|");
  const alignments = columns.map(
    (column): CellAlign => (column === "c" ? "center" : column === "r" ? "right" : "left"),
  );
  const { style } = tex.group;
  const rows: Inline[][][] = [];
  let row: Inline[][] = [];
  let spanned = 0;
  let hasHeader = false;

  const endCell = (): void => {
    row.push(writer.endCapture());
    for (; spanned > 0; spanned--) row.push([]);
    writer.startCapture();
    tex.group.style = style;
  };
  const endRow = (): void => {
    endCell();
    if (!row.flat().every(isBlankInline)) rows.push(row);
    row = [];
  };
  const newRow = (): void => {
    input.take(lineSpacing);
    endRow();
  };
  const rule = (): void => {
    hasHeader ||= rows.length === 1;
  };
  const multicolumn = (): void => {
    spanned = Math.min(Number.parseInt(input.argument(), 10) - 1, mostColumns);
    input.argument();
  };
  const commands: Group["commands"] = new Map([
    [nextCell, endCell],
    ["\\", newRow],
    ["cr", newRow],
    ["tabularnewline", newRow],
    ["hline", rule],
    ["midrule", rule],
    ["multicolumn", multicolumn],
  ]);
  const onClose = (): void => {
    endRow();
    writer.endCapture();
    writer.table(rows, hasHeader && rows.length > 1, alignments);
  };
  writer.startCapture();
  tex.open({ environment, captures: true, commands, onClose });
}
