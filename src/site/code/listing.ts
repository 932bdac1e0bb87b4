// Code with its links: first as plain data, then as HTML.

import { languageId } from "../../languages/index.ts";
import type { Piece, Place } from "../../link/linked.ts";
import { listingOfConstants, textOfChunk } from "../../link/listing.ts";
import { pieceInForce } from "../../link/steps.ts";
import type { Chunk } from "../../model/chunk.ts";
import type { Paragraph, Section } from "../../model/web.ts";
import { texInComments } from "../../prose/cweb/comments.ts";
import { indentOf } from "../../prose/lines.ts";
import type { SiteContext } from "../context.ts";
import type { Runs } from "../highlight/index.ts";
import { escapeHtml, escapeText, needsEscapes } from "../html.ts";
import { anchorOfLabel, type SitePage } from "../layout.ts";
import { paintStretch } from "./paint.ts";

/** A stretch of a listing that is more than coloured text. */
type Mark = { readonly start: number; readonly end: number } & (
  | {
      readonly kind: "use";
      readonly name: string;
      readonly number?: string;
      readonly definedIn?: string;
      readonly href?: string;
      readonly call?: string;
    }
  | { readonly kind: "identifier"; readonly href: string; readonly colour: string }
  | { readonly kind: "label"; readonly label: string; readonly id: string }
  | { readonly kind: "comment"; readonly name: string }
  | { readonly kind: "keyword" }
);

export type IdentifierMark = Extract<Mark, { kind: "identifier" }>;

/** The linker knows what an identifier is, where a grammar can only guess. */
const identifierColours = { function: "f", type: "t", constant: "n", name: "d", method: "f", field: "d" } as const;

export interface Listing {
  readonly text: string;
  readonly language: string;
  /** In order. */
  readonly marks: readonly Mark[];
}

export function chunkListing(site: SiteContext, page: SitePage, piece: Piece): Listing {
  const { linked } = page.siteWeb;
  const marks: Mark[] = identifierMarks(site, page.path, piece.chunk);
  const labels = new Set<string>();
  let end = -1;
  for (const { text, label, uses, placesConstants } of piece.chunk.lines) {
    const lineStart = end + 1;
    end = lineStart + text.length;
    if (placesConstants) marks.push({ kind: "use", start: lineStart, end, name: "Preprocessor definitions" });
    if (label && !labels.has(label)) {
      labels.add(label);
      marks.push({
        kind: "label",
        start: lineStart,
        end: lineStart,
        label,
        id: anchorOfLabel(linked.numberOf(piece), label),
      });
    }
    if (!uses) continue;
    for (const use of uses) {
      const used = linked.used.get(use);
      const first = used && pieceInForce(linked, used, piece);
      marks.push({
        kind: "use",
        start: lineStart + use.start,
        end: lineStart + use.end,
        name: used?.name ?? use.name,
        number: first && linked.numberOf(first),
        definedIn: first && titleIfElsewhere(first, piece),
        href: first && site.layout.hrefOfPlace(page.path, first),
        call: use.call && afterName(text.slice(use.start, use.end), use.name),
      });
    }
  }
  return listingOf(textOfChunk(piece.chunk), linked.languageOf(piece), marks, piece.section);
}

/** A bare number would be taken for a paragraph of the section in hand. */
export function titleIfElsewhere({ section }: Place, here: Place): string | undefined {
  return section.file === here.section.file ? undefined : section.title;
}

export function constantsListing(site: SiteContext, page: SitePage, { section, paragraph }: Place): Listing {
  const { text, starts } = listingOfConstants(paragraph);
  const marks: Mark[] = identifierMarks(site, page.path, paragraph);
  for (const { constant, start } of starts) marks.push({ kind: "keyword", start, end: start + constant.kind.length });
  return listingOf(text, languageId(section.language), marks, section);
}

