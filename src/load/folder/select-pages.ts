// Decides what becomes of each of a folder's documents, and what its title is.
import { isUnder } from "../../files/paths.ts";
import { warning } from "../../model/diagnostic.ts";
import { allEntries } from "../../model/navigation.ts";
import { nameIn } from "../../model/text.ts";
import type { LoadContext } from "../context.ts";
import type { ChapterEntry } from "../document/sections.ts";
import { stemOf } from "../document/targets.ts";
import type { Book } from "./books/book.ts";
import { numberIn, titleFromName } from "./file-names.ts";
import { pageFactsOf } from "./front-matter.ts";
import type { Titled } from "./menu.ts";

export interface Collection {
  /** The path of the web, and its folder. */
  readonly path: string;
  readonly folder: string;
  /** The folder that holds all the documents, if that is another. */
  readonly top?: string;
  /** In the order that decides who gets a page name that two want. */
  readonly placed: readonly ChapterEntry[];
  readonly book?: Book;
  /** Another tool's configuration chose the documents, so all have pages, and under their usual names. */
  readonly isChosen?: boolean;
  /** It also put them in the order in which to read them. */
  readonly isOrdered?: boolean;
}

export interface PageCandidate extends Titled {
  readonly placed: ChapterEntry;
  /** Its title is its own, and not made from its name. */
  readonly hasTitle: boolean;
  /** An `unlisted` page is not in the menu. A `draft` has no page, and an `omitted` document is no part of the web. */
  readonly fate: "listed" | "unlisted" | "draft" | "omitted";
}

export async function selectPages(
  { placed: all, book, isChosen }: Collection,
  context: LoadContext,
): Promise<PageCandidate[]> {
  const labels = new Map(allEntries(book?.listings ?? []).map(({ path, title }) => [path?.normalize(), title]));
  const isExcluded = await matcherOf(book?.excluded, book?.top ?? "");
  const isUnlisted = await matcherOf(book?.unlisted, book?.top ?? "");
  const isOutside = (file: string): boolean =>
    book !== undefined &&
    !labels.has(file.normalize()) &&
    (book.omitsUnlisted || file === book.file || !isUnder(book.top, file));
  if (book) warnOfMissing(book, context);

  const candidates: PageCandidate[] = [];
  for (const placed of all) {
    const { file, pages } = placed.document;
    // Leaving out a document with code would change what is tangled.
    const hasCode = pages.some(({ paragraphs }) =>
      paragraphs.some(({ chunk, constants }) => chunk || constants.length > 0),
    );
    const isOmitted = isOutside(file) && !hasCode && !isChosen;
    const given = await pageFactsOf(file, context);
    const isDraft = given.isDraft || isExcluded(file);
    const translation = [...(book?.languages ?? [])].find(([folder]) => isUnder(folder, file))?.[1];
    const facts = { ...given, isDraft, pageLanguage: given.pageLanguage ?? translation };
    const stem = stemOf(file);
    const own = facts.title ?? (pages[0]?.title || placed.title !== stem ? placed.title : undefined);
    const label = isChosen ? undefined : labels.get(file.normalize());
    const title = own || label || (!isChosen && (book || numberIn(stem) !== undefined) ? titleFromName(stem) : stem);
    const fate = isOmitted
      ? "omitted"
      : isDraft
        ? "draft"
        : facts.isUnlisted || isUnlisted(file)
          ? "unlisted"
          : "listed";
    candidates.push({ file, placed, facts, title, hasTitle: Boolean(own || label || isChosen), fate });
  }
  return candidates;
}

function warnOfMissing({ file, top, listings = [] }: Book, { files, diagnostics }: LoadContext): void {
  for (const { path } of allEntries(listings)) {
    if (!path || files.stat(path)) continue;
    files.expect(path);
    const name = nameIn(top, path);
    const line =
      (files.texts.get(file) ?? "").split("\n").findIndex((text) => text.includes(name.replace(/\.md$/, ""))) + 1;
    diagnostics.push(warning(`the menu lists ${name}, which does not exist`, { file, line: line || undefined }));
  }
}

/** A book's patterns are written as in `.gitignore`. */
async function matcherOf(patterns: readonly string[] = [], top: string): Promise<(file: string) => boolean> {
  if (patterns.length === 0) return () => false;
  const matcher = (await import("ignore")).default().add(patterns);
  return (file) => isUnder(top, file) && matcher.ignores(nameIn(top, file));
}
