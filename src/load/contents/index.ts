// Reads a web that has a contents list, and the modules that it imports.

import { basename, dirname, resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { keyOfWeb, WebRecords } from "../../cache/web-records.ts";
import { languageId } from "../../languages/index.ts";
import { error } from "../../model/diagnostic.ts";
import type { Web } from "../../model/web.ts";
import type { LoadContext } from "../context.ts";
import { checkNotation, languageInName } from "../document/choose-notation.ts";
import { type ReadOptions, readDocument, withCommentary } from "../document/index.ts";
import { type SourceText, splitMetadata, type TextWithMetadata } from "../document/metadata-blocks.ts";
import { type Naming, wantsReadableNames } from "../document/page-names.ts";
import { type ChapterEntry, type ChapterOutline, makeChapters } from "../document/sections.ts";
import { targetNamed } from "../document/targets.ts";
import { fencedNotationOf } from "../projects/section.ts";
import {
  type Contents,
  isContentsFile,
  type ListedChapter,
  type ListedName,
  type ListedSection,
  readContents,
} from "./contents-file.ts";
import { positionedLines } from "./declarations.ts";
import { checkMainChunk } from "./main-chunk.ts";
import { completeMetadata } from "./metadata.ts";
import { findModule } from "./modules.ts";
import { outlineIfSkipped, type WebBody } from "./outline.ts";
import { redirectsOf, withPageSettings } from "./page-settings.ts";
import { SectionFinder } from "./section-files.ts";
import { readTangleSettings } from "./tangle-settings.ts";
import { unlistedSections } from "./unlisted.ts";

/** A web that is waiting for its modules. */
export interface Importer {
  readonly path: string;
  readonly title: string;
  readonly language: string | undefined;
}

/** What is known of a web before its sections are read. */
interface About extends Importer, Pick<Web, "folder" | "metadata" | "modules"> {
  readonly notation: string | undefined;
}

interface SectionFile {
  readonly listed: ListedSection;
  readonly whole: SourceText;
  readonly body: TextWithMetadata;
}

/** Gives the same object however often it is asked. `importers` are nearest first. */
export async function loadWeb(
  path: string,
  context: LoadContext,
  importers: readonly Importer[] = [],
): Promise<Web | undefined> {
  const { files, diagnostics, webs } = context;
  const known = webs.get(files.realPath(path));
  if (known) return known;
  const text = files.read(path, diagnostics);
  if (text === undefined) return undefined;
  const web = await webFromContents(path, readContents(positionedLines(path, text), diagnostics), context, importers);
  if (web) webs.set(files.realPath(path), web);
  return web;
}

export async function webFromContents(
  path: string,
  contents: Contents,
  context: LoadContext,
  importers: readonly Importer[] = [],
): Promise<Web | undefined> {
  const { files, diagnostics, options } = context;
  const folder = dirname(path);
  const metadata = completeMetadata(contents.metadata, folder, files);
  const title = metadata.get("title") || basename(folder);
  const language = metadata.get("language") || importers[0]?.language;
  const notation = (importers.length === 0 && options.notation) || metadata.get("notation");
  for (const unused of contents.unused) context.unused.push(unused);
  if (!checkNotation(notation, { file: path }, diagnostics)) return undefined;
  if (contents.imports.length === 0 && contents.chapters.every(({ sections }) => sections.length === 0)) {
    diagnostics.push(error("the contents list no sections", { file: path }, "list them, indented, under Sections"));
  }

  const modules = await loadModules(contents.imports, [{ path, title, language }, ...importers], context);
  const { records = WebRecords.off } = options;
  const about = { path, title, folder, metadata, language, notation, modules };
  const body = await records.attribute(
    about,
    "reading",
    diagnostics,
    () => outlineIfSkipped(about, records) ?? readBody(about, contents, context),
  );
  const headers = contents.headers.flatMap((header) => readHeader(header, folder, context));
  const { conventions, chapters, redirects, target } = body;
  const web: Web = {
    title,
    path,
    folder,
    metadata,
    conventions,
    chapters,
    redirects,
    target,
    modules,
    tangleFolder: readTangleSettings(metadata, path, context),
    copies: [...new Set([...modules.flatMap(({ copies }) => copies), ...headers])],
    singleFile: false,
  };
  checkMainChunk(web, diagnostics);
  return earlierIfEqual(web, context);
}

async function readBody(about: About, contents: Contents, context: LoadContext): Promise<WebBody> {
  const { path, title, folder, metadata, language, notation, modules } = about;
  const { files, diagnostics, colony, options } = context;
  options.records?.set(about, "has contents", true);
  const finder = new SectionFinder(folder, files);
  const found = contents.chapters.map((chapter) => findSections(chapter, finder, context));
  const listedFiles = found.flat().map(({ whole }) => whole.file);
  if (isContentsFile(path)) diagnostics.push(...unlistedSections(path, listedFiles, context));
  const texts = found.flat().map(({ body }) => body);
  const conventions = withCommentary({ ...colony?.conventions, ...contents.conventions }, texts, context);
  const fenced = fencedNotationOf(folder, texts, files);
  const readOptions = { path, folder, notation, listed: true, fenced, language, conventions };

  const placed: ChapterOutline[] = [];
  for (const [at, chapter] of contents.chapters.entries()) {
    const documents: ChapterEntry[] = [];
    for (const section of found[at] ?? []) documents.push(await place(section, chapter, title, readOptions, context));
    placed.push({ ...chapter, documents });
  }
  const imported = modules.flatMap(({ chapters }) => chapters);
  const readable = wantsReadableNames(metadata, { file: path }, diagnostics);
  const naming = { ...namingOf(contents, conventions.sequentialSections), imported, readable };
  const settled = await withPageSettings(placed, contents, title, readOptions, context);
  const chapters = makeChapters(path, settled, naming, context.cache);
  const sections = chapters.flatMap((chapter) => chapter.sections);
  return {
    conventions,
    chapters,
    redirects: redirectsOf(contents, settled, sections, diagnostics),
    target: targetNamed(title, language ?? placed[0]?.documents[0]?.document.language),
  };
}

/** The chapters of imported modules count towards a web's having several. */
export function namingOf({ chapters, imports }: Contents, sequential: boolean | undefined): Naming {
  return { marked: chapters.length + imports.length > 1, sequential };
}

/** Every module that these imports bring, directly or not, each after those that it imports itself. */
export async function loadModules(
  imports: readonly ListedName[],
  importers: readonly Importer[],
  context: LoadContext,
): Promise<Web[]> {
  const { files } = context;
  const modules = new Set<Web>();
  const folders = importers.map(({ path }) => dirname(path));
  for (const mention of imports) {
    const path = findModule(mention, folders, context);
    if (!path) continue;
    const again = importers.findIndex((importer) => files.realPath(importer.path) === files.realPath(path));
    if (again >= 0) {
      const chain = importers.slice(0, again + 1).map(({ title }) => title);
      const message = `these webs import one another in a cycle: ${[...chain.toReversed(), chain.at(-1)].join(" → ")}`;
      context.diagnostics.push(error(message, mention.position, "remove one of the imports"));
      continue;
    }
    const module = await loadWeb(path, context, importers);
    for (const part of module ? [...module.modules, module] : []) modules.add(part);
  }
  return [...modules];
}

function findSections(chapter: ListedChapter, finder: SectionFinder, context: LoadContext): SectionFile[] {
  return chapter.sections.flatMap((listed) => {
    const file = finder.find(listed, chapter, context.diagnostics);
    const text = file && context.files.read(file, context.diagnostics, listed.position);
    if (!file || text === undefined) return [];
    const whole = { file, text, firstLine: 1 };
    return [{ listed, whole, body: splitMetadata(whole, false, context.diagnostics) }];
  });
}

function readHeader(header: ListedName, folder: string, context: LoadContext): Web["copies"] {
  const path = resolve(folder, "Headers", header.name);
  const { files, diagnostics } = context;
  const file = files.locate(path);
  if (!file) {
    files.expect(path);
    const hint = "put it in a folder named Headers, beside the contents";
    diagnostics.push(error(`cannot read ${basename(path)}: there is no such file`, header.position, hint));
  }
  return file && files.read(file, diagnostics, header.position) !== undefined
    ? [{ from: file, to: basename(path) }]
    : [];
}

async function place(
  found: SectionFile,
  chapter: ListedChapter,
  webTitle: string,
  readOptions: ReadOptions,
  context: LoadContext,
): Promise<ChapterEntry> {
  const { listed, whole, body } = found;
  const independent = listed.independent ?? chapter.independent;
  const own = body.metadata.get("language");
  const language = independent || own || readOptions.language || languageInName(basename(whole.file));
  const document = await readDocument(whole, body, { ...readOptions, language }, context);
  const isForeign = readOptions.language !== undefined && languageId(language) !== languageId(readOptions.language);

  let name = webTitle;
  if (listed.independent === undefined && independent !== undefined)
    name = chapter.title.replace(/^[^:]*:\s*/, "") || chapter.folder;
  else if (independent !== undefined || isForeign) name = listed.title;
  // In Inweb 7 a section's own title line has the last word.
  const ownTitle = document.conventions.commentary === "simplified" ? document.pages[0]?.title : undefined;
  return {
    document,
    title: ownTitle || listed.title,
    listedAs: listed.title,
    page: listed.abbreviation,
    tags: listed.tags,
    target: targetNamed(name, language ?? document.pages[0]?.language),
  };
}

/** Gives the last load's object if nothing has changed, so that the web need not be linked and tangled again. */
function earlierIfEqual(web: Web, { cache }: LoadContext): Web {
  const key = `web ${keyOfWeb(web)}`;
  if (cache.keysUsed.has(key)) return web;
  const earlier = cache.find<Web>(key, {});
  return earlier && isDeepStrictEqual(earlier, web) ? earlier : cache.keep(key, {}, web);
}
