// Applies a patch to a chunk as it stands. Each hunk must fit in exactly one place.
import { basename } from "node:path";
import { distance } from "fastest-levenshtein";
import type { CodeLine, Hunk } from "../model/chunk.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { Piece, VersionLine } from "./linked.ts";
import { quoted } from "./names.ts";

const mostLinesShown = 12;
/** Of a line, only so much is compared in the search for the nearest match. */
const longestCompared = 200;

/** A hunk that doesn't fit is reported, and left out. */
export function applyPatch(
  before: readonly VersionLine[],
  piece: Piece,
  diagnostics: Diagnostic[],
): readonly VersionLine[] {
  // The chunk's own lines, since its hunks may have uses that have turned out to be text.
  const added = new Map(piece.chunk.lines.map((code) => [code.line, code]));
  let lines = before;
  let done = 0;
  for (const hunk of piece.chunk.patch ?? []) {
    const wanted = hunk.lines.flatMap(({ change, code }) => (change === "added" ? [] : code));
    const fits = placesOf(wanted, lines);
    const start = onlyPlace(fits, done, hunk.startsAt && hunk.startsAt - 1 + lines.length - before.length);
    if (start === undefined) {
      diagnostics.push(fits.length > 0 ? ambiguity(hunk, fits, lines, piece) : misfit(wanted, lines, piece));
      continue;
    }
    let next = start;
    const changed = hunk.lines.flatMap(({ change, code }): VersionLine | VersionLine[] => {
      if (change === "added") return { piece, code: added.get(code.line) ?? code };
      const line = lines[next++] as VersionLine;
      return change === "kept" ? line : [];
    });
    lines = lines.slice(0, start).concat(changed, lines.slice(next));
    done = start + changed.length;
  }
  return lines;
}

/** Editors strip the blanks that end a line, so those make no difference. */
function isSame(one: CodeLine, other: CodeLine | undefined): boolean {
  return one.text === other?.text || one.text.trimEnd() === other?.text.trimEnd();
}

function placesOf(wanted: readonly CodeLine[], lines: readonly VersionLine[]): number[] {
  const places: number[] = [];
  for (let start = 0; start + wanted.length <= lines.length; start++) {
    if (wanted.every((code, at) => isSame(code, lines[start + at]?.code))) places.push(start);
  }
  return places;
}

/** Of several, the one that the hunk's own line number names, or the only one below the hunk before. */
function onlyPlace(fits: readonly number[], done: number, stated: number | undefined): number | undefined {
  const candidates = fits.length === 1 ? fits : fits.filter((start) => start >= done);
  return candidates.length === 1 ? candidates[0] : candidates.find((start) => start === stated);
}

function placeOf({ piece, code }: VersionLine): string {
  return `${basename(piece.chunk.position.file)}:${code.line}`;
}

function ambiguity(hunk: Hunk, fits: readonly number[], lines: readonly VersionLine[], { chunk }: Piece): Diagnostic {
  const position = { file: chunk.position.file, line: hunk.lines[0]?.code.line };
  if (hunk.lines.every(({ change }) => change === "added")) {
    const hint = "give a line of context, which starts with a space, or write += to add to the end";
    return error(`this patch doesn't say where in ${quoted(chunk.name)} its lines go`, position, hint);
  }
  const places = fits.slice(0, mostLinesShown).map((start) => {
    const line = lines[start] as VersionLine;
    return `  ${placeOf(line)}: ${line.code.text}`;
  });
  const hint = ["give more lines of context; it fits at", ...places].join("\n");
  return error(`this patch fits ${quoted(chunk.name)} in ${fits.length} places`, position, hint);
}

function misfit(wanted: readonly CodeLine[], lines: readonly VersionLine[], { chunk }: Piece): Diagnostic {
  const start = nearestPlace(wanted, lines);
  const differing = wanted.findIndex((code, at) => !isSame(code, lines[start + at]?.code));
  const first = Math.max(0, Math.min(differing - mostLinesShown / 2, wanted.length - mostLinesShown));
  const shown = lines.slice(start + first, start + Math.min(wanted.length, first + mostLinesShown)).map((line, at) => {
    return `${isSame(line.code, wanted[first + at]) ? " " : "≠"} ${placeOf(line)}: ${line.code.text}`;
  });
  const hint = shown.length > 0 ? ["the nearest match is", ...shown].join("\n") : "the chunk is empty at this point";
  const position = { file: chunk.position.file, line: wanted[differing]?.line };
  return error(`this patch does not fit ${quoted(chunk.name)} as it stands here`, position, hint);
}

/** Where most lines are the same; among those, where the others are least different. */
function nearestPlace(wanted: readonly CodeLine[], lines: readonly VersionLine[]): number {
  const starts = Array.from({ length: Math.max(1, lines.length - wanted.length + 1) }, (_, start) => start);
  const least = (among: readonly number[], cost: (code: CodeLine, other: CodeLine | undefined) => number): number[] => {
    const costs = among.map((start) => wanted.reduce((sum, code, at) => sum + cost(code, lines[start + at]?.code), 0));
    const lowest = costs.reduce((one, other) => Math.min(one, other));
    return among.filter((_, at) => costs[at] === lowest);
  };
  const likeliest = least(starts, (code, other) => Number(!isSame(code, other)));
  const brief = (code: CodeLine | undefined): string => code?.text.slice(0, longestCompared) ?? "";
  return least(likeliest, (code, other) => distance(brief(code), brief(other)))[0] ?? 0;
}
