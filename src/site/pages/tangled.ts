// One page of a tangled view.

import type { Piece } from "../../link/linked.ts";
import { textOfChunk, wholeChunkOf } from "../../link/listing.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import { type Cached, cachedPage, type PageRecipe, type Rendered } from "../cache/pages.ts";
import { type IdentifierMark, identifierMarks } from "../code/listing.ts";
import type { SiteContext } from "../context.ts";
import type { Link, TangledPage } from "../page-data.ts";
import type { PageLocation } from "../page-host.ts";
import { wordsOf } from "../page-language.ts";
import { frameOf } from "./frame.ts";
import { piecesIn, runsHtml } from "./tangled-code.ts";
import type { DividedFile, FilePart } from "./tangled-parts.ts";

interface Draft {
  readonly file: TangledFile;
  readonly part: FilePart;
  readonly page: Omit<TangledPage, "runs">;
  readonly runs: readonly Omit<TangledPage["runs"][number], "codeHtml">[];
  readonly links: ReadonlyMap<Piece, readonly IdentifierMark[]>;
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
  const render: PageRecipe<Draft, Rendered>["render"] = async ({ file, part, page, runs, links }, _, failures) => {
    const html = await runsHtml(part.runs, file, links, site.colours);
    const painted = runs.map((facts, index) => ({ ...facts, codeHtml: html[index] ?? "" }));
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
  const part = parts.find((each) => each.path === path) as FilePart;
  const linkTo = (other: FilePart | undefined): Link | undefined =>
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
  const links = new Map(
    [...piecesIn(part.runs)].map((piece) => [piece, identifierMarks(site, path, wholeChunkOf(piece))]),
  );
  const toJSON = (): unknown => {
    const sources = [...links].map(([piece, marks]) => [
      file.linked.languageOf(piece),
      textOfChunk(wholeChunkOf(piece)),
      marks,
    ]);
    return [page, runs, part.runs.map(({ lines }) => lines.map(({ text }) => text)), sources];
  };
  return { file, part, page, runs, links, toJSON };
}
