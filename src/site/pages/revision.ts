// What a section's page shows of a chunk that has several versions.
import type { Definition, Piece, Version, VersionLine } from "../../link/linked.ts";
import { type ChangeRow, type CodeChange, rowsOfChange } from "../code/change.ts";
import { chunkListing, type Listing } from "../code/listing.ts";
import type { SiteContext } from "../context.ts";
import type { SitePage } from "../layout.ts";

export interface RevisionDraft {
  readonly change: CodeChange;
  /** Absent when it is long, and the step's own page shows it. */
  readonly whole?: Listing;
}

/** A long chunk that is patched at every step would otherwise be in the page dozens of times. */
const longestInPage = 200;

export function draftRevision(
  site: SiteContext,
  page: SitePage,
  before: Version,
  after: Version,
  endsStep: boolean,
): RevisionDraft {
  const { piece } = after;
  const listingOf = (lines: readonly VersionLine[]): Listing => {
    const language = page.siteWeb.linked.languageOf(piece);
    // A label is an anchor, which belongs to the paragraph that wrote the line.
    const chunk = { ...piece.chunk, language, lines: lines.map(({ code }) => ({ ...code, label: undefined })) };
    return chunkListing(site, page, { ...piece, chunk });
  };
  const rows = rowsOfChange(before, after);
  const without = (change: ChangeRow["change"]): Listing =>
    listingOf(rows.flatMap((row) => ("line" in row && row.change !== change ? row.line : [])));
  const shown = rows.map((row) => ("line" in row ? { change: row.change } : row));
  const change = { before: without("added"), after: without("removed"), rows: shown };
  if (endsStep && after.lines.length > longestInPage) return { change };
  return { change, whole: piece.chunk.patch ? listingOf(after.lines) : chunkListing(site, page, piece) };
}

/** A paragraph's neighbours among the pieces of its chunk. A version runs from one `:=` up to the next. */
export function neighboursOf(
  { versions = [] }: Definition,
  { paragraph }: Piece,
): Record<"revises" | "continuedIn" | "revisedIn", Piece[]> {
  const pieces = versions.map(({ piece }) => piece);
  const at = pieces.findIndex((piece) => piece.paragraph === paragraph);
  const startsVersion = ({ chunk }: Piece, index: number): boolean => index === 0 || chunk.mode === "revise";
  const next = pieces.findIndex((piece, index) => index > at && startsVersion(piece, index));
  const continuations = pieces.slice(at + 1, next < 0 ? undefined : next);
  const isStart = startsVersion(pieces[at] as Piece, at);
  return {
    revises: isStart ? pieces.slice(0, at).filter(startsVersion).slice(-1) : [],
    continuedIn: isStart ? continuations : continuations.slice(0, 1),
    revisedIn: next < 0 ? [] : pieces.slice(next, next + 1),
  };
}
