// Makes a book of the LaTeX file that inputs most of a project's documents.
import { dirname } from "node:path";
import { usualRules } from "../../../model/rules.ts";
import { nameIn } from "../../../model/text.ts";
import type { Paragraph } from "../../../model/web.ts";
import { sourceAt } from "../../../notations/config/documents.ts";
import type { ProjectContext, ProjectDocument, Reading } from "../../../notations/reader.ts";
import { withoutMarkup } from "../../../prose/plain-text.ts";
import { convertProse } from "../../document/convert-prose.ts";
import type { Master } from "../../projects/masters.ts";
import type { Book, BookEntry } from "./book.ts";

/** Also gives the chapters that are plain LaTeX, as documents without code. */
export async function bookOf(
  master: Master,
  folder: string,
  context: ProjectContext,
): Promise<{ book: Book; chapters: ProjectDocument[] }> {
  const { file, text, steps } = master;
  // The titles are converted together, below the preamble that defines their macros.
  const headings = steps.flatMap((step) => ("title" in step ? `\\section{\\mbox{}${step.title}.}` : []));
  const front = text.replace(
    /(\\begin ?\{document\}[\s\S]*?)(?:\\(?:part|chapter|section|input|include)\b[\s\S]*)/,
    "$1",
  );
  const converted = await convertProse(latexReading(file, [front, ...headings].join("\n")), {
    has: () => false,
    read: () => undefined,
  });
  const titles = converted.paragraphs.flatMap(({ heading }) => (heading ? withoutMarkup(heading).slice(0, -1) : []));
  const chapters = steps.flatMap((step) => {
    const source = step.kind === "prose" ? sourceAt(step.file, folder, context) : undefined;
    if (!source) return [];
    const reading = { ...latexReading(source.file, source.text), master: nameIn(dirname(source.file), file) };
    return { file: source.file, notation: "latex", reading };
  });
  const metadata = { title: converted.title, author: converted.metadata?.get("author") };
  const listings = listingsOf(master, titles.slice(titles.length - headings.length));
  return { book: { file, top: folder, metadata, listings }, chapters };
}

function latexReading(file: string, text: string): Reading {
  const position = { file, line: 1 };
  const paragraph: Paragraph = { position, tags: [], constants: [], commentary: { markup: "latex", text, position } };
  return { rules: usualRules, paragraphs: [paragraph], diagnostics: [] };
}

/** A part holds the chapters after it, and a chapter the files after it. */
function listingsOf({ file, steps }: Master, titles: readonly string[]): BookEntry[] {
  const top: BookEntry[] = file.endsWith(".tex") ? [] : [{ path: file, children: [] }];
  let [part, chapter] = [top, top];
  let headings = 0;
  for (const step of steps) {
    const children: BookEntry[] = [];
    if ("file" in step) chapter.push({ path: step.file, children });
    else {
      (step.kind === "part" ? top : part).push({ title: titles[headings++], children });
      if (step.kind === "part") part = children;
      chapter = children;
    }
  }
  return top;
}
