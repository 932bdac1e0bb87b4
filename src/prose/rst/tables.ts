// Tables drawn with rules: grid tables and simple ones.
import { dedented, endOf } from "../lines.ts";
import { captured, type Lines, type Rst } from "./rst.ts";

/** The lines of each cell of one row. */
type Row = string[][];

const mostColumns = 64;

export function gridTable(rst: Rst, lines: Lines, at: number): number | undefined {
  const top = lines[at] ?? "";
  if (!/^\+-[-+]*\+$/.test(top)) return undefined;
  const end = endOf(lines, at, (line) => /^[+|]/.test(line));
  const edges = [...top.matchAll(/\+/g)].map(({ index }) => index);
  if (edges.length > mostColumns) return undefined;
  const rows: Row[] = [];
  let hasHeader = false;
  for (const line of lines.slice(at, end)) {
    hasHeader ||= line.startsWith("+=");
    if (line.startsWith("+")) rows.push(edges.slice(1).map(() => []));
    else addGridLine(rows.at(-1) ?? [], [...line], edges);
  }
  writeTable(rst, rows, hasHeader);
  return end;
}

/** Where a rule is missing a cell spans columns, and its text goes in the first of them. */
function addGridLine(row: Row, characters: readonly string[], edges: readonly number[]): void {
  let first = 0;
  for (let edge = 1; edge < edges.length; edge++) {
    const isLast = edge === edges.length - 1;
    if (!isLast && !"|+".includes(characters[edges[edge] ?? 0] ?? " ")) continue;
    const text = characters.slice((edges[first] ?? 0) + 1, isLast ? -1 : edges[edge]).join("");
    row[first]?.push(/^-+$/.test(text) ? "" : text);
    first = edge;
  }
}

export function simpleTable(rst: Rst, lines: Lines, at: number): number | undefined {
  const isRule = (line = ""): boolean => /^=+ +=[= ]*$/.test(line);
  if (!isRule(lines[at])) return undefined;
  const starts = [...(lines[at] ?? "").matchAll(/=+/g)].map(({ index }) => index);
  if (starts.length > mostColumns) return undefined;
  const rows: Row[] = [];
  let hasHeader = false;
  let end = at + 1;
  for (; end < lines.length && !(isRule(lines[end]) && !lines[end + 1]); end++) {
    const line = lines[end] ?? "";
    hasHeader ||= isRule(line);
    if (isRule(line) || /^-[- ]*$/.test(line)) continue;
    const cells = starts.map((start, column) => line.slice(start, starts[column + 1]));
    // A line with nothing in its first column goes on with the row above.
    if (cells[0]?.trim() || rows.length === 0) rows.push(starts.map(() => []));
    for (const [column, cell] of cells.entries()) rows.at(-1)?.[column]?.push(cell);
  }
  writeTable(rst, rows, hasHeader);
  return end + 1;
}

export function writeTable(rst: Rst, rows: readonly (readonly Lines[])[], hasHeader: boolean): void {
  const filled = rows.filter((row) => row.some((cell) => cell.length > 0));
  const cells = filled.map((row) => row.map((cell) => captured(rst, dedented(cell))));
  rst.writer.table(cells, hasHeader);
}
