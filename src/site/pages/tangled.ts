// One page of a tangled view, in the colours that its chunks have in their own sections.
import { textOfChunk } from "../../link/listing.ts";
import type { Chunk, CodeLine } from "../../model/chunk.ts";
import { remember } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import { type Cached, cachedPage, type Rendered } from "../cache/pages.ts";
import { paint } from "../code/paint.ts";
import type { SiteContext } from "../context.ts";
import type { Runs } from "../highlight/index.ts";
import { escapeText } from "../html.ts";
import type { Link, TangledPage } from "../page-data.ts";
import type { PageLocation } from "../page-host.ts";
import { wordsOf } from "../page-language.ts";
import { frameOf } from "./frame.ts";
import type { DividedFile, Part, Run } from "./tangled-parts.ts";

interface Draft {
  readonly file: TangledFile;
  readonly part: Part;
  readonly page: Omit<TangledPage, "runs">;
  readonly runs: readonly Omit<TangledPage["runs"][number], "codeHtml">[];
  /** All that the page, its code and its colours depend on. */
  toJSON(): unknown;
}

/** `view` counts among the tangled files of the page's web. */
export function tangledPage(
  site: SiteContext,
  page: PageLocation,
  view: number,
  diagnostics: Diagnostic[],
): Promise<Cached<Rendered>> {
  const draft = (): Draft => draftPart(site, page, site.filesOf(page.siteWeb)[view] as DividedFile, diagnostics);
  const render = async ({ file, part, page, runs }: Draft, _: unknown, failures: Diagnostic[]): Promise<Rendered> => {
    const finders = new Map<Chunk, LineFinder>();
    const painted: TangledPage["runs"][number][] = [];
    for (const [index, facts] of runs.entries()) {
      painted.push({ ...facts, codeHtml: await runHtml(site, file, part.runs[index] as Run, finders) });
    }
    return { html: Buffer.from(site.theme.render({ ...page, runs: painted }, failures)) };
  };
  return cachedPage(site, { page, draft, render }, diagnostics);
}

function draftPart(
  site: SiteContext,
  { path, siteWeb }: PageLocation,
  { file, parts }: DividedFile,
  diagnostics: Diagnostic[],
): Draft {
  const part = parts.find((each) => each.path === path) as Part;
  const linkTo = (other: Part | undefined): Link | undefined =>
    other && {
      text: wordsOf(site, siteWeb).t("From line {number}", { number: other.runs[0]?.firstLine ?? 1 }),
      href: site.layout.href(path, other.path),
      current: other === part,
    };
  const page = {
    ...frameOf(site, { path, siteWeb, title: file.path }, diagnostics),
    previous: linkTo(parts[parts.indexOf(part) - 1]),
    next: linkTo(parts[parts.indexOf(part) + 1]),
    kind: "tangled",
    language: file.target.language,
    lineCount: file.lines.length,
    parts: parts.length > 1 ? parts.flatMap((other) => linkTo(other) ?? []) : [],
  } as const;
  const runs = part.runs.map(({ id, firstLine, lines, place, expansion }) => ({
    id,
    firstLine,
    lineCount: lines.length,
    origin: place && site.layout.linkToPlace(path, place, file.linked),
    chunkName: expansion && file.linked.definitionOf.get(expansion.piece.chunk)?.name,
  }));
  const toJSON = (): unknown => {
    const pieces = new Set(part.runs.flatMap(({ expansion }) => expansion?.piece ?? []));
    const sources = [...pieces].map((piece) => [file.linked.languageOf(piece), textOfChunk(piece.chunk)]);
    return [page, runs, part.runs.map(({ lines }) => lines.map(({ text }) => text)), sources];
  };
  return { file, part, page, runs, toJSON };
}

async function runHtml(
  { colours }: SiteContext,
  file: TangledFile,
  { lines, expansion }: Run,
  finders: Map<Chunk, LineFinder>,
): Promise<string> {
  if (!expansion) {
    const text = lines.map((line) => line.text).join("\n");
    return paint(text, await colours.of(text, file.target.language));
  }
  const { piece } = expansion;
  const runs = await colours.of(textOfChunk(piece.chunk), file.linked.languageOf(piece));
  const finder = remember(finders, piece.chunk, () => new LineFinder(piece.chunk));
  const linesHtml = lines.map(({ text, origin }) => {
    const start = origin?.code && finder.startOf(origin.code);
    if (origin?.code && start !== undefined) return lineHtml(text, origin.code.text, runs, start);
    return origin || text.trim() === "" ? escapeText(text) : `<span class="c">${escapeText(text)}</span>`;
  });
  return linesHtml.join("\n");
}

/** Where tangling changed the length of a line, the parts before and after the change keep their colours. */
function lineHtml(tangled: string, source: string, runs: Runs, start: number): string {
  const text = tangled.trimStart();
  const original = source.trimStart();
  const indent = tangled.slice(0, tangled.length - text.length);
  const offset = start + source.length - original.length;
  if (text.length === original.length) return indent + paint(text, runs, offset);

  const most = Math.min(text.length, original.length);
  let head = 0;
  while (head < most && isAlike(text[head], original[head])) head++;
  let tail = 0;
  while (head + tail < most && isAlike(text.at(-1 - tail), original.at(-1 - tail))) tail++;
  // Half of a surrogate pair is no place to stop.
  if (/[\ud800-\udbff]/.test(text.charAt(head - 1))) head--;
  if (/[\udc00-\udfff]/.test(text.charAt(text.length - tail))) tail--;
  const middle = escapeText(text.slice(head, text.length - tail));
  const end = paint(text.slice(text.length - tail), runs, offset + original.length - tail);
  return indent + paint(text.slice(0, head), runs, offset) + middle + end;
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
