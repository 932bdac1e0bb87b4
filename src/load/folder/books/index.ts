// Finds the book that a folder of documents belongs to. Its readers load only when there is one.
import { join } from "node:path";
import { foldersUpFrom, isUnder } from "../../../files/paths.ts";
import { allEntries } from "../../../model/navigation.ts";
import type { ProjectContext } from "../settings-file.ts";
import type { Book } from "./book.ts";

const configurations = [/^mkdocs\.ya?ml$/i, /^book\.toml$/i, /^\.vitepress$/];
const loneSummary = /^(SUMMARY|_sidebar)\.md$/;

/** It is configured in `folder`, in its `docs`, or above it, and has some of these documents among its pages. */
export async function findBook(
  folder: string,
  documents: readonly string[],
  context: ProjectContext,
): Promise<Book | undefined> {
  const { files } = context;
  const near = [folder, join(folder, "docs")].filter((place) => documents.some((file) => isUnder(place, file)));
  const places = [...near, ...foldersUpFrom(folder).slice(1)].filter((place) => files.reaches(place));
  const filesIn = (place: string, pattern: RegExp): string[] =>
    files.list(place).flatMap(({ name }) => (pattern.test(name) ? join(place, name) : []));
  const candidates = [
    ...places.flatMap((place) => configurations.flatMap((pattern) => filesIn(place, pattern))),
    ...near.flatMap((place) => filesIn(place, loneSummary)),
  ];
  const known = new Set(documents);
  for (const file of candidates) {
    const { readBook } = await import("./readers.ts");
    const own: ProjectContext = { ...context, diagnostics: [], notes: [] };
    const book = await readBook(file, own, folder);
    const isListed = allEntries(book?.listings ?? []).some(({ path = "" }) => known.has(path));
    const isWhole = book && !loneSummary.test(file.slice(book.top.length + 1)) && isUnder(folder, book.top);
    const isOurs = book && (isListed || (isWhole && documents.some((document) => isUnder(book.top, document))));
    if (!isOurs && !(isUnder(folder, file) && !book)) continue;
    // Nothing that is wrong with a book's files spoils the code.
    for (const fault of own.diagnostics) context.diagnostics.push({ ...fault, severity: "warning" });
    context.notes.push(...own.notes);
    if (book) return book;
  }
  return undefined;
}
