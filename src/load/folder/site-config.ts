// What MkDocs or mdBook says of a project whose pages it shows: their title and their order.
import { basename, dirname, resolve } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import { decoded } from "../../model/text.ts";
import { fileIn, parseYaml, readToml, Table } from "../projects/config.ts";
import type { Context } from "../projects/tool.ts";

export interface Book {
  readonly title?: string;
  readonly pages: readonly string[];
  /** A document that only lists the others. */
  readonly contents?: string;
}

/** Nothing that is wrong with a book's files spoils the code, so it is at most a warning. */
export async function bookOf(documents: readonly string[], context: Context): Promise<Book | undefined> {
  const own: Context = { ...context, diagnostics: [] };
  const book = (await mkdocsAround(documents, own)) ?? (await mdBookAround(documents, own));
  for (const fault of own.diagnostics) context.diagnostics.push({ ...fault, severity: "warning" });
  return book;
}

async function mkdocsAround(documents: readonly string[], context: Context): Promise<Book | undefined> {
  const file = fileAbove(documents, "mkdocs.yml", context);
  const text = file && context.files.readSettings(file, context.diagnostics);
  if (!file || !text) return undefined;
  const source = { file, text, diagnostics: context.diagnostics };
  const parsed = await parseYaml(source);
  const config = new Table(parsed, source);
  const top = resolve(dirname(file), config.text("docs_dir") ?? "docs");
  return { title: config.text("site_name"), pages: pathsIn(Object(parsed).nav).map((path) => resolve(top, path)) };
}

/** YAML's aliases can make a list that holds itself. */
function pathsIn(entry: unknown, seen = new Set<unknown>()): string[] {
  if (typeof entry === "string") return [entry];
  if (typeof entry !== "object" || entry === null || seen.has(entry)) return [];
  seen.add(entry);
  return Object.values(entry).flatMap((inner) => pathsIn(inner, seen));
}

async function mdBookAround(documents: readonly string[], context: Context): Promise<Book | undefined> {
  const contents = documents.find((document) => basename(document) === "SUMMARY.md");
  const file = contents && fileAbove([contents], "book.toml", context);
  if (!contents || !file) return undefined;
  const links = context.files.read(contents, context.diagnostics)?.matchAll(/\]\(<?([^()<>\n]{1,500})/g) ?? [];
  return {
    title: (await readToml(file, context)).table("book")?.text("title"),
    pages: Array.from(links, ([, address = ""]) => resolve(dirname(contents), decoded(address))),
    contents,
  };
}

function fileAbove(documents: readonly string[], name: string, { files }: Context): string | undefined {
  const homes = new Set(documents.map((document) => dirname(document)));
  return [...new Set([...homes].flatMap(foldersUpFrom))]
    .filter((folder) => files.reaches(folder))
    .map((folder) => fileIn(folder, name, files))
    .find((file) => file !== undefined && files.reaches(file));
}
