// Reads a web that is one file, or one `Page` of a colony, in a notation of Inweb's.
import { basename, dirname, join } from "node:path";
import type { Web } from "../model/web.ts";
import { loadModules } from "./contents/index.ts";
import { checkMainChunk } from "./contents/main-chunk.ts";
import { completeMetadata } from "./contents/metadata.ts";
import { readTangleSettings } from "./contents/tangle-settings.ts";
import type { LoadContext } from "./context.ts";
import { checkNotation, languageInName } from "./document/choose-notation.ts";
import { readDocument, withCommentary } from "./document/index.ts";
import { type SourceText, splitMetadata } from "./document/metadata-blocks.ts";
import { safePageName } from "./document/page-names.ts";
import { makeChapters } from "./document/sections.ts";
import { stemOf, targetOfFile } from "./document/targets.ts";

/** `name` stands in for the file's, for a `Page`, which has no file to itself. */
export async function loadSingleFile(
  whole: SourceText,
  context: LoadContext,
  { name = basename(whole.file), page }: { readonly name?: string; readonly page?: string } = {},
): Promise<Web | undefined> {
  const { files, diagnostics, options, colony, cache } = context;
  const path = whole.file;
  const folder = dirname(path);
  const body = splitMetadata(whole, true, diagnostics);
  const notation = options.notation || body.metadata.get("notation");
  if (!checkNotation(notation, { file: path }, diagnostics)) return undefined;

  const conventions = withCommentary({ ...colony?.conventions, ...body.conventions }, [body], context);
  const declared = body.metadata.get("language") ?? languageInName(name);
  const readOptions = { path, folder, notation, language: declared, conventions, alone: true };
  const document = await readDocument(whole, body, readOptions, context);
  const [reading] = document.pages;
  const language = declared ?? reading?.language;
  const title = body.metadata.get("title") || reading?.title || stemOf(name);

  const implied = Object.entries({ title, language, purpose: reading?.purpose });
  const given = [...implied, ...(reading?.metadata ?? []), ...body.metadata];
  // An empty value hides no other, but shows that the author means to give none.
  const known = new Map([...body.metadata, ...given.filter((pair): pair is [string, string] => !!pair[1])]);
  const metadata = completeMetadata(known, folder, files);
  const target = targetOfFile(name, language);
  const chapter = { title: "", mark: "S", documents: [{ document, title, target }] };
  const naming = { marked: false, only: safePageName(page ?? stemOf(name)) };
  const web: Web = {
    title,
    path,
    folder,
    metadata,
    conventions,
    chapters: makeChapters(join(folder, name), [chapter], naming, cache),
    target,
    modules: await loadModules(body.imports, [{ path, title, language }], context),
    tangleFolder: readTangleSettings(metadata, path, context),
    copies: [],
    singleFile: document.pages.length === 1,
  };
  checkMainChunk(web, diagnostics);
  return web;
}
