// Lays the parts of a line side by side, repeating the short ones beside a value of several lines.
import type { Budget } from "../budget.ts";
import type { LinePart, Origin, TangledLine } from "../lines.ts";

export interface ExpandedRow extends LinePart {
  /** Spaces still to go before the text. To add them at every level would take memory by the square of the depth. */
  readonly indent?: number;
}

export type ExpandedRows = readonly ExpandedRow[];

export function indented(rows: ExpandedRows): TangledLine[] {
  return rows.map((row) => ({ text: textOf(row), origin: row.origin }));
}

function textOf({ text, indent = 0 }: ExpandedRow): string {
  return " ".repeat(indent) + text;
}

/** Passing a line up through a use costs far less than making one, but it must not be free. */
const costOfCopy = 1 / 16;
const costOfJoin = 1 / 2;

/** A part is either the line's own text, or the value of a use. */
export function sideBySide(all: readonly (LinePart | ExpandedRows)[], origin: Origin, budget: Budget): ExpandedRows {
  const parts = all
    .map((part): ExpandedRows => ("text" in part ? [part] : part))
    .filter((lines) => lines.length > 1 || lines[0]?.text);
  const [first = [{ text: "", origin }]] = parts;
  if (parts.length < 2) {
    budget.spend(first.length * costOfCopy, 0);
    return first;
  }
  const before = all[0] && "text" in all[0] ? all[0].text : "";
  if (/^ +$/.test(before) && parts.length === 2) {
    const [, value = []] = parts;
    budget.spend(value.length * costOfCopy, (value.length - 1) * before.length);
    return value.map((row) =>
      row.text === "" ? row : { text: row.text, origin: row.origin, indent: (row.indent ?? 0) + before.length },
    );
  }
  const tallest = parts.reduce((most, lines) => (lines.length > most.length ? lines : most));
  const leading = tallest.length > 1 ? tallest : undefined;

  const rows: TangledLine[] = [];
  for (let row = 0; row < tallest.length && !budget.exceeded; row++) {
    let text = "";
    const cells: LinePart[] = [];
    for (const lines of parts) {
      const cell = textOf(lines[row] ?? lines.at(-1) ?? { text: "" });
      budget.spend(costOfJoin, row < lines.length ? 0 : cell.length);
      text = cell === "" || budget.exceeded ? "" : text + cell;
      if (text === "") break;
      const { origin: from, index } = lines[row] ?? lines.at(-1) ?? {};
      cells.push({ text: cell, origin: from, index });
    }
    const { place, file, line, code, expansion } = leading?.[row]?.origin ?? origin;
    rows.push({ text, origin: { place, file, line, code, expansion, parts: cells } });
  }
  return rows;
}
