// The mapping between a web and one tangled file, to the column and in both directions. It is worked out as it is asked.
import { addTo, lazy, remember } from "../model/collections.ts";
import type { Origin, TangledLine, TangledLines } from "./lines.ts";
import { type Stretch, type StretchSource, stretchesOf } from "./stretches.ts";

/** A place in a tangled file. Both are counted from 0. */
export interface CodePoint {
  readonly line: number;
  readonly column: number;
}

/** A place in a web. As in the model, `line` is counted from 1; `column` is counted from 0. */
export interface SourcePoint {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** A place between two stretches goes with the one on this side, if that one is the author's. Ends of ranges take `left`. */
export type Side = "left" | "right";

export class Mapping {
  readonly #lines: TangledLines;
  readonly #stretches = new Map<number, readonly Stretch[]>();
  /** By file and source line, the tangled lines that it has a part in. */
  readonly #copies = lazy(() => copiesIn(this.#lines));

  constructor(lines: TangledLines) {
    this.#lines = lines;
  }

  stretchesOf(line: number): readonly Stretch[] {
    return remember(this.#stretches, line, () => stretchesOf(this.#lines.at(line) ?? { text: "" }));
  }

  /** Gives nothing within text that we added. */
  toSource({ line, column }: CodePoint, side: Side = "right"): StretchSource | undefined {
    return sourceAt(this.stretchesOf(line), column, side);
  }

  /** The same, but for added text it gives the nearest place on the line, or the line that it was modelled on. */
  nearestSource({ line, column }: CodePoint): SourcePoint | undefined {
    const tangled = this.#lines.at(line);
    return tangled && nearestSource(tangled, column, this.stretchesOf(line));
  }

  /** One place for each time that the chunk is used in this file. None in prose, or within the name in a use. */
  toCode({ file, line, column }: SourcePoint, side: Side = "right"): CodePoint[] {
    const found = (this.#copies().get(file)?.get(line) ?? []).flatMap((tangled) =>
      this.stretchesOf(tangled).flatMap(({ start, end, source }) => {
        if (source?.file !== file || source.line !== line) return [];
        const along = column - source.column;
        if (along < 0 || along > end - start) return [];
        const isOnSide = side === "right" ? along < end - start : along > 0;
        return { point: { line: tangled, column: start + along }, isOnSide };
      }),
    );
    const onSide = found.filter(({ isOnSide }) => isOnSide);
    return (onSide.length > 0 ? onSide : found).map(({ point }) => point);
  }
}

function sourceAt(stretches: readonly Stretch[], column: number, side: Side): StretchSource | undefined {
  const touching = stretches.filter(({ start, end, source }) => source && start <= column && column <= end);
  const stretch = side === "right" ? touching.at(-1) : touching[0];
  if (!stretch?.source) return undefined;
  const along = column - stretch.start;
  return { ...stretch.source, index: stretch.source.index + along, column: stretch.source.column + along };
}

/** The place in the web for a column of one line, or the nearest place if the text there is ours. */
export function nearestSource(
  line: TangledLine,
  column: number,
  stretches: readonly Stretch[] = stretchesOf(line),
): SourcePoint | undefined {
  const copied = stretches.filter(({ source }) => source);
  const nearest = copied.findLast(({ start }) => start <= column) ?? copied[0];
  if (nearest) return sourceAt([nearest], Math.max(nearest.start, Math.min(column, nearest.end)), "right");
  const { origin } = line;
  return origin && { file: origin.file, line: origin.line, column: origin.code?.offset ?? 0 };
}

function copiesIn(lines: TangledLines): Map<string, Map<number, number[]>> {
  const copies = new Map<string, Map<number, number[]>>();
  let index = 0;
  for (const { origin } of lines) {
    const origins = new Set<Origin>(origin && [origin]);
    for (const { file, line, parts = [] } of origins) {
      const inFile = remember(copies, file, () => new Map());
      if (inFile.get(line)?.at(-1) !== index) addTo(inFile, line, index);
      for (const part of parts) if (part.origin) origins.add(part.origin);
    }
    index++;
  }
  return copies;
}
