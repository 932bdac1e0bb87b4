// Groups a folder's sections in chapters, which are what an export and a cross-reference know of its nesting.
import { dirname } from "node:path";
import { nameIn } from "../../model/text.ts";
import type { Chapter, Section } from "../../model/web.ts";

/** A document of more pages is worth cutting its subfolder's chapter in two for. */
const mostPagesInSubfolder = 8;

/** Takes the sections of each document. A title that comes up again later starts a new chapter. */
export function inChapters(documents: readonly Section[][], titleOf: (file: string) => string | undefined): Chapter[] {
  const chapters: (Chapter & { sections: Section[] })[] = [];
  let open: string | undefined;
  for (const sections of documents) {
    const title = titleOf(sections[0]?.file ?? "");
    if (title !== undefined && title === open) chapters.at(-1)?.sections.push(...sections);
    else
      chapters.push({
        title: title ?? sections[0]?.title ?? "",
        mark: String(chapters.length + 1),
        sections: [...sections],
      });
    open = title;
  }
  return chapters;
}

/** Nothing for a long document, which is a chapter by itself. */
export function subfolderChapter(file: string, top: string, pageCount: number): string | undefined {
  const subfolder = nameIn(top, dirname(file)).normalize();
  return pageCount > (subfolder ? mostPagesInSubfolder : 1) ? undefined : subfolder;
}
