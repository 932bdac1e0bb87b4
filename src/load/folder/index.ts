// Reads documents that no contents file puts in order: a folder of Markdown, or a project of another tool.

import { basename, dirname, join, sep } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import { explain } from "../../files/reach.ts";
import { warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { Web } from "../../model/web.ts";
import { isColonyFile } from "../colony/colony-file.ts";
import { isContentsFile } from "../contents/contents-file.ts";
import type { Loading } from "../context.ts";
import { findNotation, isMarkdownFile, languageInName } from "../document/choose-notation.ts";
import { documentOf, readDocument, type Setting, withCommentary } from "../document/index.ts";
import { unframe } from "../document/metadata-blocks.ts";
import { safePageName } from "../document/page-names.ts";
import { makeChapters, type Placed, type PlacedChapter } from "../document/sections.ts";
import { stemOf, targetOfFile } from "../document/targets.ts";
import type { OtherProject } from "../projects/tool.ts";
import { inNameOrder } from "./name-order.ts";

const skippedFolders = /^(node_modules|Woven|Tangled)$/;
/** A document of more pages is worth cutting its subfolder's chapter in two for. */
const mostPagesInSubfolder = 8;
const bareWeb = { modules: [], copies: [], singleFile: false } as const;

export function documentsUnder(top: string, { files, diagnostics, notes }: Loading): string[] {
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
        diagnostics.push(
          warning(`${entry.name} is left out, since it links to a file that ${reason}`, { file: path }, hint),
        );
      }
    }
  }
  return inNameOrder(documents, (path) => path);
}

function isDocument(name: string): boolean {
  return isMarkdownFile(name) || (/\.(w|inweb)$/i.test(name) && !isContentsFile(name) && !isColonyFile(name));
}

export async function loadFolder(folder: string, paths: readonly string[], loading: Loading): Promise<Web> {
  const placed: Placed[] = [];
  for (const path of paths) {
    const document = await readLooseDocument(path, folder, loading);
    if (document) placed.push(document);
  }
  const readme = placed.find(({ page }) => page?.toLowerCase() === "readme");
  const title = readme?.document.pages[0]?.title || basename(folder);
  const purpose = readme?.document.pages[0]?.purpose;
  return {
    ...bareWeb,
    title,
    path: folder,
    folder,
    metadata: new Map(Object.entries(purpose ? { title, purpose } : { title })),
    conventions: { commentary: "markdown", ...loading.colony?.conventions },
    chapters: makeChapters(folder, bySubfolder(placed, folder), { marked: false }, loading.recall),
    tangleFolder: join(folder, "Tangled"),
  };
}

/** Its page is named after its path, which is what the reader of a documentation site expects to see. */
async function readLooseDocument(file: string, folder: string, loading: Loading): Promise<Placed | undefined> {
  const { files, diagnostics, options, colony } = loading;
  const text = files.read(file, diagnostics);
  if (text === undefined) return undefined;
  const whole = { file, text, firstLine: 1 };
  const framed = unframe(whole, !isMarkdownFile(file) || languageInName(basename(file)) !== undefined, diagnostics);
  const language = framed.metadata.get("language") ?? languageInName(basename(file));
  const conventions = withCommentary({ ...colony?.conventions, ...framed.conventions }, [framed], loading);
  const setting: Setting = {
    path: folder,
    folder,
    notation: findNotation(options.notation),
    language,
    conventions,
    alone: false,
  };
  const document = await readDocument(whole, framed, setting, loading);
  const [reading] = document.pages;
  const subfolder = subfolderOf(file, folder);
  const target = targetOfFile(file, language ?? reading?.language);
  return {
    document,
    title: framed.metadata.get("title") || reading?.title || stemOf(file),
    page: safePageName(`${subfolder}/${stemOf(file)}`),
    target: subfolder ? { ...target, path: `${subfolder}/${target.path}` } : target,
  };
}

function subfolderOf(file: string, folder: string): string {
  return nameIn(folder, dirname(file));
}

/** A subfolder that comes up again later starts a new chapter. Among others, a long document is one too. */
function bySubfolder(placed: readonly Placed[], folder: string): PlacedChapter[] {
  const chapters: { title: string; mark: string; documents: Placed[] }[] = [];
  let open: string | undefined;
  for (const each of placed) {
    const home = subfolderOf(each.document.file, folder).normalize();
    const isLong = placed.length > 1 && each.document.pages.length > (home ? mostPagesInSubfolder : 1);
    const subfolder = isLong ? undefined : home;
    if (subfolder !== undefined && subfolder === open) chapters.at(-1)?.documents.push(each);
    else chapters.push({ title: subfolder ?? each.title, mark: String(chapters.length + 1), documents: [each] });
    open = subfolder;
  }
  return chapters;
}

export async function loadOtherProject(path: string, project: OtherProject, loading: Loading): Promise<Web> {
  const { folder, tangleFolder, tangleOrder, copies, documents } = project;
  const { recall } = loading;
  const holdsAll = (above: string): boolean => documents.every(({ file }) => file.startsWith(above + sep));
  const top = foldersUpFrom(dirname(documents[0]?.file ?? folder)).find(holdsAll) ?? folder;
  const placed: Placed[] = [];
  for (const { file, notation, reading } of documents) {
    const document = await documentOf(`${path} ${file}`, { file, notation, conventions: {} }, reading, loading);
    const page = documents.length > 1 ? safePageName(`${subfolderOf(file, top)}/${stemOf(file)}`) : undefined;
    placed.push({ document, title: document.pages[0]?.title || stemOf(file), page });
  }

  const [lone, another] = placed;
  const isLone = lone !== undefined && another === undefined;
  const chapters = bySubfolder(placed, top);
  const singleFile = isLone && lone.document.pages.length === 1;
  const title =
    project.title ?? (lone && (isLone || /^(readme|index)$/i.test(lone.page ?? "")) ? lone.title : basename(folder));
  const naming = {
    marked: chapters.length > 1,
    only: singleFile ? safePageName(stemOf(lone.document.file)) : undefined,
  };
  return {
    ...bareWeb,
    title,
    path,
    folder,
    metadata: new Map([...((isLone && lone.document.pages[0]?.metadata) || []), ["title", title]]),
    conventions: {},
    chapters: makeChapters(path, chapters, naming, recall),
    tangleFolder,
    tangleOrder,
    copies,
    singleFile,
  };
}
