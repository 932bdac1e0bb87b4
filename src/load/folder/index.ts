// Reads documents that no contents file puts in order: a folder of Markdown, or a project of another tool.

import { basename, dirname, join, sep } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import { explain } from "../../files/reach.ts";
import { warning } from "../../model/diagnostic.ts";
import { allEntries } from "../../model/navigation.ts";
import { nameIn } from "../../model/text.ts";
import type { Web } from "../../model/web.ts";
import type { OtherProject, ProjectDocument } from "../../notations/reader.ts";
import { isColonyFile } from "../colony/colony-file.ts";
import { isContentsFile } from "../contents/contents-file.ts";
import type { LoadContext } from "../context.ts";
import { isMarkdownFile, languageInName } from "../document/choose-notation.ts";
import { documentOf, readDocument, withCommentary } from "../document/index.ts";
import { splitMetadata } from "../document/metadata-blocks.ts";
import { safePageName } from "../document/page-names.ts";
import { type ChapterEntry, makeChapters } from "../document/sections.ts";
import { stemOf, targetOfFile } from "../document/targets.ts";
import { findMasters, withMaster } from "../projects/masters.ts";
import { arrange } from "./arrange.ts";
import { findBook } from "./books/index.ts";
import { inNameOrder } from "./name-order.ts";

const skippedFolders = /^(node_modules|Woven|Tangled)$/;
const bareWeb = { modules: [], copies: [], singleFile: false } as const;

export function documentsUnder(top: string, { files, diagnostics, notes }: LoadContext): string[] {
  const documents: string[] = [];
  const waiting = [top];
  for (let folder = waiting.pop(); folder !== undefined; folder = waiting.pop()) {
    files.folders.add(folder);
    const entries = files.list(folder).filter(({ name }) => !name.startsWith("."));
    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && !skippedFolders.test(entry.name) && !files.barrierTo(path)) waiting.push(path);
      if (entry.isDirectory() || !isDocument(entry.name)) continue;
      const barrier = files.barrierTo(path);
      if (!barrier) documents.push(path);
      else if (barrier === "ignored") notes.push(`Left out ${nameIn(top, path)}, which git ignores.`);
      else {
        const { reason, hint } = explain(barrier);
        const message = `${entry.name} is left out, since it links to a file that ${reason}`;
        diagnostics.push(warning(message, { file: path }, hint));
      }
    }
  }
  return inNameOrder(documents, (path) => path);
}

function isDocument(name: string): boolean {
  return isMarkdownFile(name) || (/\.(w|inweb)$/i.test(name) && !isContentsFile(name) && !isColonyFile(name));
}

export async function loadFolder(folder: string, paths: readonly string[], context: LoadContext): Promise<Web> {
  const reading: LoadContext = { ...context, diagnostics: [] };
  const placed: ChapterEntry[] = [];
  for (const path of paths) {
    const document = await readPage(path, folder, reading);
    if (document) placed.push(document);
  }
  const book = await findBook(folder, paths, context);
  const { omitted, ...site } = await arrange({ path: folder, folder, placed, book }, reading);
  for (const fault of reading.diagnostics)
    if (!omitted.has(fault.position?.file ?? "")) context.diagnostics.push(fault);
  return {
    ...bareWeb,
    ...site,
    path: folder,
    folder,
    conventions: { commentary: "markdown", ...context.colony?.conventions },
    tangleFolder: join(folder, "Tangled"),
    tangleOrder: paths,
  };
}

/** Its page is named after its path, which is what the reader of a documentation site expects to see. */
async function readPage(file: string, folder: string, context: LoadContext): Promise<ChapterEntry | undefined> {
  const { files, diagnostics, options, colony } = context;
  const text = files.read(file, diagnostics);
  if (text === undefined) return undefined;
  const whole = { file, text, firstLine: 1 };
  const body = splitMetadata(whole, !isMarkdownFile(file) || languageInName(basename(file)) !== undefined, diagnostics);
  const language = body.metadata.get("language") ?? languageInName(basename(file));
  const conventions = withCommentary({ ...colony?.conventions, ...body.conventions }, [body], context);
  const readOptions = { path: folder, folder, notation: options.notation, language, conventions };
  const document = await readDocument(whole, body, readOptions, context);
  const [reading] = document.pages;
  const subfolder = nameIn(folder, dirname(file));
  const target = targetOfFile(file, language ?? reading?.language);
  return {
    document,
    title: body.metadata.get("title") || reading?.title || stemOf(file),
    page: safePageName(`${subfolder}/${stemOf(file)}`),
    target: subfolder ? { ...target, path: `${subfolder}/${target.path}` } : target,
  };
}

export async function loadOtherProject(path: string, project: OtherProject, context: LoadContext): Promise<Web> {
  const { folder, tangleFolder, tangleOrder, copies, listsInOrder } = project;
  const paths = project.documents.map(({ file }) => file);
  const masters = context.options.codeOnly ? [] : findMasters(project.documents, context.files);
  const [main] = masters;
  const isMastered = main && paths.length > 1 && main.documents.size * 2 >= paths.length;
  const latex = isMastered ? await (await import("./books/latex.ts")).bookOf(main, folder, context) : undefined;
  const book = latex?.book ?? (paths.length > 1 ? await findBook(folder, paths, context) : undefined);
  const places = new Map(allEntries(book?.listings ?? []).map(({ path: file }, at) => [file, at]));
  const rank = ({ file }: ProjectDocument): number => places.get(file) ?? Number.MAX_SAFE_INTEGER;
  const documents = [...project.documents.map((each) => withMaster(each, masters)), ...(latex?.chapters ?? [])]
    .filter(({ file, reading }) => file !== book?.file || reading.paragraphs.some(({ chunk }) => chunk))
    .sort((one, other) => rank(one) - rank(other));
  const literate = documents.filter((each) => !latex?.chapters.includes(each));
  const holdsAll = (above: string): boolean => literate.every(({ file }) => file.startsWith(above + sep));
  const top = foldersUpFrom(dirname(literate[0]?.file ?? folder)).find(holdsAll) ?? folder;
  const placed: ChapterEntry[] = [];
  for (const { file, notation, reading } of documents) {
    const document = await documentOf(`${path} ${file}`, { file, notation, conventions: {} }, reading, context);
    const page = documents.length > 1 ? safePageName(`${nameIn(top, dirname(file))}/${stemOf(file)}`) : undefined;
    placed.push({ document, title: document.pages[0]?.title || stemOf(file), page });
  }

  const web = { ...bareWeb, path, folder, conventions: {}, tangleFolder, tangleOrder, copies };
  const [lone, another] = placed;
  if (lone && !another) return { ...web, ...ofLoneDocument(path, lone, book?.metadata.title, context) };
  const collection = { path, folder, top, placed, book, isChosen: true, isOrdered: listsInOrder };
  const { omitted: _, ...site } = await arrange(collection, context);
  return { ...web, ...site };
}

function ofLoneDocument(
  path: string,
  lone: ChapterEntry,
  given: string | undefined,
  { cache }: LoadContext,
): Pick<Web, "title" | "metadata" | "chapters" | "singleFile"> {
  const { file, pages } = lone.document;
  const title = given ?? lone.title;
  const singleFile = pages.length === 1;
  const naming = { marked: false, only: singleFile ? safePageName(stemOf(file)) : undefined };
  return {
    title,
    metadata: new Map([...(pages[0]?.metadata ?? []), ["title", title]]),
    chapters: makeChapters(path, [{ title: "", mark: "1", documents: [lone] }], naming, cache),
    singleFile,
  };
}
