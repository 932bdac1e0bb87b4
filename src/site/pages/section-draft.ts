// Everything that a section's page shows, as plain data: its source, and the linked facts about it.

import { piecesOf } from "../../link/definitions.ts";
import { fullNameOf } from "../../link/identifiers/identifier.ts";
import type { Definition, Piece, Place } from "../../link/linked.ts";
import { edgesOf } from "../../link/uses.ts";
import { writtenPieces } from "../../link/versions.ts";
import { memoize, remember } from "../../model/collections.ts";
import type { Conventions } from "../../model/conventions.ts";
import type { Diagnostic, LinePosition } from "../../model/diagnostic.ts";
import type { Hero } from "../../model/navigation.ts";
import type { Commentary } from "../../model/web.ts";
import type { MapNode } from "../chunk-map.ts";
import { chunkListing, constantsListing, type Listing, titleIfElsewhere } from "../code/listing.ts";
import { plainName } from "../commentary/chunk-names.ts";
import type { SiteContext } from "../context.ts";
import { anchorOf, type SitePage } from "../layout.ts";
import type { ChunkData, Frame, Link, ParagraphData } from "../page-data.ts";
import { wordsOf } from "../page-language.ts";
import { repositoryUrl } from "../repository.ts";
import type { Words } from "../words.ts";
import { frameOf } from "./frame.ts";
import { tagLink } from "./indexes.ts";
import { draftRevision, neighboursOf, type RevisionDraft } from "./revision.ts";
import { draftOutputs, type OutputDraft } from "./run-output.ts";
import { linksToProgram } from "./steps.ts";
import { linksToViews } from "./tangled-view.ts";

export interface SectionDraft {
  readonly frame: Frame;
  readonly path: string;
  readonly file: string;
  readonly purpose?: string;
  readonly hero?: Hero;
  readonly language?: string;
  readonly conventions: Conventions;
  readonly paragraphs: readonly ParagraphDraft[];
  readonly map: readonly MapNode[];
  /** Other pages show some of its chunks. */
  readonly shared: boolean;
}

export interface ParagraphDraft
  extends Pick<ParagraphData, "id" | "number" | "tags" | "notRun" | "identifiers" | "programSoFar"> {
  readonly position: LinePosition;
  readonly heading?: string;
  readonly headingDepth: number;
  readonly commentary?: Commentary;
  readonly constants?: Listing;
  readonly chunk?: ChunkDraft;
  readonly outputs: readonly OutputDraft[];
}

export interface ChunkDraft {
  readonly facts: Omit<ChunkData, "nameHtml" | "codeHtml" | "revision">;
  readonly revision?: RevisionDraft & { readonly file?: string };
  readonly name?: string;
  readonly position: LinePosition;
  readonly listing: Listing;
}

export function draftSection(site: SiteContext, page: SitePage, diagnostics: Diagnostic[]): SectionDraft {
  const { section, siteWeb, path } = page;
  const editUrl = repositoryUrl(siteWeb.member.web, section.file, "edit", site.surroundings);
  const tangledIn = linksToViews(site, page);
  return {
    frame: { ...frameOf(site, { path, siteWeb, page, title: section.title }, diagnostics), editUrl },
    path,
    file: section.file,
    purpose: section.purpose,
    hero: section.hero,
    language: section.language,
    conventions: section.conventions,
    paragraphs: section.paragraphs.map((paragraph, order) =>
      draftParagraph(site, page, { section, paragraph }, tangledIn.get(order) ?? []),
    ),
    map: mapOf(site, page),
    shared: isShared(page),
  };
}

function draftParagraph(site: SiteContext, page: SitePage, place: Place, tangledIn: readonly Link[]): ParagraphDraft {
  const { position, heading, headingDepth = 0, commentary, constants, chunk, tags } = place.paragraph;
  const { linked } = page.siteWeb;
  const number = linked.numberOf(place);
  const outputs = chunk && site.results.outputs.get(chunk);
  const showsCode = chunk && !chunk.hidden && !outputs?.some(({ kind }) => kind === "session");
  return {
    id: anchorOf(number),
    number,
    position,
    heading,
    headingDepth,
    commentary,
    tags: tags.map((tag) => tagLink(site, page, tag)),
    constants: constants.length > 0 ? constantsListing(site, page, place) : undefined,
    chunk: showsCode
      ? draftChunk(site, page, { section: place.section, paragraph: place.paragraph, chunk }, tangledIn)
      : undefined,
    outputs: draftOutputs(site, page, outputs ?? []),
    programSoFar: linksToProgram(site, page, place.paragraph),
    notRun: Boolean(chunk?.run?.shown && !outputs),
    identifiers: site
      .identifiers()
      .definedIn(place.paragraph)
      .map((each) => ({ name: fullNameOf(each), usedIn: linksTo(site, page, each.usedIn) })),
  };
}

