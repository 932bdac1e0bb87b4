// Matches the lines of a file on disk with those of a tangled file, however it was tangled.
import { diffArrays } from "diff";
import { isLineDirective } from "./line-directives.ts";
import type { Origin, TangledLine } from "./lines.ts";

export interface Alignment {
  /** For each line on disk, the tangled line that it is, with the text that it has there. */
  readonly lines: readonly (TangledLine | undefined)[];
  /** By line on disk, where in the web each that differs belongs. Lines that are missing count for the one after them. */
  readonly edits: ReadonlyMap<number, Origin>;
  /** Most of the lines on disk are the tangled file's. */
  readonly isAlike: boolean;
  /** How many lines either has that the other lacks. */
  readonly differences: number;
}

/** Past this the two are taken for different files, which also bounds the time that comparing takes. */
const mostDifferences = 2_000;

/** Ignores line directives and white space. Gives nothing when the two are too far apart to compare. */
export function align(onDisk: readonly string[], tangled: readonly TangledLine[]): Alignment | undefined {
  const kept = [...onDisk.keys()].filter((index) => !isLineDirective(onDisk[index] ?? ""));
  const ours = tangled.filter(({ text }) => !isLineDirective(text));
  const squeezed = (text = ""): string => text.replace(/\s+/g, "");
  const changes = diffArrays(
    kept.map((index) => squeezed(onDisk[index])),
    ours.map(({ text }) => squeezed(text)),
    { maxEditLength: mostDifferences },
  );
  if (!changes) return undefined;

  const lines = onDisk.map((): TangledLine | undefined => undefined);
  const edits = new Map<number, Origin>();
  const nearest = nearestOrigins(ours);
  const note = (theirs: number, our: number): void => {
    const [index, origin] = [kept[theirs] ?? onDisk.length, nearest[Math.max(our, 0)]];
    if (origin && !edits.has(index)) edits.set(index, origin);
  };
  let [theirIndex, ourIndex, common] = [0, 0, 0];
  for (const [at, { added, removed, count }] of changes.entries()) {
    const next = changes[at + 1];
    // Lines that take the place of others go with those, one for one. Any more go with the line above.
    const replaced = removed && next?.added ? next.count : 0;
    for (let step = 0; step < count && removed; step++)
      note(theirIndex + step, ourIndex + Math.min(step, replaced - 1));
    if (added && !changes[at - 1]?.removed) note(theirIndex, ourIndex);
    for (let step = 0; step < count && !added && !removed; step++) {
      const index = kept[theirIndex + step] ?? 0;
      const our = ours[ourIndex + step];
      lines[index] = { text: onDisk[index] ?? "", origin: our?.origin };
      if (onDisk[index] !== our?.text) note(theirIndex + step, ourIndex + step);
      common++;
    }
    if (!added) theirIndex += count;
    if (!removed) ourIndex += count;
  }
  // A directive stands for the line below it.
  for (const [index, text] of onDisk.entries()) if (isLineDirective(text)) lines[index] = lines[index + 1];
  return { lines, edits, isAlike: common * 2 >= kept.length, differences: kept.length + ours.length - 2 * common };
}

/** A line that the tangler added goes with the last one that the author wrote, or else with the first. */
function nearestOrigins(lines: readonly TangledLine[]): (Origin | undefined)[] {
  let last = lines.find(({ origin }) => origin)?.origin;
  return lines.map(({ origin }) => {
    last = origin ?? last;
    return last;
  });
}

/** Where in the web the lines belong in which a text differs from a tangled file. */
export function placesOfEdits(text: string, tangled: Iterable<TangledLine>): Origin[] {
  return [...(align(text.replace(/\r?\n$/, "").split(/\r?\n/), [...tangled])?.edits.values() ?? [])];
}
