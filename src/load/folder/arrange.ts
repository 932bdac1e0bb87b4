// Makes a site of a folder's documents: which have pages, in what order, under what names, and which is the landing page.
import { dirname } from "node:path";
import { isUnder } from "../../files/paths.ts";
import { addTo } from "../../model/collections.ts";
import { allEntries, type NavEntry } from "../../model/navigation.ts";
import { nameIn } from "../../model/text.ts";
import type { Section, Web } from "../../model/web.ts";
import type { LoadContext } from "../context.ts";
import { wantsReadableNames } from "../document/page-names.ts";
import { makeChapters } from "../document/sections.ts";
import { stemOf } from "../document/targets.ts";
import { redirectsTo } from "../redirects.ts";
import type { Book } from "./books/book.ts";
import { redirectsOfBook } from "./books/redirects.ts";
import { inChapters, subfolderChapter } from "./chapters.ts";
import { isIndexFile, withoutNumber } from "./file-names.ts";
import { folderFactsOf } from "./folder-facts.ts";
import { settingsOf } from "./front-matter.ts";
import { type FileNode, folderMenu, listedMenu } from "./menu.ts";
import { type Collection, type PageCandidate, selectPages } from "./select-pages.ts";
import { metadataOf } from "./site-metadata.ts";

type Arranged = Pick<
  Web,
  "title" | "metadata" | "chapters" | "navigation" | "redirects" | "pageFolders" | "snippets"
> & {
  /** The documents that are no part of the site. */
  readonly omitted: ReadonlySet<string>;
};

export async function arrange(collection: Collection, context: LoadContext): Promise<Arranged> {
  const { path, folder, book, isOrdered } = collection;
  const inner = (outer: string, place = outer): string => (isUnder(outer, place) ? place : outer);
  const top = inner(collection.top ?? folder, book?.top);
  const home = inner(top, book?.home);
  const all = await selectPages(collection, context);
  const published = all.filter(({ fate }) => fate === "listed" || fate === "unlisted");
  const indexes = published.filter(({ file }) => dirname(file) === home && isIndexFile(file));
  const landing = indexes.at(-1);
  const metadata = metadataOf(collection, landing, indexes[0]);
  const title = metadata.get("title") ?? "";

  const isReadable = wantsReadableNames(metadata, { file: landing?.file ?? path }, context.diagnostics);
  const renames = isReadable || (book && !collection.isChosen);
  const betterPageOf = (each: PageCandidate): string | undefined => {
    if (each === landing) return landingName(each);
    if (!renames || each.fate === "omitted" || !isUnder(top, each.file)) return undefined;
    return nameFromPath(each.file, isUnder(home, each.file) ? home : top, isReadable);
  };
  const placed = all.map((each) => ({
    ...each.placed,
    title: each === landing && !each.hasTitle ? title : each.title,
    betterPage: betterPageOf(each),
    settings: settingsOf(each.facts, each === landing),
  }));
  const sections = new Map<string, Section[]>();
  const [whole] = makeChapters(path, [{ title: "", mark: "1", documents: placed }], { marked: false }, context.cache);
  for (const section of whole?.sections ?? []) addTo(sections, section.file, section);
  const sectionsIn = (file = ""): Section[] => sections.get(file) ?? [];

  const menu = isOrdered && !book ? undefined : await menuOf(published, landing, top, book, context);
  const parts = new Map(menu?.flatMap((part) => allEntries([part]).map(({ file }) => [file, part] as const)));
  const ranks = new Map([landing?.file, ...parts.keys()].map((file, at) => [file, at]));
  const rank = ({ file }: PageCandidate): number => ranks.get(file) ?? Number.MAX_SAFE_INTEGER;
  const kept = all.filter(({ fate }) => fate !== "omitted");
  const chapterOf = (file: string): string | undefined => {
    const part = parts.get(file);
    if (!book?.listings) return subfolderChapter(file, top, sectionsIn(file).length);
    return part?.children.length ? part.title : "";
  };

  const omitted = all.filter(({ fate }) => fate === "omitted").map(({ file }) => file);
  const firstPages = published.flatMap(({ file }) => sectionsIn(file).slice(0, 1));
  const isWholeBook = book && isUnder(folder, book.home ?? book.top);
  return {
    title,
    metadata,
    chapters: inChapters(
      (menu ? kept.toSorted((one, other) => rank(one) - rank(other)) : kept).map(({ file }) => sectionsIn(file)),
      chapterOf,
    ),
    navigation: menu?.map((node) => entryOf(node, sectionsIn)),
    redirects: [
      ...omitted.flatMap(sectionsIn).map(({ page }) => ({ from: `${page}.html` })),
      ...kept.flatMap(({ file, facts }) =>
        sectionsIn(file)
          .slice(0, 1)
          .flatMap((first) => redirectsTo(first, facts.aliases, context.diagnostics)),
      ),
      ...(isWholeBook ? redirectsOfBook(book, firstPages, context.diagnostics) : []),
    ],
    pageFolders: book && [...new Set([book.home ?? book.top, book.top])],
    snippets: book?.snippets,
    omitted: new Set(omitted),
  };
}

/** `README.html` stays a page, being an address that people and scripts guess. */
function landingName({ placed }: PageCandidate): string | undefined {
  return placed.page?.toLowerCase() === "readme" ? undefined : "index";
}

function nameFromPath(file: string, top: string, isReadable: boolean): string {
  const folders = nameIn(top, dirname(file)).split("/").filter(Boolean);
  const names = isIndexFile(file) && folders.length > 0 ? folders : [...folders, stemOf(file)];
  return isReadable ? names.map(withoutNumber).join("-").replaceAll("_", "-").toLowerCase() : names.join("-");
}

/** The pages that a book does not list come last, so that none is out of a reader's reach. */
async function menuOf(
  published: readonly PageCandidate[],
  landing: PageCandidate | undefined,
  top: string,
  book: Book | undefined,
  context: LoadContext,
): Promise<FileNode[]> {
  const folders = await folderFactsOf(
    published.map(({ file }) => file),
    top,
    context,
  );
  const listed = book?.listings ? listedMenu(book.listings, published, folders) : [];
  const taken = new Set(allEntries(listed).map(({ file }) => file));
  // A landing page with a hero banner is left out: it has little to read, and the site's title already leads to it.
  const others = published.filter(
    (each) => !taken.has(each.file) && each.fate === "listed" && !(each === landing && each.facts.hero),
  );
  if (listed.length === 0) return folderMenu(others, top, folders);
  const children = folderMenu(
    others.filter((each) => each !== landing),
    top,
    folders,
  );
  const opening = folderMenu(
    others.filter((each) => each === landing),
    landing ? dirname(landing.file) : top,
    folders,
  );
  return [
    ...opening,
    ...listed,
    ...(children.length > 0 ? [{ title: "", isRemainder: true, collapsed: true, children }] : []),
  ];
}

/** The later pages of a long document go under its first. */
function entryOf({ file, children, ...node }: FileNode, sectionsIn: (file?: string) => Section[]): NavEntry {
  const [first, ...later] = sectionsIn(file);
  const below = children.map((child) => entryOf(child, sectionsIn));
  return {
    ...node,
    page: first?.page,
    children: [...later.map(({ title, page }) => ({ title, page, children: [] })), ...below],
  };
}
