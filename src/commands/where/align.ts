// Matches the lines of a file on disk with those of a tangled file, however it was tangled.
import { diffArrays } from "diff";
import { isLineDirective } from "../../tangle/line-directives.ts";
import type { TangledLine } from "../../tangle/lines.ts";

export interface Alignment {
  /** For each line on disk, the tangled line that it is, with the text that it has there. */
  readonly lines: readonly (TangledLine | undefined)[];
  /** How many lines either has that the other lacks. */
  readonly differences: number;
}

/** Past this the two are taken for different files, which also bounds the time that comparing takes. */
const mostDifferences = 2_000;

/** Ignores line directives and white space. Gives nothing when the two have little in common. */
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
  let [theirIndex, ourIndex, common] = [0, 0, 0];
  for (const { added, removed, count } of changes) {
    for (let step = 0; step < count && !added && !removed; step++) {
      const index = kept[theirIndex + step] ?? 0;
      lines[index] = { text: onDisk[index] ?? "", origin: ours[ourIndex + step]?.origin };
      common++;
    }
    if (!added) theirIndex += count;
    if (!removed) ourIndex += count;
  }
  // A directive stands for the line below it.
  for (const [index, text] of onDisk.entries()) if (isLineDirective(text)) lines[index] = lines[index + 1];
  return common * 2 < kept.length ? undefined : { lines, differences: kept.length + ours.length - 2 * common };
}
