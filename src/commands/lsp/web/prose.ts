// Tells which lines of a source file are a chunk's, and which are commentary.
import type { Piece, Place } from "../../../link/linked.ts";
import { scanFences } from "../../../notations/common/fences.ts";
import { perFile, type Snapshot, writtenLines } from "../snapshot.ts";
import { spellingOf } from "./spelling.ts";

export interface ProseLine {
  /** Counted from 0. */
  readonly line: number;
  readonly text: string;
  readonly place: Place;
  /** It is in a fence, and so is shown as code. */
  readonly isExtract: boolean;
}

const fencesIn = perFile((snapshot, file) =>
  scanFences({ text: snapshot.textOf(file), firstLine: 1 }, { anyIndent: true }),
);

/** The lines of a chunk, from its header to whatever closes it. They are counted from 0, and `end` is past the last. */
export function extentOf(snapshot: Snapshot, { section, chunk }: Piece): { first: number; end: number } {
  const { file, line: header } = chunk.position;
  const lines = writtenLines(chunk);
  const [firstCode, lastCode] = [lines[0]?.line ?? header + 1, lines.at(-1)?.line ?? header];
  const form = spellingOf(section)?.chunk.split("\n") ?? [];
  const closing = form.at(-1);
  const fence =
    closing === undefined || closing === "```"
      ? fencesIn(snapshot, file).find(({ lastLine }) => lastLine >= header)
      : undefined;
  const isBlankUpTo = (line: number): boolean =>
    snapshot
      .linesOf(file)
      .slice(header, line - 1)
      .every((text) => /^[\s>]*$/.test(text));
  if (
    fence &&
    isBlankUpTo(fence.line) &&
    (lines.length === 0 || (fence.line < firstCode && lastCode <= fence.lastLine))
  ) {
    return { first: Math.min(header, fence.line) - 1, end: fence.lastLine };
  }
  const isClosed =
    snapshot
      .lineOf(file, lastCode + 1)
      .trim()
      .toLowerCase() === closing;
  const nameLines = form.indexOf("CODE") - 1;
  const isNamedAbove = nameLines > 0 && firstCode === header + 1 && closing !== "```";
  return { first: header - 1 - (isNamedAbove ? nameLines : 0), end: lastCode + Number(isClosed) };
}

export function proseLinesOf(snapshot: Snapshot, file: string): ProseLine[] {
  const texts = snapshot.linesOf(file);
  const kinds = texts.map((): "prose" | "extract" | "code" => "prose");
  for (const { line, lastLine } of fencesIn(snapshot, file)) kinds.fill("extract", line - 1, lastLine);
  for (const piece of snapshot.piecesIn(file)) {
    const { first, end } = extentOf(snapshot, piece);
    kinds.fill("code", first, end);
  }
  const places = snapshot.placesIn(file);
  for (const { position, value } of places.flatMap(({ paragraph }) => paragraph.constants)) {
    kinds.fill("code", position.line - 1, value.at(-1)?.line ?? position.line);
  }
  let at = 0;
  return texts.flatMap((text, line) => {
    while ((places[at + 1]?.paragraph.position.line ?? Infinity) <= line + 1) at++;
    const place = places[at];
    return place && text && kinds[line] !== "code" ? { line, text, place, isExtract: kinds[line] === "extract" } : [];
  });
}

/** Blanks them out, so that the columns stay. */
export function withoutCodeSpans(text: string): string {
  return text.replace(/(?<!`)(`{1,3})(?!`).{1,500}?(?<!`)\1(?!`)/g, (span) => " ".repeat(span.length));
}
