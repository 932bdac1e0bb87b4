// Cuts each line of a tangled file, a row, into the segments that an edit can land in.
import type { Origin, TangledLine } from "../../tangle/lines.ts";
import { stretchesOf } from "../../tangle/stretches.ts";
import { isBlank, leadingBlanks } from "../../tangle/white-space.ts";
import { type Copy, type CopyTree, fitMargins, lineStart, type Site, type Spot } from "./copies.ts";

export interface Segment {
  readonly text: string;
  /** Weave wrote it. It may still stand for some of the source, as a respelt name does. */
  readonly isAdded: boolean;
  readonly source?: { readonly copy: Copy; readonly from: Spot; readonly to: Spot };
}

export interface Row extends TangledLine {
  /** They cover it, in order. There are none if weave wrote all of it. */
  readonly segments: readonly Segment[];
  /** The copies that have a part in it. The first is the one that starts it. */
  readonly copies: readonly Copy[];
  /** Set for a bracket round a use, and for the blank line that the use of an empty chunk leaves. */
  readonly site?: Site;
  /** The notation puts it round a chunk: a comment that marks it, or what stands for prose. */
  readonly isMarker?: boolean;
}

export function rowsOf(lines: readonly TangledLine[], tree: CopyTree): Row[] {
  // Without a language's features, nothing else is without an origin.
  const hasMarkers = !tree.roots.some(({ place }) => place.section.rules.languageFeatures);
  return lines.map((line) => {
    const row = rowOf(line, tree);
    if (!line.origin) return { ...row, isMarker: hasMarkers };
    const [copy] = row.copies;
    const head =
      row.segments[0]?.source?.from.column === lineStart && copy?.heads.get(row.segments[0].source.from.index);
    if (!copy || isBlank(row.text)) return row;
    if (typeof head === "string") copy.indent ??= head;
    fitMargins(copy, "oldMargin", leadingBlanks(row.text));
    return row;
  });
}

function rowOf({ text, origin }: TangledLine, tree: CopyTree): Row {
  const found = origin && !origin.generated ? tree.locate(origin) : undefined;
  const code = found?.copy.lines[found.index];
  if (!origin || !found || !code) return { text, origin, segments: [], copies: [] };
  const { copy, index } = found;
  const head = isBlank(text) ? "" : text.slice(0, text.length - code.text.length);
  const isWhole = !origin.parts && (isBlank(text) ? isBlank(code.text) : text.endsWith(code.text) && isBlank(head));
  if (!isWhole) return mixedRow(text, origin, tree);
  copy.heads.set(index, head);
  const source = { copy, from: { index, column: lineStart }, to: { index, column: code.text.length } };
  return { text, origin, segments: [{ text, isAdded: false, source }], copies: [copy] };
}

/** A row that holds a use, or that a language's features have changed. */
function mixedRow(text: string, origin: Origin, tree: CopyTree): Row {
  const segments: Segment[] = [];
  let indent = "";
  let lone: Site | undefined;
  for (const { start, end, source } of stretchesOf({ text, origin })) {
    const part = text.slice(start, end);
    const found = source && tree.locate(source);
    const site = found && tree.loneSiteAt(found.copy, found.index);
    // A use that carries on a line that another chunk began cannot be indented at will.
    if (site && segments.length > 0 && source?.index === 0 && !site.copies.some(hasSegmentIn(segments))) {
      site.isAlone = false;
    }
    if (site?.isAlone) lone = site;
    if (source && found && !site?.isAlone) {
      const { copy, index } = found;
      const startsRow = segments.length === 0 && source.index === 0;
      if (startsRow) copy.heads.set(index, indent);
      else if (indent) segments.push({ text: indent, isAdded: true });
      const from = { index, column: startsRow ? lineStart : source.index };
      const to = { index, column: source.index + part.length };
      append(segments, { text: startsRow ? indent + part : part, isAdded: false, source: { copy, from, to } });
    } else if (segments.length === 0 && isBlank(part)) {
      indent += part;
      continue;
    } else if (indent + part) append(segments, { text: indent + part, isAdded: true });
    indent = "";
  }
  const copies = [...new Set(segments.flatMap(({ source }) => source?.copy ?? []))];
  if (copies.length > 0) return { text, origin, segments: origin.parts ? segments : withRespellings(segments), copies };
  const host = tree.locate(origin);
  const site = lone ?? (host && tree.loneSiteAt(host.copy, host.index));
  if (site && !isBlank(text)) site.isBracketed = true;
  return { text, origin, segments: [], copies, site };
}

const hasSegmentIn = (segments: readonly Segment[]) => (copy: Copy) =>
  segments.some(({ source }) => source?.copy === copy);

/** Joins a segment to the last one, where only an escape came between them. */
function append(segments: Segment[], next: Segment): void {
  const last = segments.at(-1);
  const [one, other] = [last?.source, next.source];
  const touches =
    one?.copy === other?.copy && one?.to.index === other?.from.index && one?.to.column === other?.from.column;
  if (!last || !touches) segments.push(next);
  else
    segments[segments.length - 1] = {
      ...last,
      text: last.text + next.text,
      source: one && other && { ...one, to: other.to },
    };
}

/** Within one source line, what weave added stands for any of the source that is missing at that place. */
function withRespellings(segments: readonly Segment[]): Segment[] {
  return segments.map((segment, at) => {
    const [before, after] = [segments[at - 1]?.source, segments[at + 1]?.source];
    const { copy, from: near } = before ?? after ?? {};
    if (!segment.isAdded || !copy || !near) return segment;
    const { index } = near;
    const from = before?.to ?? { index, column: lineStart };
    const to = after?.from ?? { index, column: copy.lines[index]?.text.length ?? 0 };
    return Math.max(from.column, 0) < to.column ? { ...segment, source: { copy, from, to } } : segment;
  });
}

/** Whether the second row starts with the line of a chunk that comes after the line which the first ends with. */
export function carriesOn(row: Row | undefined, next: Row | undefined): boolean {
  const [end, start] = [row?.segments.at(-1)?.source, next?.segments[0]?.source];
  if (!end || start?.copy !== end.copy) return false;
  return endsLine(end.copy, end.to) && start.from.column === lineStart && start.from.index === end.to.index + 1;
}

export function endsLine({ lines }: Copy, { index, column }: Spot): boolean {
  return column === lines[index]?.text.length;
}
