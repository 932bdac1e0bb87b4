// Makes paragraphs of a Markdown document, once a reader has said which of its fences are chunks.
import type { Chunk } from "../../model/chunk.ts";
import { asWarning, type Diagnostic, error } from "../../model/diagnostic.ts";
import type { Rules } from "../../model/rules.ts";
import type { Paragraph } from "../../model/web.ts";
import { indentOf } from "../../prose/lines.ts";
import { withoutMarkup } from "../../prose/plain-text.ts";
import type { Reading, Source } from "../reader.ts";
import { type Fence, splitLines } from "./fences.ts";
import { frontMatterOf } from "./front-matter.ts";
import { commentaryOf } from "./paragraphs.ts";
import { findTitle } from "./titles.ts";

export interface FencedChunk {
  readonly fence: Pick<Fence, "line" | "lastLine" | "column" | "commented">;
  /** Absent for a block that is neither tangled nor shown. */
  readonly chunk?: Chunk;
}

/** Each paragraph is some of `lines` and the chunk after them. Any other fence stays in the prose. */
function paragraphsAround(
  { file, firstLine }: Source,
  chunks: readonly FencedChunk[],
  lines: readonly string[],
): Paragraph[] {
  const paragraphs: Paragraph[] = [];
  for (let at = 0; at <= chunks.length; at++) {
    const [above, { fence, chunk } = {}] = [chunks[at - 1]?.fence, chunks[at]];
    const from = above ? above.lastLine + 1 : firstLine;
    const prose = outdented(lines.slice(from - firstLine, fence && fence.line - firstLine), above?.column ?? 0);
    if (above?.commented) prose.fill("", 0, prose.findIndex((line) => line.includes("-->")) + 1 || undefined);
    const commentStart = prose.findLastIndex((line) => line.includes("<!--"));
    if (fence?.commented) prose.fill("", Math.max(0, commentStart));
    const commentary = commentaryOf(unfolded(prose), { file, line: from }, /[^\s>]/);
    const position = commentary?.position ?? chunk?.position;
    if (position) paragraphs.push({ position, tags: [], constants: [], commentary, chunk });
  }
  return paragraphs;
}

/** The rest of the list item that held a chunk would otherwise read as indented code. */
function outdented(lines: readonly string[], column: number): string[] {
  let width = column;
  return lines.map((line, at) => {
    if (line.trim() === "") return "";
    const indent = indentOf(line);
    // The next item has lost its list, and a number cannot interrupt a paragraph.
    const gap = indent < width && lines[at - 1]?.trim() && /^\s*\d+[.)] /.test(line) ? "\n" : "";
    width = Math.min(width, indent);
    return gap + line.slice(width);
  });
}

/** Each paragraph is rendered by itself, so `<details>` round a chunk would be left empty. Its summary stays. */
function unfolded(lines: readonly string[]): readonly string[] {
  const opens = lines.findLastIndex((line) => /^<details\b/.test(line));
  const closes = lines.findLastIndex((line) => line.includes("</details>"));
  const [firstOpens, firstCloses] = [/^<details\b/, /^<\/details>/].map((tag) =>
    lines.findIndex((line) => tag.test(line)),
  );
  return lines.map((line, at) => {
    if (at === firstCloses && (opens < 0 || at < (firstOpens ?? 0))) return line.replace("</details>", "");
    if (opens <= closes || at < opens || at > opens + 3) return line;
    return line.replace(/^<details[^<>]*>/, "").replace(/<(\/?)summary>/g, "<$1strong>");
  });
}

function unclosed({ line, marker }: Fence, file: string): Diagnostic {
  return error("this code block is never closed", { file, line }, `end it with a line of ${marker}`);
}

/** An unclosed chunk is an error. Any other unclosed block draws a warning, since it hides the chunks after it. */
function fenceFaults(fences: readonly Fence[], chunks: readonly FencedChunk[], file: string): Diagnostic[] {
  const taken = new Set(chunks.map(({ fence }) => fence));
  return fences.flatMap((fence) => {
    const { closed, nested, outdented: line } = fence;
    if (!taken.has(fence)) return closed || nested ? [] : asWarning(unclosed(fence, file));
    if (!closed) return unclosed(fence, file);
    return line ? error("this line is indented less than its fence", { file, line }, "indent it as far") : [];
  });
}

/** The whole of a reading, for a notation in which fences are all there is. `found` is what its reader has to say. */
export function readingOf(
  source: Source,
  fences: readonly Fence[],
  chunks: readonly FencedChunk[],
  rules: Rules,
  found: readonly Diagnostic[],
): Reading {
  const { length, metadata } = frontMatterOf(source.text);
  const lines = splitLines(source.text).fill("", 0, length);
  const paragraphs = paragraphsAround(source, chunks, lines);
  const title = metadata.get("title") ?? findTitle(lines)?.heading;
  return {
    title: title && withoutMarkup(title),
    metadata,
    rules,
    paragraphs,
    diagnostics: [...fenceFaults(fences, chunks, source.file), ...found],
  };
}
