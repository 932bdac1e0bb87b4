// Finds the fenced code blocks of a Markdown document as CommonMark does, in list items and quotations too.
import type { CodeLine } from "../../model/chunk.ts";
import { type Container, continueContainers, isThematicBreak, LineCursor, openContainer } from "./containers.ts";

export interface Fence {
  /** The line of the opening fence, and the last line of the block: the closing fence, if there is one. */
  readonly line: number;
  readonly lastLine: number;
  /** The opening run of backticks or tildes. */
  readonly marker: string;
  /** What follows the marker, trimmed. */
  readonly info: string;
  /** Without the marks of the containers, or the fence's own indent. */
  readonly lines: readonly CodeLine[];
  /** False when the block ends only because its container or the document does. */
  readonly closed: boolean;
  /** The column of the marker, counted from 0. */
  readonly column: number;
  /** The first of its lines that is indented less than the fence. */
  readonly outdented?: number;
  /** In a list item or a quotation. */
  readonly nested: boolean;
  /** In an HTML comment, where CommonMark sees no fence but tools that go by lines do. */
  readonly commented: boolean;
}

export interface Scanning {
  /** Also takes a fence that is indented by four spaces or more, as under an admonition of MkDocs. */
  readonly anyIndent?: boolean;
  /** Whether a fence that is indented further than the one with this info is part of its code. */
  readonly closesAligned?: (info: string) => boolean;
  /** What opens and closes a block, in place of runs of backticks and tildes. */
  readonly markers?: readonly string[];
}

interface OpenFence extends Fence {
  readonly lines: CodeLine[];
  /** Its indent within its container. */
  readonly indent: number;
  /** The most that the closing fence may be indented by. */
  readonly reach: number;
  lastLine: number;
  closed: boolean;
  outdented?: number;
}

export function splitLines(text: string): string[] {
  const lines = text.split("\n");
  if (lines.at(-1) === "") lines.pop();
  return lines;
}

export function scanFences(source: { text: string; firstLine: number }, scanning: Scanning = {}): Fence[] {
  const fences: Fence[] = [];
  const containers: Container[] = [];
  let fence: OpenFence | undefined;
  let inParagraph = false;
  let commented = false;
  let line = source.firstLine - 1;

  for (const whole of splitLines(source.text)) {
    line++;
    // Most lines are blank or plain code, outside any container, and need no closer look.
    if (containers.length === 0 && !fence && whole === "") {
      inParagraph = false;
      continue;
    }
    if (containers.length === 0 && fence?.indent === 0 && !whole.includes(fence.marker)) {
      fence.lines.push({ line, text: whole });
      fence.lastLine = line;
      continue;
    }
    const cursor = new LineCursor(whole);
    const continued = continueContainers(containers, cursor);
    if (fence && continued === containers.length) {
      extend(fence, cursor, line, scanning);
      if (fence.closed) fence = undefined;
      continue;
    }

    const opened: Container[] = [];
    const interrupts: boolean = inParagraph && continued === containers.length;
    for (let depth = continued; ; depth++) {
      const container = openContainer(cursor, depth, interrupts && depth === continued);
      if (!container) break;
      opened.push(container);
    }
    if (opened.length > 0) inParagraph = false;
    const indent = cursor.indent();
    const rest = cursor.words();
    const marker = indent < 4 || scanning.anyIndent ? openingMarker(rest, scanning) : undefined;
    const isText: boolean = !marker && isParagraphText(rest, indent, inParagraph, interrupts);
    // A line that merely carries on a paragraph may leave out the marks of its containers.
    if (!(isText && inParagraph)) containers.splice(continued, containers.length, ...opened);
    inParagraph = isText;

    fence = undefined;
    if (marker) {
      const info = rest.slice(marker.length).trim();
      const column = cursor.column + indent;
      const nested = containers.length > 0;
      const reach = scanning.closesAligned?.(info) ? indent : 3 + (indent < 4 ? 0 : indent);
      fence = {
        line,
        lastLine: line,
        indent,
        column,
        nested,
        reach,
        marker,
        info,
        lines: [],
        closed: false,
        commented,
      };
      fences.push(fence);
    } else if (commented || (indent < 4 && rest.startsWith("<!--"))) commented = !rest.includes("-->");
  }
  return fences;
}

function openingMarker(text: string, { markers }: Scanning): string | undefined {
  const marker = markers ? markers.find((each) => text.startsWith(each)) : /^(?:`{3,}|~{3,})/.exec(text)?.[0];
  return marker?.startsWith("`") && !markers && text.includes("`", marker.length) ? undefined : marker;
}

function extend(fence: OpenFence, cursor: LineCursor, line: number, { markers }: Scanning): void {
  const rest = cursor.words();
  const isNear = cursor.indent() <= fence.reach;
  fence.lastLine = line;
  fence.closed = isNear && rest.startsWith(fence.marker) && (markers !== undefined || /^(?:`+|~+)$/.test(rest));
  if (fence.closed) return;
  if (rest !== "" && cursor.indent() < fence.indent) fence.outdented ??= line;
  cursor.skipBlanks(fence.indent);
  fence.lines.push(cursor.codeLine(line));
}

function isParagraphText(text: string, indent: number, inParagraph: boolean, mayUnderline: boolean): boolean {
  if (text === "") return false;
  if (indent >= 4) return inParagraph;
  if (inParagraph && mayUnderline && /^(?:=+|-+)$/.test(text)) return false;
  return !isThematicBreak(text) && !/^(?:#{1,6}(?:[ \t]|$)|<!--)/.test(text);
}