function listingOf(text: string, language: string, marks: Mark[], { conventions: { shownAs } }: Section): Listing {
  for (const { start, end } of shownAs ? texInComments(text) : []) {
    const name = text.slice(start, end);
    if (shownAs && Object.hasOwn(shownAs, name)) marks.push({ kind: "comment", start, end, name });
  }
  return { text, language, marks: marks.sort((one, other) => one.start - other.start || one.end - other.end) };
}

/** The arguments and default that follow the name in a use, without the closing delimiter. */
function afterName(written: string, name: string): string {
  return /^[*({].*[*)}]|^\*/s.exec(written.slice(written.indexOf(name) + name.length))?.[0] ?? "";
}

export function identifierMarks(site: SiteContext, path: string, listing: Chunk | Paragraph): IdentifierMark[] {
  const marks: IdentifierMark[] = [];
  for (const { start, end, identifier } of site.identifiers().mentionsIn(listing)) {
    const href = site.layout.hrefOfPlace(path, identifier.place);
    const colour = identifierColours[identifier.kind];
    if (href) marks.push({ kind: "identifier", start, end, href, colour });
  }
  return marks;
}

export function namesUsedIn({ marks }: Listing): string[] {
  return marks.filter((mark) => mark.kind === "use" || mark.kind === "comment").map(({ name }) => name);
}

/** `namesHtml` has the markup for the name of each chunk that the listing uses, and for each typeset comment. */
export function listingHtml(listing: Listing, runs: Runs, namesHtml: ReadonlyMap<string, string>): string {
  const { text, marks } = listing;
  // Blank lines at either end matter to the tangler, and not to a reader.
  const firstSign = Math.min(indentOf(text), marks[0]?.start ?? text.length);
  const end = Math.max(text.trimEnd().length, marks.at(-1)?.end ?? 0);
  return stretchHtml(listing, text.lastIndexOf("\n", firstSign - 1) + 1, end, runs, namesHtml);
}

export function stretchHtml(
  { text, marks }: Listing,
  start: number,
  end: number,
  runs: Runs,
  namesHtml: ReadonlyMap<string, string>,
): string {
  const escapes = needsEscapes(text.slice(start, end));
  let done = start;
  let html = "";
  for (const mark of marks) {
    if (mark.start < done || mark.end > end) continue;
    html +=
      paintStretch(text, done, mark.start, runs, 0, escapes) +
      markHtml(mark, text.slice(mark.start, mark.end), namesHtml);
    done = mark.end;
  }
  return html + paintStretch(text, done, end, runs, 0, escapes);
}

export function identifierHtml({ href, colour }: IdentifierMark, text: string): string {
  return `<a href="${href}" class="${colour}">${escapeText(text)}</a>`;
}

/** With a space for each use of a chunk. */
export function plainCode({ text, marks }: Listing): string {
  let plain = "";
  let done = 0;
  for (const { kind, start, end } of marks) {
    if (kind !== "use" || start < done) continue;
    plain += `${text.slice(done, start)} `;
    done = end;
  }
  return plain + text.slice(done);
}

function markHtml(mark: Mark, text: string, namesHtml: ReadonlyMap<string, string>): string {
  switch (mark.kind) {
    case "identifier":
      return identifierHtml(mark, text);
    case "comment":
      return `<span class="c">${namesHtml.get(mark.name)}</span>`;
    case "keyword":
      return `<span class="p">${text}</span>`;
    case "label":
      return `<span class="line-label" id="${escapeHtml(mark.id)}" data-label="${escapeHtml(mark.label)}"></span>`;
    case "use": {
      const name = `${namesHtml.get(mark.name)}${escapeText(mark.call ?? "")}`;
      const section = mark.definedIn ? `${escapeText(mark.definedIn)} ` : "";
      const inside = mark.number ? `${name} <small>${section}§${mark.number}</small>` : name;
      return mark.href
        ? `<a class="chunk-use" href="${mark.href}">${inside}</a>`
        : `<span class="chunk-name">${inside}</span>`;
    }
  }
}
