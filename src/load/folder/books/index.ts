// Finds the book that a folder of documents belongs to. Its readers load only when there is one.
import { basename, join } from "node:path";
import { foldersUpFrom, isUnder } from "../../../files/paths.ts";
import { asWarning } from "../../../model/diagnostic.ts";
import { allEntries } from "../../../model/navigation.ts";
import type { SettingsContext } from "../settings-file.ts";
import type { Book } from "./book.ts";

const configurations = [/^mkdocs\.ya?ml$/i, /^book\.toml$/i, /^\.vitepress$/];
const loneSummary = /^(SUMMARY|_sidebar)\.md$/;
const otherGenerator = /^(docusaurus\.config\.m?[jt]s|hugo\.(toml|ya?ml)|_config\.ya?ml)$/;

/** It is configured in `folder`, in its `docs`, or above it, and has some of these documents among its pages. */
export async function findBook(
  folder: string,
  documents: readonly string[],
  context: SettingsContext,
): Promise<Book | undefined> {
  const { files } = context;
  const near = [folder, join(folder, "docs")].filter((place) => documents.some((file) => isUnder(place, file)));
  const places = [...near, ...foldersUpFrom(folder).slice(1)].filter((place) => files.reaches(place));
  const filesIn = (place: string, pattern: RegExp): string[] =>
    files.list(place).flatMap(({ name }) => (pattern.test(name) ? join(place, name) : []));
  const candidates = [
    ...places.flatMap((place) => configurations.flatMap((pattern) => filesIn(place, pattern))),
    ...near.flatMap((place) => filesIn(place, loneSummary)),
    ...places.flatMap((place) => filesIn(place, otherGenerator)),
  ];
  // A live site looks out for no hidden file that it has not been told of.
  for (const place of near) files.expect(join(place, ".vitepress"));
  for (const file of candidates) {
    const { readBook } = await import("./readers.ts");
    const own: SettingsContext = { ...context, diagnostics: [], notes: [] };
    const book = await readBook(file, own, folder);
    const isOurs = book ? holdsSome(book, documents, folder) : isUnder(folder, file);
    if (!isOurs) continue;
    // Nothing that is wrong with a book's files spoils the code.
    for (const fault of own.diagnostics) context.diagnostics.push(asWarning(fault));
    context.notes.push(...own.notes);
    if (book) return book;
  }
  return undefined;
}

/** A `SUMMARY.md` may be just what its name says, and a book round a folder may have nothing to do with it. */
function holdsSome({ file, top, listings = [] }: Book, documents: readonly string[], folder: string): boolean {
  const known = new Set(documents);
  if (allEntries(listings).some(({ path = "" }) => known.has(path))) return true;
  return !loneSummary.test(basename(file)) && isUnder(folder, top) && documents.some((each) => isUnder(top, each));
}
