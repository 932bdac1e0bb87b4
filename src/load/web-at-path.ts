// Works out what kind of web a path is, and reads it.
import { basename } from "node:path";
import { findLanguage } from "../languages/index.ts";
import { error } from "../model/diagnostic.ts";
import { joinLines } from "../model/text.ts";
import type { Web } from "../model/web.ts";
import { contentsFileIn, isContentsFile, readContents } from "./contents/contents-file.ts";
import {
  type InwebDeclaration,
  isRemark,
  opensDeclaration,
  positionedLines,
  splitDeclarations,
} from "./contents/declarations.ts";
import { loadWeb, webFromContents } from "./contents/index.ts";
import type { LoadContext } from "./context.ts";
import { findNotation, isInwebs, isMarkdownFile, isWebFile } from "./document/choose-notation.ts";
import { stemOf } from "./document/targets.ts";
import { documentsUnder, loadFolder, loadOtherProject } from "./folder/index.ts";
import { readOtherProject } from "./projects/index.ts";
import { loadSingleFile } from "./single-file.ts";

/** `page` names the page of a web that turns out to be a single file. */
export async function loadAnyWeb(path: string, context: LoadContext, page?: string): Promise<Web | undefined> {
  const { files, options, diagnostics } = context;
  const isFolder = files.stat(path)?.isDirectory();
  const contents = isFolder ? contentsFileIn(path, files) : isContentsFile(path) && path;
  if (contents) return loadWeb(contents, context);

  const notation = findNotation(options.notation);
  const other = isInwebs(notation) ? undefined : await readOtherProject(path, notation?.name, context);
  if (other) return loadOtherProject(path, other, context);
  if (!isFolder) return loadFile(path, context, page);

  const documents = documentsUnder(path, context);
  const [first, second] = documents;
  if (first && !second && !isMarkdownFile(first)) return loadFile(first, context, page);
  if (first) return loadFolder(path, documents, context);
  const hint = "a web is a folder with a Contents.w or Markdown files in it, or one file; weave init starts one";
  diagnostics.push(error("there is no web in this folder", { file: path }, hint));
  return undefined;
}

async function loadFile(file: string, context: LoadContext, page: string | undefined): Promise<Web | undefined> {
  const { files, options, diagnostics } = context;
  const text = files.read(file, diagnostics);
  if (text === undefined) return undefined;
  if (!isWebFile(file) && !options.notation && !/^notation:/im.test(text.slice(0, 2_000))) {
    const hint = "a web's name ends in .md, .w or the like; for any other, say which it is with --notation";
    diagnostics.push(error(`cannot tell what notation ${basename(file)} is in`, { file }, hint));
    return undefined;
  }
  const declaration = declarationIn(file, text);
  if (declaration) return loadDeclared(declaration, context, page);
  const name = withLanguageAsExtension(basename(file));
  return loadSingleFile({ file, text, firstLine: 1 }, context, { name, page: page ?? stemOf(file) });
}

/** `sort.python.md` stands for `sort.py.md`. Not so in a folder of pages, where such a name is that of a topic. */
function withLanguageAsExtension(name: string): string {
  return name.replace(/(?<=.\.)\w+(?=\.\w+$)/, (word) => {
    const language = findLanguage(word);
    const isSpelt = language?.id === word.toLowerCase() && !language.extensions.includes(language.id);
    return (isSpelt && language.id !== "text" && language.extensions[0]) || word;
  });
}

const isResourceFile = (file: string): boolean => /\.inweb$/i.test(file);

/**
 * The colony, web or page that an `.inweb` file declares in braces, or else whatever it declares first.
 * Any other file may be one `Page { }`.
 */
export function declarationIn(file: string, text: string): InwebDeclaration | undefined {
  if (!isResourceFile(file) && !/^Page(?: "[^"\n]{0,200}")? \{[ \t]*\n/.test(text)) return undefined;
  const lines = positionedLines(file, text);
  if (!opensDeclaration(lines.find((line) => !isRemark(line))?.text ?? "")) return undefined;
  const { declarations, rest } = splitDeclarations(lines, []);
  return (
    declarations.find(({ type }) => /^(colony|web|page)$/.test(type)) ??
    (rest.every(isRemark) ? declarations[0] : undefined)
  );
}

export async function loadDeclared(
  declaration: InwebDeclaration,
  context: LoadContext,
  page: string | undefined,
): Promise<Web | undefined> {
  const { type, name, body, position } = declaration;
  const { file, line } = position;
  const whole = { file, text: joinLines(body), firstLine: line + 1 };
  if (type === "page") {
    return loadSingleFile(whole, context, { name: name && isResourceFile(file) ? `${name}.inweb` : undefined, page });
  }
  if (type === "web") {
    const contents = readContents(body, context.diagnostics);
    if (name && !contents.metadata.has("title")) contents.metadata.set("title", name);
    return webFromContents(file, contents, context);
  }
  const message = `this file declares a ${type}, which is not a web`;
  context.diagnostics.push(error(message, position, "name a web or a colony"));
  return undefined;
}
