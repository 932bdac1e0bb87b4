// Prose that is Markdown already: finds its headings, and shares its definitions among the pages that it is cut into.
import { remember } from "../model/collections.ts";
import type { Commentary, Paragraph } from "../model/web.ts";
import { boxedLines } from "./boxes.ts";
import { endOf } from "./lines.ts";
import { escapeInline } from "./markdown.ts";
import { quotation, spansOfQuotation } from "./quoted-code.ts";
import { toMarkdown } from "./spans.ts";
import type { ProsePart } from "./writer.ts";

/** For each line, whether it is outside all fences, comments and displays, so that markup in it counts. */
export function markupLines(lines: readonly string[]): boolean[] {
  let closer: string | undefined;
  return lines.map((line) => {
    const text = line.trim();
    if (closer !== undefined) {
      const closes = /^[`~]/.test(closer) ? text.startsWith(closer) && /^[`~]+$/.test(text) : text.includes(closer);
      if (closes) closer = undefined;
      return false;
    }
    closer = /^(?:[-*+] +|\d{1,9}\. +)?(`{3,}(?=[^`]*$)|~{3,})/.exec(text)?.[1];
    if (text === "$$") closer = "$$";
    if (text.startsWith("<!--") && !text.includes("-->")) closer = "-->";
    return closer === undefined;
  });
}

/** The heading that starts at a line, and how many lines it takes. */
function headingAt(lines: readonly string[], at: number): { text: string; level: number; size: number } | undefined {
  const [line = "", next = ""] = lines.slice(at, at + 2);
  const [, hashes, text] = /^(#{1,6})[ \t]+(\S.*)/.exec(line) ?? [];
  if (hashes && text) return { text: text.trimEnd().replace(/ #{1,6}$/, ""), level: hashes.length, size: 1 };
  const isUnderlined = /^(=+|-+)$/.test(next.trimEnd()) && /^[\p{L}`_]/u.test(line) && !lines[at - 1]?.trim();
  return isUnderlined ? { text: line.trim(), level: next[0] === "=" ? 1 : 2, size: 2 } : undefined;
}

export function cutAtMarkdownHeadings({ text, position }: Commentary): ProsePart[] {
  const lines = text.split("\n");
  const markup = markupLines(lines);
  const counts = boxedLines(lines, (at) => markup[at] === true).map((isBoxed, at) => markup[at] && !isBoxed);
  const starts = [...lines.keys()].filter((at) => at === 0 || (counts[at] && headingAt(lines, at)));
  return starts.map((start, index) => {
    const heading = counts[start] ? headingAt(lines, start) : undefined;
    const body = lines.slice(start + (heading?.size ?? 0), starts[index + 1]);
    const blank = endOf(body, 0, (line) => line.trim() === "");
    return {
      line: position.line + start,
      textLine: position.line + start + (heading?.size ?? 0) + blank,
      heading: heading && { text: () => heading.text, level: heading.level },
      labels: [],
      blocks: [() => body.slice(blank).join("\n")],
      footnotes: [],
    };
  });
}

/** Turns noweb's `[[quoted code]]` into Markdown's, outside what is code already. */
export function withCodeSpans(markdown: string): string {
  const lines = markdown.split("\n");
  const converted = (line: string): string =>
    line.replace(codeOrQuotation, (found) =>
      found[0] === "`" ? found : found[0] === "@" ? escapeInline(found.slice(1)) : toMarkdown(spansOfQuotation(found)),
    );
  return markupLines(lines)
    .map((counts, at) => (counts ? converted(lines[at] ?? "") : lines[at]))
    .join("\n");
}

const codeOrQuotation = new RegExp(`\`[^\`]{1,400}\`|@<<|@>>|${quotation}`, "g");

const definitionStart = /^\[([^\]]{1,200})\]:/;

/** Each page is parsed by itself, so the definitions of links and footnotes move to the pages that use them. */
export function withDefinitionsShared(pages: readonly (readonly Paragraph[])[]): Paragraph[][] {
  const definitions = new Map<string, string>();
  const mentioned = new Set(pages.flat().flatMap(({ commentary }) => labelsIn(commentary?.text ?? "")));
  const bare = pages.map((page) => rewritten(page, (text) => withoutDefinitions(text, mentioned, definitions)));
  return bare.map((page) => {
    const given = new Set<string>();
    return rewritten(page, (text) => {
      const blocks = [text];
      // A footnote may itself use a link.
      for (const block of blocks) {
        for (const label of labelsIn(block)) {
          const definition = given.has(label) ? undefined : definitions.get(label);
          if (definition) blocks.push(definition);
          given.add(label);
        }
      }
      return blocks.join("\n\n");
    });
  });
}

function labelsIn(text: string): string[] {
  return text.toLowerCase().match(/(?<=\[)[^[\]]{1,200}(?=\](?!:))|(?<=.\[)[^[\]]{1,200}(?=\])/g) ?? [];
}

/** Leaves their lines empty, so that the rest keep their numbers. */
function withoutDefinitions(text: string, mentioned: ReadonlySet<string>, found: Map<string, string>): string {
  if (!text.includes("]:")) return text;
  const lines = text.split("\n");
  for (const [at, counts] of markupLines(lines).entries()) {
    const label = counts ? definitionStart.exec(lines[at] ?? "")?.[1]?.toLowerCase() : undefined;
    if (label === undefined || !mentioned.has(label)) continue;
    const isNote = label.startsWith("^");
    const end = endOf(lines, at + 1, (line) => /^[ \t]+\S/.test(line) || (isNote && line === ""));
    remember(found, label, () => lines.slice(at, end).join("\n").trimEnd());
    lines.fill("", at, end);
  }
  return lines.join("\n");
}

function rewritten(paragraphs: readonly Paragraph[], change: (text: string) => string): Paragraph[] {
  return paragraphs.map((paragraph) => {
    const { commentary } = paragraph;
    return commentary ? { ...paragraph, commentary: { ...commentary, text: change(commentary.text) } } : paragraph;
  });
}