function draftChunk(site: SiteContext, page: SitePage, piece: Piece, tangledIn: readonly Link[]): ChunkDraft {
  const { linked } = page.siteWeb;
  const { chunk } = piece;
  const definition = linked.definitionOf.get(chunk);
  const first = definition?.pieces[0] ?? piece;
  const isAlone = definition?.pieces.length === 1 && first.paragraph === piece.paragraph;
  const order = definition && !isAlone ? orderOfPieces(definition).get(piece.paragraph) : 0;
  const later = order === undefined ? [] : definition?.pieces.slice(order + 1, order === 0 ? undefined : order + 2);
  const words = wordsOf(site, page.siteWeb);
  const listing = chunkListing(site, page, piece);
  const facts: ChunkDraft["facts"] = {
    language: listing.language,
    definition: { text: linked.numberOf(first), href: site.layout.hrefOfPlace(page.path, first) },
    definedIn: titleIfElsewhere(first, piece),
    isContinuation: Boolean(order),
    notes: order === undefined ? [words.t("replaced")] : notesOn(piece, definition, words),
    usedIn: linksTo(site, page, order === 0 ? (definition?.usedIn ?? []) : []),
    continuedIn: linksTo(site, page, later ?? []),
    tangledIn,
  };
  const draft = { name: definition?.name, position: chunk.position, listing, facts };
  return definition?.versions ? asVersion(site, page, piece, definition, draft) : draft;
}

function asVersion(
  site: SiteContext,
  page: SitePage,
  piece: Piece,
  definition: Definition,
  draft: ChunkDraft,
): ChunkDraft {
  const { versions = [] } = definition;
  const at = versions.findIndex((version) => version.piece.paragraph === piece.paragraph);
  const [before, after] = [versions[at - 1], versions[at]];
  const { revises, continuedIn, revisedIn } = neighboursOf(definition, piece);
  const endsStep = linksToProgram(site, page, piece.paragraph) !== undefined;
  const isRevision = piece.chunk.mode === "revise" && before && after;
  const path = page.siteWeb.linked.targetOf(piece.chunk)?.file.path;
  const file = path === definition.name ? undefined : path;
  const facts = {
    ...draft.facts,
    isContinuation: piece.chunk.mode === "continue",
    notes: at === 0 ? notesOn(piece, definition, wordsOf(site, page.siteWeb)) : [],
    usedIn: linksTo(site, page, at === 0 ? definition.usedIn : []),
    continuedIn: linksTo(site, page, continuedIn),
    revises: linksTo(site, page, revises),
    revisedIn: linksTo(site, page, revisedIn),
  };
  const revision = isRevision ? { ...draftRevision(site, page, before, after, endsStep), file } : undefined;
  return { ...draft, facts, revision };
}

const orderOfPieces = memoize(({ pieces }: Definition) => new Map(pieces.map(({ paragraph }, at) => [paragraph, at])));

function notesOn({ chunk }: Piece, definition: Definition | undefined, { t }: Words): string[] {
  const { target, phase, scope, mode } = chunk;
  const isTarget = target && !(target.onlyIfUnused && definition?.usedIn.length);
  return [
    scope === "web" && mode === "define" && phase !== "normal" && !target ? t("webwide") : "",
    phase && phase !== "normal" ? t(`tangled ${phase}`) : "",
    isTarget && target.path !== chunk.name ? t("tangled to {file}", { file: target.path }) : "",
    chunk.run?.options.menu ? t("command") : "",
  ].filter(Boolean);
}

/** A run of places in one other section names it only once. */
function linksTo(site: SiteContext, page: SitePage, places: readonly Place[]): Link[] {
  return places.map((place, index) => {
    const link = site.layout.linkToPlace(page.path, place, page.siteWeb.linked);
    return places[index - 1]?.section === place.section
      ? { text: link.text.slice(link.text.lastIndexOf("§")), href: link.href }
      : link;
  });
}

export function isShared({ section, siteWeb }: SitePage): boolean {
  // The places are in the order of the web, so their ends tell.
  const reachesOut = (places: readonly Place[]): boolean =>
    places.length > 0 && (places[0]?.section !== section || places.at(-1)?.section !== section);
  return piecesOf(section).some(({ chunk }) => {
    const definition = siteWeb.linked.definitionOf.get(chunk);
    return definition && (reachesOut(writtenPieces(definition)) || reachesOut(definition.usedIn));
  });
}

/** The section's chunks, and those of other sections that they use. Empty unless some are named. */
function mapOf(site: SiteContext, { section, path, siteWeb: { linked } }: SitePage): MapNode[] {
  const nodes = new Map<Definition, MapNode & { index: number; uses: number[] }>();
  const nodeOf = (definition: Definition): MapNode & { index: number; uses: number[] } =>
    remember(nodes, definition, () => {
      const { text, href } = site.layout.linkToPlace(path, definition.pieces[0], linked);
      const name = plainName(definition.name ?? captionOf(site, definition.pieces[0]), section.conventions);
      return { index: nodes.size, number: text, name, href, uses: [] };
    });
  for (const piece of piecesOf(section)) {
    const definition = linked.definitionOf.get(piece.chunk);
    const used = edgesOf(linked, { pieces: [piece] }).map(({ to }) => to);
    if (!definition || (definition.name === undefined && used.length === 0)) continue;
    const node = nodeOf(definition);
    for (const other of used) node.uses.push(nodeOf(other).index);
  }
  return [...nodes.values()].map(({ number, name, href, uses }) => ({ number, name, href, uses: [...new Set(uses)] }));
}

/** A nameless chunk goes by the functions that it defines, or else by its heading. */
function captionOf(site: SiteContext, { paragraph }: Place): string {
  const functions = site
    .identifiers()
    .definedIn(paragraph)
    .filter(({ kind }) => kind === "function");
  return functions.map(({ name }) => name).join(", ") || (paragraph.heading ?? "");
}
