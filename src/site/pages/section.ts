// Renders the draft of a section: its page, and its share of the search data and the tags.

import type { Diagnostic, Position } from "../../model/diagnostic.ts";
import { drawChunkMap } from "../chunk-map.ts";
import { type CodeChange, changeHtml } from "../code/change.ts";
import { type Listing, listingHtml, namesUsedIn, plainCode } from "../code/listing.ts";
import { styledName } from "../commentary/chunk-names.ts";
import { openCommentary, type PageCommentary } from "../commentary/index.ts";
import { proseOf } from "../commentary/parsed-page.ts";
import type { RenderingContext } from "../context.ts";
import type { Runs } from "../highlight/index.ts";
import { dataScript, encoded, escapeText, pathToUrl, scriptJson } from "../html.ts";
import { mathsStylesheetFor } from "../maths-assets.ts";
import type { ChunkData, ParagraphData, SearchPage, SectionPage, SharedChunks } from "../page-data.ts";
import { hostFrom, type Questions, warnIfUnknown } from "../page-host.ts";
import { renderHero } from "./hero.ts";
import { outputHtml } from "./run-output.ts";
import type { ChunkDraft, ParagraphDraft, SectionDraft } from "./section-draft.ts";

export interface RenderedSection {
  readonly html: Uint8Array;
  /** The script that hands its chunks to other pages. */
  readonly sharedChunks?: string;
  /** A `SearchPage`, as JSON. */
  readonly search: Uint8Array;
  /** The automatic tags of each paragraph. */
  readonly tags: readonly (readonly string[])[];
  readonly hasMaths: boolean;
}

interface RenderedParagraph {
  readonly data: ParagraphData;
  readonly outline: SectionPage["outline"];
  readonly search: SearchPage["paragraphs"][number];
  readonly tags: readonly string[];
}

interface Page {
  readonly site: RenderingContext;
  readonly draft: SectionDraft;
  readonly commentary: PageCommentary;
  readonly namesHtml: Map<string, string>;
}

export async function renderSection(
  site: RenderingContext,
  draft: SectionDraft,
  questions: Questions,
  diagnostics: Diagnostic[],
): Promise<RenderedSection> {
  const { frame, conventions, language } = draft;
  const { t } = site.theme.words(frame.lang);
  const settings = { conventions, language, t, pageLanguage: frame.lang, all: proseOf(draft.paragraphs) };
  const commentary = openCommentary(settings, hostFrom(site, questions));
  const page: Page = { site, draft, commentary, namesHtml: new Map() };
  await warnOfUnknownLanguages(draft, questions);

  const hero = draft.hero && (await renderHero(draft.hero, commentary, questions, { file: draft.file, line: 1 }));
  const purpose = draft.purpose ? await commentary.inline(draft.purpose, { file: draft.file }, true) : undefined;
  const rendered: RenderedParagraph[] = [];
  for (const paragraph of draft.paragraphs) rendered.push(await renderParagraph(page, paragraph));
  commentary.finish();
  const paragraphs = rendered.map(({ data }) => data);

  const data: SectionPage = {
    ...frame,
    kind: "section",
    hero,
    description: purpose?.text ?? frame.description,
    mathsStylesheet: mathsStylesheetFor(frame, commentary),
    purposeHtml: purpose?.html,
    numbersVisible: conventions.paragraphNumbersVisible ?? true,
    outline: rendered.flatMap(({ outline }) => outline),
    paragraphs,
    mapHtml: draft.map.length > 0 ? drawChunkMap(draft.map, t("Which chunk uses which")) : undefined,
  };
  const search: SearchPage = {
    href: pathToUrl(draft.path),
    title: frame.title,
    web: frame.web.title,
    paragraphs: rendered.map((paragraph) => paragraph.search),
  };
  return {
    html: encoded(site.theme.render(data, diagnostics)),
    sharedChunks: draft.shared ? dataScript(scriptJson(sharedChunksOf(paragraphs))) : undefined,
    search: encoded(scriptJson(search)),
    tags: rendered.map(({ tags }) => tags),
    hasMaths: commentary.hasMaths,
  };
}

