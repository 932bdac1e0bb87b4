// The code of a tangled view, with the colours and links that its chunks have in their own sections.
import type { Piece } from "../../link/linked.ts";
import { textOfChunk, wholeChunkOf } from "../../link/listing.ts";
import type { Chunk, CodeLine } from "../../model/chunk.ts";
import { partitionPoint } from "../../model/collections.ts";
import { joinLines } from "../../model/text.ts";
import { expansionsIn, type TangledLine } from "../../tangle/lines.ts";
import { stretchesOf } from "../../tangle/stretches.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import type { Colours } from "../code/colours.ts";
import { type IdentifierMark, identifierHtml } from "../code/listing.ts";
import { paint } from "../code/paint.ts";
import type { Runs } from "../highlight/index.ts";
import { escapeText } from "../html.ts";
import type { Run } from "./tangled-parts.ts";

interface Source {
  readonly text: string;
  readonly runs: Runs;
  readonly links: readonly IdentifierMark[];
  readonly finder: LineFinder;
}

export function piecesIn(runs: readonly Run[]): Set<Piece> {
  const expansions = [...runs.map(({ expansion }) => expansion), ...expansionsIn(runs.flatMap(({ lines }) => lines))];
  return new Set(expansions.flatMap((expansion) => expansion?.piece ?? []));
}

/** Gives the HTML of each run. `links` has every piece in them. */
export async function runsHtml(
  runs: readonly Run[],
  { linked, target }: TangledFile,
  links: ReadonlyMap<Piece, readonly IdentifierMark[]>,
  colours: Colours,
): Promise<string[]> {
  const sources = new Map<Chunk | undefined, Source>();
  for (const [piece, marks] of links) {
    const whole = wholeChunkOf(piece);
    const text = textOfChunk(whole);
    const coloured = await colours.of(text, linked.languageOf(piece));
    sources.set(piece.chunk, { text, runs: coloured, links: marks, finder: new LineFinder(whole) });
  }
  const html: string[] = [];
  for (const { lines, expansion } of runs) {
    const text = expansion ? "" : joinLines(lines);
    const source = sources.get(expansion?.piece.chunk);
    if (source) html.push(lines.map((line) => lineHtml(line, source, sources)).join("\n"));
    else html.push(paint(text, await colours.of(text, target.language)));
  }
  return html;
}

function lineHtml(line: TangledLine, source: Source, sources: ReadonlyMap<Chunk | undefined, Source>): string {
  const { text, origin } = line;
  if (origin?.parts) return joinedLineHtml(line, sources);
  const start = origin?.code && source.finder.startOf(origin.code);
  if (origin?.code && start !== undefined) return copiedLineHtml(text, origin.code.text, source, start);
  return origin || text.trim() === "" ? escapeText(text) : `<span class="c">${escapeText(text)}</span>`;
}

function joinedLineHtml(line: TangledLine, sources: ReadonlyMap<Chunk | undefined, Source>): string {
  const stretches = stretchesOf(line).map(({ start, end, source: from }) => {
    const [text, source] = [line.text.slice(start, end), sources.get(from?.expansion?.piece.chunk)];
    const lineStart = from && source?.finder.startOf(from.code);
    return from && source && lineStart !== undefined
      ? codeHtml(text, source, lineStart + from.index)
      : escapeText(text);
  });
  return stretches.join("");
}

/** `text` stands for what starts at `offset` in the source. */
function codeHtml(text: string, { text: whole, runs, links }: Source, offset: number): string {
  let html = "";
  let done = 0;
  for (let at = partitionPoint(links, ({ start }) => start < offset); at < links.length; at++) {
    const link = links[at] as IdentifierMark;
    if (link.end - offset > text.length) break;
    const name = text.slice(link.start - offset, link.end - offset);
    if (!whole.startsWith(name, link.start) && name !== whole.slice(link.start, link.end).replaceAll("::", "__"))
      continue;
    html += paint(text.slice(done, link.start - offset), runs, offset + done) + identifierHtml(link, name);
    done = link.end - offset;
  }
  return html + paint(text.slice(done), runs, offset + done);
}

/** Where tangling changed the length of a line, the parts before and after the change keep their colours. */
function copiedLineHtml(tangled: string, written: string, source: Source, start: number): string {
  const text = tangled.trimStart();
  const original = written.trimStart();
  const indent = tangled.slice(0, tangled.length - text.length);
  const offset = start + written.length - original.length;
  if (text.length === original.length) return indent + codeHtml(text, source, offset);

  const most = Math.min(text.length, original.length);
  let head = 0;
  while (head < most && isAlike(text[head], original[head])) head++;
  let tail = 0;
  while (head + tail < most && isAlike(text.at(-1 - tail), original.at(-1 - tail))) tail++;
  // Half of a surrogate pair is no place to stop.
  if (/[\ud800-\udbff]/.test(text.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(text.charAt(text.length - tail))) tail--;
  const middle = escapeText(text.slice(head, text.length - tail));
  const end = codeHtml(text.slice(text.length - tail), source, offset + original.length - tail);
  return indent + codeHtml(text.slice(0, head), source, offset) + middle + end;
}

/** A namespace's `::` is tangled to `__`, and is still part of the same name. */
function isAlike(tangled: string | undefined, original: string | undefined): boolean {
  return tangled === original || (tangled === "_" && original === ":");
}

/** Finds where lines start in their chunk's text. They are mostly asked for in order. */
class LineFinder {
  readonly #lines: readonly CodeLine[];
  #index = 0;
  #start = 0;

  constructor({ lines }: Chunk) {
    this.#lines = lines;
  }

  /** Gives nothing for a line that the tangler has rewritten. */
  startOf(wanted: CodeLine): number | undefined {
    const lines = this.#lines;
    while (this.#index > 0 && (lines[this.#index]?.line ?? Number.POSITIVE_INFINITY) > wanted.line) {
      this.#start -= (lines[--this.#index] as CodeLine).text.length + 1;
    }
    for (let line = lines[this.#index]; line && line.line <= wanted.line; line = lines[++this.#index]) {
      if (line === wanted) return this.#start;
      this.#start += line.text.length + 1;
    }
    return undefined;
  }
}
