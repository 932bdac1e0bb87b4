// Puts a project's documents in the order in which they are meant to be read, where that tangles no differently.
import { basename, dirname, resolve } from "node:path";
import { foldersUpFrom, isWithin } from "../files.ts";
import { chunksOf } from "./chunks.ts";
import { fileIn, parseYaml, Table } from "./config.ts";
import type { Context, ProjectDocument } from "./tool.ts";

interface Arrangement {
  readonly title?: string;
  readonly documents: readonly ProjectDocument[];
}

export async function arranged(
  all: readonly ProjectDocument[],
  folder: string,
  context: Context,
): Promise<Arrangement> {
  if (all.length < 2) return { documents: all };
  const documents = all.filter(({ reading }) => reading.paragraphs.length + reading.diagnostics.length > 0);
  const book = await mkdocsAround(documents.at(-1)?.file ?? folder, context);
  const rank = ({ file }: ProjectDocument): number => {
    if (book?.pages.has(file)) return book.pages.get(file) ?? 0;
    return !book?.pages.size && opensProject(file, documents) ? -1 : Number.MAX_SAFE_INTEGER;
  };
  const sorted = documents.toSorted((one, other) => rank(one) - rank(other));
  return { title: book?.title, documents: tanglesAlike(documents, sorted) ? sorted : documents };
}

function opensProject(file: string, documents: readonly ProjectDocument[]): boolean {
  return /^(readme|index)\./i.test(basename(file)) && documents.every((other) => other.file.startsWith(dirname(file)));
}

/** Whether the documents that add to any one chunk or file stay in the same order. */
function tanglesAlike(given: readonly ProjectDocument[], sorted: readonly ProjectDocument[]): boolean {
  const places = new Map(given.map((document, at) => [document, at]));
  const latest = new Map<string, number>();
  return sorted.every((document) => {
    const place = places.get(document) ?? 0;
    const keys = chunksOf(document).flatMap(({ name, scope, target }) => [
      ...(name === undefined ? [] : [`${scope === "web" ? "" : (document.reading.group ?? document.file)}\n${name}`]),
      ...(target ? [target.path] : []),
    ]);
    return keys.every((key) => (latest.get(key) ?? 0) <= place && latest.set(key, place));
  });
}

/** The name of the MkDocs site that a document is in, and the place of each page in its `nav`. */
async function mkdocsAround(
  document: string,
  { files, roots }: Context,
): Promise<{ title?: string; pages: Map<string, number> } | undefined> {
  const above = foldersUpFrom(dirname(document)).filter((folder) => isWithin(roots, folder));
  const file = above.map((folder) => fileIn(folder, "mkdocs.yml", files)).find(Boolean);
  const text = file && isWithin(roots, file) ? files.read(file, []) : undefined;
  if (!file || !text) return undefined;
  // Whatever is wrong with it is for MkDocs to say.
  const source = { file, text, diagnostics: [] };
  const parsed = await parseYaml(source);
  const config = new Table(parsed, source);
  const pages = pathsIn(Object(parsed).nav).map((path) =>
    resolve(dirname(file), config.text("docs_dir") ?? "docs", path),
  );
  return { title: config.text("site_name"), pages: new Map(pages.map((page, at) => [page, at])) };
}

/** YAML's aliases can make a list that holds itself. */
function pathsIn(entry: unknown, seen = new Set<unknown>()): string[] {
  if (typeof entry === "string") return [entry];
  if (typeof entry !== "object" || entry === null || seen.has(entry)) return [];
  seen.add(entry);
  return Object.values(entry).flatMap((inner) => pathsIn(inner, seen));
}
