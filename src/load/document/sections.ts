// Makes sections of the documents that have been read, giving each its title, page and target.

import type { Cache } from "../../cache/index.ts";
import type { TargetFile } from "../../model/chunk.ts";
import { hasErrors } from "../../model/diagnostic.ts";
import type { PageSettings } from "../../model/navigation.ts";
import type { Chapter, Section } from "../../model/web.ts";
import type { Reading } from "../../notations/reader.ts";
import type { Document } from "./index.ts";
import { improveNames, type Naming, namePages, type PageRequest } from "./page-names.ts";

/** A document, and what its web says about it. */
export interface ChapterEntry {
  readonly document: Document;
  readonly title: string;
  /** The title in the contents, from which the page is named, if that differs. */
  readonly listedAs?: string;
  readonly page?: string;
  /** A name for its page in place of the usual one, which will redirect to it. */
  readonly betterPage?: string;
  readonly settings?: PageSettings;
  /** Addresses that are to lead to it. */
  readonly aliases?: readonly string[];
  readonly tags?: readonly string[];
  readonly target?: TargetFile;
}

export interface ChapterOutline {
  readonly title: string;
  readonly purpose?: string;
  readonly mark: string;
  readonly documents: readonly ChapterEntry[];
}

/** `only` names the page of a web that has just one, and may be `index`. */
export function makeChapters(
  web: string,
  chapters: readonly ChapterOutline[],
  naming: Naming & { readonly only?: string },
  cache: Cache,
): Chapter[] {
  const wishes = chapters.map(({ mark, documents }) => ({
    mark,
    requests: documents.flatMap((placed) => pageRequests(placed, naming)),
  }));
  const usual = namePages(wishes, naming);
  const only = usual.length === 1 ? naming.only : undefined;
  const names = only
    ? [only]
    : improveNames(
        usual,
        wishes.flatMap(({ requests }) => requests),
      );
  let next = 0;
  return chapters.map(({ title, mark, purpose, documents }) => ({
    title,
    mark,
    purpose,
    sections: documents.flatMap((placed) =>
      placed.document.pages.map((reading, at) => {
        const [page = "", former] = [names[next], usual[next++]];
        const { isDraft, pageLanguage } = placed.settings ?? {};
        const settings = at === 0 ? placed.settings : { isDraft, pageLanguage };
        const formerPage = only || former === page ? undefined : former;
        const place = {
          ...settings,
          formerPage,
          title: titleOf(placed, at),
          page,
          tags: placed.tags ?? [],
          target: placed.target,
        };
        const inputs = { document: placed.document, place: JSON.stringify(place) };
        return cache.reuse(`section ${web} ${page} ${placed.document.file}`, inputs, () =>
          section(placed.document, reading, place),
        );
      }),
    ),
  }));
}

function titleOf({ document, title }: ChapterEntry, at: number): string {
  return (at === 0 ? undefined : document.pages[at]?.title) ?? title;
}

function pageRequests(placed: ChapterEntry, { readable }: Naming): PageRequest[] {
  return placed.document.pages.map((reading, at) => {
    if (at > 0) return { title: titleOf(placed, at), chosen: inWords(titleOf(placed, at)) };
    const title = placed.listedAs || placed.title;
    const chosen = placed.page ?? reading.metadata?.get("abbreviation");
    const better = placed.betterPage ?? (readable && !chosen ? inWords(title) : undefined);
    return { title, chosen, better, isLanding: placed.settings?.isLanding };
  });
}

/** Inweb has no names for the later pages of a split document, so these can be readable ones. */
function inWords(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-");
}

function section(
  { file, notation, language, conventions, readFrom }: Document,
  reading: Reading,
  {
    title,
    page,
    tags,
    target,
    ...settings
  }: PageSettings & Pick<Section, "title" | "page" | "target"> & { tags: readonly string[] },
): Section {
  const { purpose, namespace, rules, paragraphs } = reading;
  return {
    ...settings,
    title,
    purpose,
    file,
    shared: reading.shared,
    hasErrors: hasErrors(reading.diagnostics) || undefined,
    page,
    notation,
    language: reading.language ?? language,
    namespace,
    target: reading.target ?? target,
    rules,
    conventions: { ...reading.conventions, ...conventions },
    paragraphs: tags.length > 0 ? paragraphs.map((each) => ({ ...each, tags: [...tags, ...each.tags] })) : paragraphs,
    readFrom: readFrom && [...readFrom, ...tags],
  };
}
