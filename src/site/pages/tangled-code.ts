// The code of a tangled view, with the colours and links that its chunks have in their own sections.
import type { Piece } from "../../link/linked.ts";
import { textOfChunk, wholeChunkOf } from "../../link/listing.ts";
import type { Chunk, CodeLine } from "../../model/chunk.ts";
import { expansionsIn, type Origin, type TangledLine } from "../../tangle/lines.ts";
import { stretchesOf } from "../../tangle/stretches.ts";
import type { Colours } from "../code/colours.ts";
import { type IdentifierMark, identifierHtml } from "../code/listing.ts";
import { paint, paintStretch } from "../code/paint.ts";
import type { Runs } from "../highlight/index.ts";
import { escapeText, needsEscapes } from "../html.ts";
import type { DividedFile, Origins, Run } from "./tangled-parts.ts";

type Sources = ReadonlyMap<Chunk | undefined, Source>;

export function piecesIn(runs: readonly Run[], origins: Origins): Set<Piece> {
  const pieces = new Set<Piece>();
  const joined: TangledLine[] = [];
  for (const { start, end, expansion } of runs) {
    if (expansion) pieces.add(expansion.piece);
    for (let line = start; line < end; line++)
      if (origins[line]?.parts) joined.push({ text: "", origin: origins[line] });
  }
  for (const { piece } of expansionsIn(joined)) pieces.add(piece);
  return pieces;
}

/** Gives the HTML of each run. `links` has every piece in them. */
export async function runsHtml(
  runs: readonly Run[],
  { file: { linked, target, lines }, origins }: DividedFile,
  links: ReadonlyMap<Piece, readonly IdentifierMark[]>,
  colours: Colours,
): Promise<string[]> {
  const sources = new Map<Chunk | undefined, Source>();
  for (const [piece, marks] of links) {
    const whole = wholeChunkOf(piece);
    sources.set(piece.chunk, new Source(whole, await colours.of(textOfChunk(whole), linked.languageOf(piece)), marks));
  }
  const { texts } = lines;
  const copiedHtml = ({ start, end }: Run, source: Source): string => {
    let html = lineHtml(texts[start] as string, origins[start], source, sources);
    for (let line = start + 1; line < end; line++)
      html += `\n${lineHtml(texts[line] as string, origins[line], source, sources)}`;
    return html;
  };
  const html: string[] = [];
  for (const run of runs) {
    const source = sources.get(run.expansion?.piece.chunk);
    const text = source ? "" : texts.slice(run.start, run.end).join("\n");
    html.push(source ? copiedHtml(run, source) : paint(text, await colours.of(text, target.language)));
  }
  return html;
}

function lineHtml(text: string, origin: Origin | undefined, source: Source, sources: Sources): string {
  if (!origin) return text.trim() === "" ? text : `<span class="c">${escapeText(text)}</span>`;
  if (origin.parts) return joinedLineHtml({ text, origin }, sources);
  const start = origin.code && source.startOf(origin.code);
  return origin.code && start !== undefined ? copiedLineHtml(text, origin.code.text, source, start) : escapeText(text);
}

function joinedLineHtml(line: TangledLine, sources: Sources): string {
  let html = "";
  for (const { start, end, source: from } of stretchesOf(line)) {
    const text = line.text.slice(start, end);
    const source = sources.get(from?.expansion?.piece.chunk);
    const lineStart = from && source?.startOf(from.code);
    html += from && source && lineStart !== undefined ? source.htmlOf(text, lineStart + from.index) : escapeText(text);
  }
  return html;
}

/** Where tangling changed the length of a line, the parts before and after the change keep their colours. */
function copiedLineHtml(tangled: string, written: string, source: Source, start: number): string {
  const text = tangled.trimStart();
  if (text === "") return tangled;
  const original = written === tangled ? text : written.trimStart();
  const indent = tangled.slice(0, tangled.length - text.length);
  const offset = start + written.length - original.length;
  return (
    indent +
    (text.length === original.length ? source.htmlOf(text, offset) : changedHtml(text, original, source, offset))
  );
}

function changedHtml(text: string, original: string, source: Source, offset: number): string {
  const most = Math.min(text.length, original.length);
  let head = 0;
  while (head < most && isAlike(text[head], original[head])) head++;
  let tail = 0;
  while (head + tail < most && isAlike(text.at(-1 - tail), original.at(-1 - tail))) tail++;
  // Half of a surrogate pair is no place to stop.
  if (/[\ud800-\udbff]/.test(text.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(text.charAt(text.length - tail))) tail--;
  const middle = escapeText(text.slice(head, text.length - tail));
  return (
    source.htmlOf(text.slice(0, head), offset) +
    middle +
    source.htmlOf(text.slice(text.length - tail), offset + original.length - tail)
  );
}

/** A namespace's `::` is tangled to `__`, and is still part of the same name. */
function isAlike(tangled: string | undefined, original: string | undefined): boolean {
  return tangled === original || (tangled === "_" && original === ":");
}

/** A chunk with its colours and links. It keeps its place, since its lines are mostly asked for in order. */
class Source {
  readonly #lines: readonly CodeLine[];
  readonly #text: string;
  readonly #runs: Runs;
  readonly #links: readonly IdentifierMark[];
  #index = 0;
  #start = 0;
  #link = 0;

  constructor(chunk: Chunk, runs: Runs, links: readonly IdentifierMark[]) {
    this.#lines = chunk.lines;
    this.#text = textOfChunk(chunk);
    this.#runs = runs;
    this.#links = links;
  }

  /** `text` stands for what starts at `offset` in the chunk. */
  htmlOf(text: string, offset: number): string {
    const links = this.#links;
    const { length } = text;
    const escapes = needsEscapes(text);
    let at = this.#link;
    while (at > 0 && (links[at - 1] as IdentifierMark).start >= offset) at--;
    let html = "";
    let done = 0;
    for (; at < links.length; at++) {
      const link = links[at] as IdentifierMark;
      if (link.start < offset) continue;
      if (link.end - offset > length) break;
      const name = text.slice(link.start - offset, link.end - offset);
      if (!this.#isSpeltAs(link, name)) continue;
      html += paintStretch(text, done, link.start - offset, this.#runs, offset, escapes) + identifierHtml(link, name);
      done = link.end - offset;
    }
    this.#link = at;
    return html + paintStretch(text, done, length, this.#runs, offset, escapes);
  }

  #isSpeltAs({ start, end }: IdentifierMark, name: string): boolean {
    const written = this.#text.slice(start, end);
    return name === written || name === written.replaceAll("::", "__");
  }

  /** Where a line starts in the chunk. Gives nothing for one that the tangler has rewritten. */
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
