// One page of a tangled view.

import type { Piece } from "../../link/linked.ts";
import { textOfChunk, wholeChunkOf } from "../../link/listing.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { type Cached, cachedPage, type PageRecipe, type Rendered } from "../cache/pages.ts";
import { type IdentifierMark, identifierMarks } from "../code/listing.ts";
import type { SiteContext } from "../context.ts";
import { encoded } from "../html.ts";
import type { Link, TangledPage } from "../page-data.ts";
import type { PageLocation } from "../page-host.ts";
import { wordsOf } from "../page-language.ts";
import { frameOf } from "./frame.ts";
import { piecesIn, runsHtml } from "./tangled-code.ts";
import type { DividedFile, FilePart } from "./tangled-parts.ts";

interface Draft {
  readonly divided: DividedFile;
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
  const render: PageRecipe<Draft, Rendered>["render"] = async ({ divided, part, page, runs, links }, _, failures) => {
    const html = await runsHtml(part.runs, divided, links, site.colours);
    const painted = runs.map(({ id, firstLine, lineCount, origin, chunkName }, index) => {
      return { id, firstLine, lineCount, origin, chunkName, codeHtml: html[index] ?? "" };
    });
    return { html: encoded(site.theme.render({ ...page, runs: painted }, failures)) };
  };
  return cachedPage(site, { page, draft, render }, diagnostics);
}

function draftPart(
  site: SiteContext,
  { path, siteWeb }: PageLocation,
  divided: DividedFile,
  diagnostics: Diagnostic[],
): Draft {
  const { file, origins, parts } = divided;
  const part = parts.find((each) => each.path === path) as FilePart;
  const linkTo = (other: FilePart | undefined): Link | undefined =>
    other && {
      text: wordsOf(site, siteWeb).t("From line {number}", { number: (other.runs[0]?.start ?? 0) + 1 }),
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
  const runs = part.runs.map(({ id, start, end, place, expansion }) => ({
    id,
    firstLine: start + 1,
    lineCount: end - start,
    origin: place && site.layout.linkToPlace(path, place, file.linked),
    chunkName: expansion && file.linked.definitionOf.get(expansion.piece.chunk)?.name,
  }));
  const links = new Map<Piece, readonly IdentifierMark[]>();
  for (const piece of piecesIn(part.runs, origins)) links.set(piece, identifierMarks(site, path, wholeChunkOf(piece)));
  const toJSON = (): unknown => {
    const sources = [...links].map(([piece, marks]) => [
      file.linked.languageOf(piece),
      textOfChunk(wholeChunkOf(piece)),
      marks,
    ]);
    return [page, runs, part.runs.map(({ start, end }) => file.lines.texts.slice(start, end)), sources];
  };
  return { divided, part, page, runs, links, toJSON };
}
