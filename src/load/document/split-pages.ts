// Splits a long document into pages of readable size.
import type { Paragraph } from "../../model/web.ts";
import type { Reading } from "../../notations/reader.ts";
import type { FileLookup } from "../../prose/converter.ts";
import { withDefinitionsShared } from "../../prose/markdown-prose.ts";
import { withoutMarkup } from "../../prose/plain-text.ts";
import { convertProse, withoutEmpty } from "./convert-prose.ts";

/** In characters of prose and code: about thirty printed pages. */
const longestPage = 80_000;
/** What a paragraph's number, chunk header and notes are reckoned to add. */
const paragraphOverhead = 120;
/** The same for each dollar or command, since typeset maths is many times the size of its source. */
const mathsOverhead = 30;
/** A heading any deeper is no reason to start a page. */
const deepestSplit = 6;

type Run = readonly Paragraph[];

interface Page {
  /** The headings that it comes under, from the top. None for what precedes them all. */
  readonly titles: readonly string[];
  readonly paragraphs: Run;
}

/** One reading for each page, with its prose as Markdown. The first has the title, metadata and diagnostics. */
export async function toPages(whole: Reading, lookup: FileLookup): Promise<Reading[]> {
  const document = titledByLoneHeading(await convertProse(whole, lookup));
  if (sizeOf(document.paragraphs) <= longestPage) return [document];
  const [opening = [], ...chapters] = cutAtHeadings(document.paragraphs, topDepth(document.paragraphs));
  // The first page bears the document's title, so when nothing precedes the first heading it keeps that too.
  const front = opening.length > 0 ? opening : (chapters.shift() ?? []);
  const pages = [
    fitted({ titles: [], paragraphs: front }),
    ...chapters.map((run) => fitted(underHeading([], run))),
  ].flat();
  const contents = withDefinitionsShared(pages.map(({ paragraphs }) => paragraphs));
  const seen = new Map<string, number>();
  return pages.map(({ titles }, at) => {
    const title = (titles.length > 2 ? [titles[0], titles.at(-1)] : titles).join(": ") || (document.title ?? "Part");
    const count = (seen.get(title) ?? 0) + 1;
    seen.set(title, count);
    const page = { ...document, paragraphs: raised(contents[at] ?? []) };
    if (at === 0) return page;
    return {
      ...page,
      title: count > 1 ? `${title} (${count})` : title,
      purpose: undefined,
      metadata: undefined,
      diagnostics: [],
    };
  });
}

/** A document that opens with its only top heading has that for a title, if it has no other. No title is shown twice. */
function titledByLoneHeading(document: Reading): Reading {
  const [opening = [], first, another] = cutAtHeadings(document.paragraphs, topDepth(document.paragraphs));
  if (!first) return document;
  const { titles, paragraphs } = underHeading([], document.paragraphs.slice(opening.length));
  const isTitle = document.title === undefined ? opening.length === 0 && !another : document.title === titles[0];
  return isTitle ? { ...document, title: titles[0], paragraphs: raised(joined(opening, paragraphs)) } : document;
}

/** What stood above the title may show nothing, as a comment does, and so is not worth a number of its own. */
function joined(above: Run, below: Run): Run {
  const [last, [first, ...rest]] = [above.at(-1), below];
  if (!last?.commentary || last.chunk || !first || first.heading) return [...above, ...below];
  const { text, position } = last.commentary;
  const gap = (first.commentary?.position.line ?? 0) - position.line - text.split("\n").length + 1;
  const upper = text + "\n".repeat(Math.max(gap, 2));
  const rows = upper.split("\n").length - 1;
  const lower = first.commentary?.landmarks?.map((mark) => ({ ...mark, row: mark.row + rows })) ?? [];
  const landmarks = last.commentary.landmarks?.concat(lower);
  const commentary = { ...last.commentary, text: upper + (first.commentary?.text ?? ""), landmarks };
  const labels = [...(last.labels ?? []), ...(first.labels ?? [])];
  return [...above.slice(0, -1), { ...first, position: last.position, labels, commentary }, ...rest];
}

/** Cuts a page that is too long at its own top headings, or by size when it has none. */
function fitted(page: Page, fromDepth = 0): Page[] {
  const { titles, paragraphs } = page;
  if (sizeOf(paragraphs) <= longestPage) return [page];
  const depth = Math.max(fromDepth, topDepth(paragraphs.slice(1)));
  const pieces = depth > deepestSplit ? paragraphs.map((paragraph) => [paragraph]) : cutAtHeadings(paragraphs, depth);
  return packed(pieces.filter((piece) => piece.length > 0)).flatMap((bundle, at) => {
    const run = bundle.flat();
    if (depth > deepestSplit) return { titles, paragraphs: run };
    if (at === 0) return fitted({ titles, paragraphs: run }, depth + 1);
    const headed = underHeading(titles, run);
    return bundle.length === 1 ? fitted(headed, depth + 1) : { ...headed, paragraphs: run };
  });
}

/** Gathers neighbours for as long as they fit on a page together. */
function packed(pieces: readonly Run[]): Run[][] {
  const bundles: Run[][] = [];
  let room = 0;
  for (const piece of pieces) {
    const size = sizeOf(piece);
    if (size > room) {
      bundles.push([]);
      room = longestPage;
    }
    bundles.at(-1)?.push(piece);
    room -= size;
  }
  return bundles;
}

/** The first run is what precedes the first such heading, and may be empty. */
function cutAtHeadings(paragraphs: Run, depth: number): Run[] {
  const runs: Paragraph[][] = [[]];
  for (const paragraph of paragraphs) {
    if (depthOf(paragraph) <= depth && paragraph.heading) runs.push([]);
    runs.at(-1)?.push(paragraph);
  }
  return runs;
}

/** Makes the heading that opens a run into its title. */
function underHeading(above: readonly string[], run: Run): Page {
  const [first, ...rest] = run;
  if (!first?.heading) return { titles: above, paragraphs: run };
  const { heading, headingDepth: _, ...bare } = first;
  const paragraphs = withoutEmpty([bare, ...rest]);
  return { titles: [...above, withoutMarkup(heading)], paragraphs: paragraphs.length > 0 ? paragraphs : run };
}

/** Brings the top headings of a page to depth 0. */
function raised(paragraphs: Run): Run {
  const top = topDepth(paragraphs);
  return paragraphs.map((one) => (one.heading ? { ...one, headingDepth: depthOf(one) - top } : one));
}

function topDepth(paragraphs: Run): number {
  return paragraphs.reduce((top, paragraph) => Math.min(top, depthOf(paragraph)), Infinity);
}

function depthOf({ heading, headingDepth = 0 }: Paragraph): number {
  return heading ? headingDepth : Infinity;
}

function sizeOf(paragraphs: Run): number {
  let size = 0;
  for (const { commentary, chunk } of paragraphs) {
    size += paragraphOverhead + (commentary?.text.length ?? 0);
    size += (commentary?.text.match(/\$|\\[a-z]/g)?.length ?? 0) * mathsOverhead;
    for (const { text } of chunk?.lines ?? []) size += text.length + 1;
  }
  return size;
}
