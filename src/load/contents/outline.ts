// What stands for the sections of a web that a build skips: their titles and pages, and their paragraphs' numbers.
import type { WebRecords } from "../../cache/web-records.ts";
import type { Chapter, Paragraph, Section, Web } from "../../model/web.ts";

/** The parts of a web that follow from its sections. */
export type WebBody = Pick<Web, "conventions" | "chapters" | "redirects" | "target">;

interface Outline extends Omit<WebBody, "chapters"> {
  readonly chapters: readonly (Omit<Chapter, "sections"> & {
    readonly sections: readonly (Omit<Section, "paragraphs"> & { readonly numbers: string })[];
  })[];
}

export function recordOutline(web: Web, numbersIn: (section: Section) => string[], records: WebRecords): void {
  const { conventions, redirects, target } = web;
  const chapters = web.chapters.map((chapter) => ({
    ...chapter,
    sections: chapter.sections.map((section) => {
      const { paragraphs: _, readFrom: __, ...rest } = section;
      return { ...rest, numbers: JSON.stringify(numbersIn(section)) };
    }),
  }));
  records.set<Outline>(web, "outline", { conventions, chapters, redirects, target });
}

export function outlineIfSkipped(web: Pick<Web, "path" | "title">, records: WebRecords): WebBody | undefined {
  const outline = records.get<Outline>(web, "outline");
  if (!outline) return undefined;
  const chapters = outline.chapters.map((chapter) => ({
    ...chapter,
    sections: chapter.sections.map(({ numbers, ...section }) => {
      const position = { file: section.file, line: 1 };
      return {
        ...section,
        paragraphs: (JSON.parse(numbers) as string[]).map(
          (number): Paragraph => ({ position, number, tags: none, constants: none }),
        ),
      };
    }),
  }));
  return { ...outline, chapters };
}

const none = [] as const;
