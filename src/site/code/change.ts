// What a `:=` changes in a chunk: first as plain data, then as HTML.
import { diffArrays } from "diff";
import type { Version, VersionLine } from "../../link/linked.ts";
import type { Runs } from "../highlight/index.ts";
import { escapeText } from "../html.ts";
import { type Listing, stretchHtml } from "./listing.ts";

const linesOfContext = 3;
/** Past this, the old version is shown as all removed. */
const mostEdits = 2_000;

export type ChangeRow =
  | { readonly change: "kept" | "added" | "removed"; readonly line: VersionLine }
  /** Lines that are not shown. The heading is the last of them that starts at the margin, as in git's diffs. */
  | { readonly change: "skipped"; readonly heading: string };

export interface CodeChange {
  /** The lines that are shown of each version. Each is coloured by itself, so that neither upsets the other. */
  readonly before: Listing;
  readonly after: Listing;
  readonly rows: readonly { readonly change: ChangeRow["change"]; readonly heading?: string }[];
}

export function rowsOfChange(before: Version, after: Version): ChangeRow[] {
  const rows = differences(before, after);
  const isShown = rows.map(() => false);
  for (const [at, { change }] of rows.entries()) {
    if (change !== "kept") isShown.fill(true, Math.max(0, at - linesOfContext), at + linesOfContext + 1);
  }
  const shown: ChangeRow[] = [];
  let heading = "";
  for (const [at, row] of rows.entries()) {
    const { text } = row.line.code;
    // To say that one line is skipped would take as much room as the line.
    if (isShown[at] || (isShown[at - 1] !== false && isShown[at + 1] !== false)) shown.push(row);
    else {
      if (shown.at(-1)?.change === "skipped") shown.pop();
      else heading = "";
      if (/^\S/.test(text)) heading = /^[\p{L}_$]/u.test(text) ? text : "";
      const leadsIn = /^\s/.test(
        rows.slice(at + 1, at + 2 + linesOfContext).find(({ line }) => line.code.text !== "")?.line.code.text ?? "",
      );
      shown.push({ change: "skipped", heading: leadsIn ? heading : "" });
    }
  }
  return shown;
}

/** A patch says itself which lines it keeps. */
function differences(before: Version, after: Version): Exclude<ChangeRow, { change: "skipped" }>[] {
  const comparator = (one: VersionLine, other: VersionLine): boolean =>
    after.piece.chunk.patch ? one === other : one.code.text === other.code.text;
  const parts = diffArrays([...before.lines], [...after.lines], { comparator, maxEditLength: mostEdits }) ?? [
    { value: before.lines, removed: true, added: false },
    { value: after.lines, removed: false, added: true },
  ];
  return parts.flatMap(({ value, added, removed }) =>
    value.map((line) => ({ change: added ? "added" : removed ? "removed" : "kept", line }) as const),
  );
}

/** Each line holds its own line break, so that copying can leave out those that are not in the new version. */
export function changeHtml(
  { before, after, rows }: CodeChange,
  colours: { readonly before: Runs; readonly after: Runs },
  namesHtml: ReadonlyMap<string, string>,
): string {
  const nextBefore = lineReader(before, colours.before, namesHtml);
  const nextAfter = lineReader(after, colours.after, namesHtml);
  const lines = rows.map(({ change, heading = "" }) => {
    if (change === "skipped") return `<span class="line-skipped">${heading && `${escapeText(heading)} …`}\n</span>`;
    if (change === "added") return `<ins class="line-added">${nextAfter()}\n</ins>`;
    const old = nextBefore();
    return change === "removed"
      ? `<del class="line-removed">${old}\n</del>`
      : `<span class="line-kept">${nextAfter()}\n</span>`;
  });
  return lines.join("");
}

function lineReader(listing: Listing, runs: Runs, namesHtml: ReadonlyMap<string, string>): () => string {
  let start = 0;
  return () => {
    const lineEnd = listing.text.indexOf("\n", start);
    const end = lineEnd < 0 ? listing.text.length : lineEnd;
    const html = stretchHtml(listing, start, end, runs, namesHtml);
    start = end + 1;
    return html;
  };
}
