// Divides a tangled file into runs of lines from one paragraph, and the runs into pages.
import type { Piece, Place } from "../../link/linked.ts";
import type { Chunk } from "../../model/chunk.ts";
import { portableName } from "../../model/file-names.ts";
import type { Expansion, Origin } from "../../tangle/lines.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import type { SiteWeb } from "../layout.ts";

const linesInPart = 3_000;
/** So few added lines, such as a brace and a line directive, go with the run that they introduce. */
const mostIntroducingLines = 3;

export type Origins = readonly (Origin | undefined)[];

export interface Run {
  id: string;
  /** Its lines in the file, counted from 0. */
  readonly start: number;
  end: number;
  readonly place?: Place;
  readonly expansion?: Expansion;
}

export interface FilePart {
  readonly path: string;
  readonly runs: readonly Run[];
}

export interface DividedFile {
  readonly file: TangledFile;
  /** Of each line. */
  readonly origins: Origins;
  readonly parts: readonly FilePart[];
  /** Where each chunk first appears. */
  readonly appearances: readonly { readonly piece: Piece; readonly part: number; readonly id: string }[];
}

/** A file with code from a draft has no view. */
export function divide(siteWeb: SiteWeb, files: readonly TangledFile[]): DividedFile[] {
  const uniqueName = uniqueNames();
  return files.flatMap((file) => {
    const stem = `${siteWeb.extras}/tangled/${uniqueName(file.path)}`;
    const origins = file.lines.texts.map((_, line) => file.lines.originAt(line));
    const [first = [], ...rest] = inParts(runsOf(origins));
    const parts = [first, ...rest].map((runs, at) => ({ path: `${stem}${at > 0 ? `~${at + 1}` : ""}.html`, runs }));
    const appearances = appearancesIn(file, parts);
    return appearances.some(({ piece }) => piece.section.isDraft) ? [] : { file, origins, parts, appearances };
  });
}

function runsOf(origins: Origins): Run[] {
  const runs: Run[] = [];
  let run: Run | undefined;
  for (let line = 0; line < origins.length; line++) {
    let origin = origins[line];
    for (let ahead = 1; !origin && ahead <= mostIntroducingLines; ahead++) origin = origins[line + ahead];
    const carriesOn = run?.place?.paragraph === origin?.place.paragraph && run?.expansion === origin?.expansion;
    if (run && carriesOn && line - run.start < linesInPart) run.end++;
    else {
      run = { id: `L${line + 1}`, start: line, end: line + 1, place: origin?.place, expansion: origin?.expansion };
      runs.push(run);
    }
  }
  return runs;
}

function inParts(runs: readonly Run[]): Run[][] {
  const parts: Run[][] = [];
  let room = 0;
  for (const run of runs) {
    if (run.end - run.start > room) {
      parts.push([]);
      room = linesInPart;
    }
    parts.at(-1)?.push(run);
    room -= run.end - run.start;
  }
  return parts;
}

/** Also names those runs after their paragraphs, so that links to them outlast an edit further up the file. */
function appearancesIn({ linked }: TangledFile, parts: readonly FilePart[]): DividedFile["appearances"] {
  const appearances: DividedFile["appearances"][number][] = [];
  const seen = new Set<Chunk>();
  const uniqueName = uniqueNames();
  for (const [part, { runs }] of parts.entries()) {
    for (const run of runs) {
      if (!run.place || !run.expansion || seen.has(run.expansion.piece.chunk)) continue;
      run.id = uniqueName(`from-${run.place.section.page}-${linked.numberOf(run.place)}`);
      // A chunk that opens with a use first appears where that one does.
      for (let step: Expansion | undefined = run.expansion; step && !seen.has(step.piece.chunk); step = step.within) {
        seen.add(step.piece.chunk);
        appearances.push({ piece: step.piece, part, id: run.id });
      }
    }
  }
  return appearances;
}

/** Makes names that are safe in a path or an address, and differ in any letter case. */
function uniqueNames(): (wanted: string) => string {
  const counts = new Map<string, number>();
  return (wanted) => {
    const name = portableName(wanted.slice(-150).replace(/[^\w.-]+|^\./g, "-"));
    const count = (counts.get(name.toLowerCase()) ?? 0) + 1;
    counts.set(name.toLowerCase(), count);
    return count === 1 ? name : `${name}~~${count}`;
  };
}
