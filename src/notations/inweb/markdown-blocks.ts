// Sorts the lines of a MarkdownCode section into headings, chunk headers, code and prose.
import type { CodeLine } from "../../model/chunk.ts";
import { lazy } from "../../model/collections.ts";
import type { Conventions } from "../../model/conventions.ts";
import { indentWidth, outdent, tabStop } from "../../model/indent.ts";
import { boxedLines, readIndentedBox } from "../../prose/boxes.ts";
import { endOf } from "../../prose/lines.ts";
import { type Fence, scanFences } from "../common/fences.ts";
import { type Header, parseHeader } from "./chunk-header.ts";
import { isEmptyLine } from "./drafts.ts";

export type MarkdownBlock = { readonly line: number } & (
  | { readonly kind: "prose" | "heading"; readonly text: string; readonly inFence?: boolean }
  | { readonly kind: "header"; readonly header: Header }
  | {
      readonly kind: "code";
      readonly lines: CodeLine[];
      readonly language?: string;
      readonly unclosed?: boolean;
      readonly indented?: boolean;
    }
);

const listItem = /^(?:[-+*:]|\d{1,9}[.)]|\[\^[^\]]{1,100}\]:)(?:[ \t]|$)/;
const containerMarks = /^(?:[ \t>]|[-+*][ \t]|\d{1,9}[.)][ \t])+/;

export function splitBlocks(lines: readonly string[], firstLine: number, conventions: Conventions): MarkdownBlock[] {
  const scanned = scanFences({ text: lines.join("\n"), firstLine });
  const fences = new Map(scanned.map((fence) => [fence.line - firstLine, fence]));
  const fenceAfter = (at: number): Fence | undefined => {
    const next = endOf(lines, at + 1, (line) => /^[\s>]*$/.test(line));
    return fences.get(next)?.commented ? undefined : fences.get(next);
  };
  const headerIn = (text: string): Header | undefined => parseHeader(text.replace(containerMarks, ""), conventions);
  const fencesItsCode = lines.some((text, at) => headerIn(text) && fenceAfter(at));
  const blocks: MarkdownBlock[] = [];
  // A box matters only for the headings in it.
  const boxed = lazy(() => {
    const fenced = new Set(scanned.flatMap(({ lines: code }) => code.map(({ line }) => line - firstLine)));
    return boxedLines(lines, (at) => !fenced.has(at) && indentWidth(lines[at] ?? "") < tabStop);
  });
  let inList = false;
  /** What is indented under `!!! note` or `=== "Tab"` is that box's prose. */
  let inBox = false;

  for (let at = 0; at < lines.length; at++) {
    const text = lines[at] ?? "";
    const line = firstLine + at;
    if (text === "") {
      blocks.push({ kind: "prose", text, line });
      continue;
    }
    const fence = fences.get(at);
    const header = fence ? undefined : headerIn(text);
    const ownFence = header && fenceAfter(at);
    if (!isEmptyLine(text) && indentWidth(text) < tabStop) inBox = readIndentedBox(text.trim()) !== undefined;
    const mayBeCode =
      !inBox && indentWidth(text) >= tabStop && !isEmptyLine(text) && (isEmptyLine(lines[at - 1]) || endsProse(blocks));

    if (fence) {
      for (; at <= fence.lastLine - firstLine; at++) {
        blocks.push({ kind: "prose", text: lines[at] ?? "", line: firstLine + at, inFence: true });
      }
      at--;
    } else if (header && ownFence) {
      const code = { lines: [...ownFence.lines], language: ownFence.info.split(/\s/)[0] || undefined };
      blocks.push({ kind: "header", header, line });
      blocks.push({ kind: "code", ...code, unclosed: !ownFence.closed, line: ownFence.line });
      at = ownFence.lastLine - firstLine;
    } else if (mayBeCode && !(inList && (fencesItsCode || listItem.test(text.trimStart())))) {
      const code = indentedRun(lines, at, firstLine);
      blocks.push({ kind: "code", lines: code, line, indented: true });
      at += code.length - 1;
      inList = false;
    } else if (header && !containerMarks.test(text)) {
      blocks.push({ kind: "header", header, line });
      inList = false;
    } else {
      blocks.push({ kind: /^##(?:[ \t]|$)/.test(text) && !boxed()[at] ? "heading" : "prose", text, line });
      if (listItem.test(text)) inList = true;
      else if (/^\S/.test(text) && isEmptyLine(lines[at - 1])) inList = false;
    }
  }
  return blocks;
}

function endsProse(blocks: readonly MarkdownBlock[]): boolean {
  return blocks.at(-1)?.kind !== "prose";
}

/** Up to the last indented line before one that is neither indented nor blank. */
function indentedRun(lines: readonly string[], start: number, firstLine: number): CodeLine[] {
  let end = start;
  for (let at = start; at < lines.length; at++) {
    if (isEmptyLine(lines[at])) continue;
    if (indentWidth(lines[at] ?? "") < tabStop) break;
    end = at + 1;
  }
  return lines.slice(start, end).map((source, at) => {
    const text = outdent(source, tabStop);
    return { line: firstLine + start + at, text, offset: source.length - text.length };
  });
}
