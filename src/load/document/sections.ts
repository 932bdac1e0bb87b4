// Makes sections of the documents that have been read, giving each its title, page and target.
import type { TargetFile } from "../../model/chunk.ts";
import { hasErrors } from "../../model/diagnostic.ts";
import type { Chapter, Section } from "../../model/web.ts";
import type { Reading } from "../../notations/reader.ts";
import type { Recall } from "../memory.ts";
import type { Document } from "./index.ts";
import { type Naming, namePages, type PageRequest } from "./page-names.ts";

/** A document, and what its web says about it. */
export interface Placed {
  readonly document: Document;
  readonly title: string;
  /** The title in the contents, from which the page is named, if that differs. */
  readonly listedAs?: string;
  readonly page?: string;
  readonly tags?: readonly string[];
  readonly target?: TargetFile;
}

export interface PlacedChapter {
  readonly title: string;
  readonly purpose?: string;
  readonly mark: string;
  readonly documents: readonly Placed[];
}

/** `only` names the page of a web that has just one, and may be `index`. */
export function makeChapters(
  web: string,
  chapters: readonly PlacedChapter[],
  naming: Naming & { readonly only?: string },
  recall: Recall,
): Chapter[] {
  const usual = namePages(
    chapters.map(({ mark, documents }) => ({ mark, requests: documents.flatMap(pageRequests) })),
    naming,
  );
  const names = naming.only && usual.length === 1 ? [naming.only] : usual;
  let next = 0;
  return chapters.map(({ title, mark, purpose, documents }) => ({
    title,
    mark,
    purpose,
    sections: documents.flatMap((placed) =>
      placed.document.pages.map((reading, at) => {
        const page = names[next++] ?? "";
        const place = { title: titleOf(placed, at), page, tags: placed.tags ?? [], target: placed.target };
        const inputs = [placed.document, JSON.stringify(place)];
        return recall.get(`section ${web} ${page} ${placed.document.file}`, inputs, () =>
          section(placed.document, reading, place),
        );
      }),
    ),
  }));
}

function titleOf({ document, title }: Placed, at: number): string {
  return (at === 0 ? undefined : document.pages[at]?.title) ?? title;
}

function pageRequests(placed: Placed): PageRequest[] {
  return placed.document.pages.map((reading, at) => ({
    title: (at === 0 && placed.listedAs) || titleOf(placed, at),
    chosen: at === 0 ? (placed.page ?? reading.metadata?.get("abbreviation")) : inWords(titleOf(placed, at)),
  }));
}

/** Inweb has no names for the later pages of a split document, so these can be readable ones. */
function inWords(title: string): string {
  return (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join("-");
}

function section(
  { file, notation, language, conventions, readFrom }: Document,
  reading: Reading,
  { title, page, tags, target }: Pick<Section, "title" | "page" | "target"> & { tags: readonly string[] },
): Section {
  const { purpose, namespace, rules, paragraphs } = reading;
  return {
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
