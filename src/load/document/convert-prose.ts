// Turns all the commentary of a document into Markdown, starting a new paragraph at each heading.
import type { Commentary, Paragraph } from "../../model/web.ts";
import type { Reading } from "../../notations/reader.ts";
import type { Converter, FileLookup } from "../../prose/converter.ts";
import { cutAtMarkdownHeadings, withCodeSpans } from "../../prose/markdown-prose.ts";
import { markdownOf, type ProsePart, Writer } from "../../prose/writer.ts";

type Markup = Exclude<Commentary["markup"], "markdown">;

const converters: Readonly<Record<Markup, () => Promise<Converter>>> = {
  latex: async () => (await import("../../prose/latex/index.ts")).convertLatex,
  rst: async () => (await import("../../prose/rst/index.ts")).convertRst,
  html: async () => (await import("../../prose/html.ts")).convertHtml,
  troff: async () => (await import("../../prose/troff.ts")).convertTroff,
  org: async () => (await import("../../prose/org/index.ts")).convertOrg,
  cweb: async () => (await import("../../prose/cweb/index.ts")).convertCweb,
  text: async () => (await import("../../prose/text.ts")).convertText,
};

export async function convertProse(document: Reading, lookup: FileLookup): Promise<Reading> {
  const metadata = new Map(document.metadata);
  const diagnostics = [...document.diagnostics];
  const quotesCode = document.conventions?.quotedCode ?? false;
  const shownAs = new Map<string, string>();
  const partsOf = new Map<Commentary | undefined, ProsePart[]>();
  for (const [markup, load] of Object.entries(converters)) {
    const all = document.paragraphs.flatMap(({ commentary }) => (commentary?.markup === markup ? commentary : []));
    if (all.length === 0) continue;
    const writer = new Writer();
    const { master, paragraphs } = document;
    const conversion = { writer, lookup, master, paragraphs, all, metadata, diagnostics, quotesCode, shownAs };
    const convert = (await load())(conversion);
    for (const commentary of all) {
      writer.line = commentary.position.line;
      convert(commentary);
      partsOf.set(commentary, writer.takeParts());
    }
  }
  // A reader that has found headings has found all that it means to.
  for (const { commentary } of document.paragraphs.some(({ heading }) => heading) ? [] : document.paragraphs) {
    if (commentary?.markup === "markdown") {
      const text = quotesCode ? withCodeSpans(commentary.text) : commentary.text;
      partsOf.set(commentary, cutAtMarkdownHeadings({ ...commentary, text }));
    }
  }
  if (partsOf.size === 0) return document;

  const levels = [...new Set([...partsOf.values()].flat().flatMap(({ heading }) => heading?.level ?? []))];
  levels.sort((one, other) => one - other);
  const paragraphs = document.paragraphs.flatMap((paragraph) => {
    const parts = partsOf.get(paragraph.commentary);
    return parts ? paragraphsFrom(paragraph, parts, levels) : paragraph;
  });
  const title = document.title ?? metadata.get("title");
  const conventions = { ...document.conventions, ...(shownAs.size > 0 && { shownAs: Object.fromEntries(shownAs) }) };
  return { ...document, title, conventions, metadata, diagnostics, paragraphs: withoutEmpty(paragraphs) };
}

/** The first keeps any heading and labels that the reader found, and the last keeps the code. */
function paragraphsFrom(original: Paragraph, parts: readonly ProsePart[], levels: readonly number[]): Paragraph[] {
  const { chunk, constants, commentary: _, ...opening } = original;
  const paragraphs: Paragraph[] = [{ ...opening, constants: [] }];
  for (const part of parts) {
    const position = { file: original.position.file, line: part.line };
    const { text, landmarks } = markdownOf(part);
    const heading = part.heading?.text();
    const base = part === parts[0] && !heading ? paragraphs.pop() : undefined;
    paragraphs.push({
      ...(base ?? { position, tags: original.tags, constants: [] }),
      ...(heading && part.heading ? { heading, headingDepth: levels.indexOf(part.heading.level) } : {}),
      labels: [...(base?.labels ?? []), ...part.labels],
      commentary:
        text === ""
          ? undefined
          : { markup: "markdown", text, landmarks, position: { ...position, line: part.textLine ?? part.line } },
    });
  }
  return paragraphs.map((paragraph, at) =>
    at < paragraphs.length - 1 ? paragraph : { ...paragraph, constants, chunk },
  );
}

/** Drops the paragraphs that show nothing. Their labels and numbers pass to a neighbour. */
export function withoutEmpty(paragraphs: readonly Paragraph[]): Paragraph[] {
  const kept: Paragraph[] = [];
  let labels: string[] = [];
  let number: string | undefined;
  for (const paragraph of paragraphs) {
    number = paragraph.number ?? number;
    for (const label of paragraph.labels ?? []) labels.push(label);
    if (!paragraph.heading && !paragraph.commentary && !paragraph.chunk && paragraph.constants.length === 0) continue;
    kept.push({ ...paragraph, labels, number });
    [labels, number] = [[], undefined];
  }
  const last = kept.pop();
  return last ? [...kept, { ...last, labels: [...(last.labels ?? []), ...labels] }] : [];
}
