// Lays the parts of a line side by side, repeating the short ones beside a value of several lines.
import type { Budget } from "../budget.ts";
import type { Origin, TangledLine } from "../tangled.ts";
import { isBlank } from "../white-space.ts";

export type Lines = readonly TangledLine[];

/** Passing a line up through a use costs far less than making one, but it must not be free. */
const costOfCopy = 1 / 16;

/** A part is either the line's own text, which comes from `origin`, or the value of a use. */
export function sideBySide(all: readonly (string | Lines)[], origin: Origin, budget: Budget): Lines {
  const parts = all
    .map((part) => (typeof part === "string" ? [{ text: part, origin }] : part))
    .filter((lines) => lines.length > 1 || lines[0]?.text);
  const [first = [{ text: "", origin }]] = parts;
  if (parts.length < 2) {
    budget.spend(first.length * costOfCopy, 0);
    return first;
  }
  const tallest = parts.reduce((most, lines) => (lines.length > most.length ? lines : most));
  const isIndent = typeof all[0] === "string" && isBlank(all[0]) && all[0] !== "" && parts.length === 2;
  const leading = isIndent ? parts[1] : tallest.length > 1 ? tallest : undefined;

  const rows: TangledLine[] = [];
  for (let row = 0; row < tallest.length && !budget.exceeded; row++) {
    let text = "";
    for (const lines of parts) {
      const cell = (lines[row] ?? lines.at(-1))?.text ?? "";
      budget.spend(costOfCopy / 2, row < lines.length ? 0 : cell.length);
      text = cell === "" || budget.exceeded ? "" : text + cell;
      if (text === "") break;
    }
    rows.push({ text, origin: leading?.[row]?.origin ?? origin });
  }
  return rows;
}
