// Shows how a file on disk differs from what would be written.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk, structuredPatch } from "diff";
import { commonStart } from "../model/text.ts";
import { bytesOf } from "./content.ts";
import type { Write } from "./plan.ts";

const widestLine = 200;
/** Finding the shortest difference takes time that grows with its square. */
const mostEdits = 1000;

/** A unified diff from the file on disk to the new one, of at most `mostLines` lines. */
export function differenceOf({ path, name, file, replaces }: Write, mostLines: number): string {
  const before = replaces.length > 0 ? readFileSync(path) : Buffer.alloc(0);
  const after = bytesOf(file.content);
  if (before.equals(after)) return replaces.length > 0 ? "It is not executable." : "It would be empty.";
  if (!isText(before) || !isText(after)) return `It holds ${before.length} bytes, and would hold ${after.length}.`;
  const [old, fresh] = [before.toString(), after.toString()];
  if (old.replaceAll("\r\n", "\n") === fresh.replaceAll("\r\n", "\n")) return "Only the line endings differ.";
  const names = { oldFileName: name, newFileName: name, oldHeader: "on disk", newHeader: "from the web" };
  const found = structuredPatch(name, name, old, fresh, "", "", { context: 2, maxEditLength: mostEdits });
  const patch = formatPatch({ ...names, hunks: found?.hunks ?? [firstDeparture(old, fresh)] }, FILE_HEADERS_ONLY);
  const lines = patch.split("\n", mostLines + 1).filter((line) => line !== "");
  const shown = lines.slice(0, mostLines).map((line) => (line.length > widestLine ? clipped(line) : line));
  return [...shown, ...(lines.length > mostLines || !found ? ["(and more)"] : [])].join("\n");
}

const isText = (bytes: Buffer): boolean => isUtf8(bytes) && !bytes.includes(0);
const clipped = (line: string): string => `${line.slice(0, widestLine)}…`;

/** For files too unlike to compare: a few lines of each from where they first part. */
function firstDeparture(old: string, fresh: string): StructuredPatchHunk {
  const [oldLines, newLines] = [old.split("\n"), fresh.split("\n")];
  const same = commonStart(oldLines, newLines);
  const lost = oldLines.slice(same, same + 5).map((line) => `-${line}`);
  const gained = newLines.slice(same, same + 5).map((line) => `+${line}`);
  const start = same + 1;
  return {
    oldStart: start,
    oldLines: lost.length,
    newStart: start,
    newLines: gained.length,
    lines: [...lost, ...gained],
  };
}
