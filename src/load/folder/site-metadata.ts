// What a contents file would say of a folder: from its landing page, its book, or else its name.
import { basename } from "node:path";
import { isUnder } from "../../files/paths.ts";
import { repositoryOf } from "./books/book.ts";
import type { Collection, PageCandidate } from "./select-pages.ts";

/** As the title of a landing page, these say nothing of the site. */
const genericTitle = /^(index|home|home ?page|readme|introduction|intro|overview|welcome|about)$/i;

/** `readme` is the first index page at the top, which is the landing page unless there are two. Later layers win. */
export function metadataOf(
  { folder, book, isChosen }: Collection,
  landing?: PageCandidate,
  readme?: PageCandidate,
): Map<string, string> {
  const { "site title": title, ...asked } = landing?.facts.metadata ?? {};
  const named =
    readme?.hasTitle && (isChosen || /^readme/i.test(basename(readme.file)) || !genericTitle.test(readme.title));
  const layers = [
    { title: basename(folder), purpose: landing?.facts.description, "page language": landing?.facts.pageLanguage },
    { title: named ? readme.title : landing?.facts.hero?.name, purpose: readme?.placed.document.pages[0]?.purpose },
    { ...book?.metadata, repository: book && repositoryOf(book, folder) },
    { title, ...asked },
  ];
  const metadata = new Map(
    layers.flatMap(Object.entries<string | undefined>).filter((pair): pair is [string, string] => !!pair[1]),
  );
  // A part of a book is not at the book's address.
  if (book && !isUnder(folder, book.top) && !asked["site url"]) metadata.delete("site url");
  return metadata;
}