async function renderParagraph(page: Page, paragraph: ParagraphDraft): Promise<RenderedParagraph> {
  const { commentary } = page;
  const { id, number, position, headingDepth: depth, tags, notRun, identifiers, programSoFar } = paragraph;
  const title = paragraph.heading ? await commentary.heading(paragraph.heading, position, depth) : undefined;
  const heading = title && { id: title.id, html: title.html, depth };
  const prose = paragraph.commentary && (await commentary.render(paragraph.commentary));
  const constantsHtml = paragraph.constants && (await codeHtml(page, paragraph.constants, position));
  const chunk = paragraph.chunk && (await renderChunk(page, paragraph.chunk));
  let outputs: string | undefined;
  for (const output of paragraph.outputs) outputs = (outputs ?? "") + (await outputHtml(output, commentary, position));

  const commentaryHtml = prose?.html ?? "";
  const names = identifiers.map(({ name }) => name).join(" ");
  const code = searchedCode(paragraph, prose?.code);
  const inner = prose?.headings.map((found) => ({ text: found.text, href: `#${found.id}`, depth: found.depth })) ?? [];
  return {
    data: {
      id,
      number,
      heading,
      tags,
      commentaryHtml,
      constantsHtml,
      chunk,
      outputHtml: outputs,
      notRun,
      identifiers,
      programSoFar,
    },
    outline: title ? [{ text: title.text, href: `#${id}`, depth }, ...inner] : inner,
    search: [number, title?.text ?? "", paragraph.chunk?.name ?? "", names, prose?.text ?? "", code],
    tags: prose?.tags ?? [],
  };
}

function searchedCode({ constants, chunk }: ParagraphDraft, extracts = ""): string {
  const code = `${constants ? plainCode(constants) : ""}\n${chunk ? plainCode(chunk.listing) : ""}\n${extracts}`;
  return code.replace(/\n\s+/g, "\n").trim();
}

async function renderChunk(page: Page, { name, position, listing, revision, facts }: ChunkDraft): Promise<ChunkData> {
  const shownChange = revision && (await renderChange(page, revision.change, position));
  const data: ChunkData = {
    nameHtml: name === undefined ? undefined : (page.namesHtml.get(name) ?? (await nameHtml(page, name, position))),
    codeHtml: await codeHtml(page, revision ? (revision.whole ?? revision.change.after) : listing, position),
    ...facts,
  };
  if (shownChange === undefined) return data;
  const showsWhole = revision?.whole !== undefined;
  return { ...data, revision: { changeHtml: shownChange, showsWhole, file: revision?.file } };
}

async function renderChange(page: Page, change: CodeChange, at: Position): Promise<string> {
  const [before, after] = [await prepare(page, change.before, at), await prepare(page, change.after, at)];
  return changeHtml(change, { before, after }, page.namesHtml);
}

async function codeHtml(page: Page, listing: Listing, at: Position): Promise<string> {
  return listingHtml(listing, await prepare(page, listing, at), page.namesHtml);
}

/** Renders the names that a listing uses into `page.namesHtml`, and gives its colours. */
async function prepare(page: Page, listing: Listing, at: Position): Promise<Runs> {
  for (const name of namesUsedIn(listing)) if (!page.namesHtml.has(name)) await nameHtml(page, name, at);
  return page.site.colours.of(listing.text, listing.language);
}

async function nameHtml({ draft, commentary, namesHtml }: Page, name: string, at: Position): Promise<string> {
  const styled = styledName(name, draft.conventions);
  const html = styled ? (await commentary.inline(styled, at, false)).html : escapeText(name);
  namesHtml.set(name, html);
  return html;
}

async function warnOfUnknownLanguages({ paragraphs }: SectionDraft, questions: Questions): Promise<void> {
  const seen = new Set<string>();
  for (const { chunk } of paragraphs) {
    if (!chunk || seen.has(chunk.listing.language)) continue;
    seen.add(chunk.listing.language);
    await warnIfUnknown(chunk.listing.language, chunk.position, questions);
  }
}

function sharedChunksOf(paragraphs: readonly ParagraphData[]): SharedChunks {
  return Object.fromEntries(
    paragraphs.flatMap(({ id, chunk }) => {
      if (chunk?.nameHtml === undefined) return [];
      return [[id, { nameHtml: chunk.nameHtml, codeHtml: chunk.codeHtml, next: chunk.continuedIn[0]?.href }]];
    }),
  );
}
