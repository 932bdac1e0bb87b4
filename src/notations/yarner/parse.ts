// Reads one file of a Yarner document: its blocks, its prose, and the other files that it names.
import { posix } from "node:path";
import type { Chunk, CodeLine } from "../../model/chunk.ts";
import { type Diagnostic, error, type LinePosition } from "../../model/diagnostic.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import { type FencedChunk, readingOf } from "../common/fenced-document.ts";
import { type Fence, scanFences, splitLines } from "../common/fences.ts";
import type { Reading, Source } from "../reader.ts";
import { usualSyntax, type YarnerSettings, type YarnerSyntax } from "./settings.ts";

/** Another file, by its path from the one that names it. */
export interface FileReference {
  readonly path: string;
  readonly position: LinePosition;
}

export interface Parsed extends Reading {
  readonly transclusions: readonly FileReference[];
  readonly links: readonly FileReference[];
}

const rules: Rules = { ...usualRules, blankLines: "clear", emptyUse: "keep-line" };
const link = /\[([^[\]]*)\]\(([^()[\]]*)\)/g;

/** Macros count only where there is a file for them to go to, as `main.rs.md` has and a README has not. */
export function isYarner(fences: readonly Fence[], fileName: string): boolean {
  const hasOwnFile = /\.\w+\.\w+$/.test(fileName);
  const used = new Set(
    fences.flatMap(({ lines }) => lines.flatMap((line) => withUse(line, usualSyntax).uses?.[0]?.name ?? [])),
  );
  return fences
    .map((fence) => headerOf(fence, usualSyntax))
    .some((header) => header && (header.isFile || (hasOwnFile && used.has(header.name))));
}

export function parseYarner(source: Source, settings: YarnerSettings): Parsed {
  const { syntax } = settings;
  const { file, firstLine } = source;
  const markers = [syntax.fence_sequence_alt, syntax.fence_sequence];
  const isMarkdown = markers.every((marker) => marker === "```" || marker === "~~~");
  const fences = scanFences(source, { anyIndent: true, markers: isMarkdown ? undefined : markers });
  const blocks: FencedChunk[] = [];
  const inFence = new Set<number>();
  for (const fence of fences) {
    const chunk = chunkOf(fence, source, settings);
    if (chunk) blocks.push({ fence, chunk });
    for (let line = fence.line; line <= fence.lastLine; line++) inFence.add(line);
  }

  const diagnostics: Diagnostic[] = [];
  const transclusions: FileReference[] = [];
  const links: FileReference[] = [];
  const lines = splitLines(source.text).map((text, at) => {
    const position = { file, line: firstLine + at };
    if (inFence.has(position.line)) return text;
    const path = transcluded(text.trim(), syntax, position, diagnostics);
    if (path === undefined)
      return withLinksNoted(text, syntax.link_prefix, (each) => links.push({ path: each, position }));
    transclusions.push({ path, position });
    blocks.push({ fence: { line: position.line, lastLine: position.line, column: 0, commented: false } });
    return "";
  });
  blocks.sort((one, other) => one.fence.line - other.fence.line);
  const reading = readingOf({ ...source, text: `${lines.join("\n")}\n` }, fences, blocks, rules, diagnostics);
  return { ...reading, transclusions, links };
}

function headerOf(
  { lines }: Fence,
  syntax: YarnerSyntax,
): { name: string; isFile: boolean; isHidden: boolean } | undefined {
  const whole = after(syntax.block_name_prefix, lines[0]?.text.trim() ?? "")?.trim();
  if (whole === undefined) return undefined;
  const hidden = after(syntax.hidden_prefix, whole);
  const file = after(syntax.file_prefix, hidden ?? whole);
  return { name: (file ?? hidden ?? whole).trim(), isFile: file !== undefined, isHidden: hidden !== undefined };
}

function chunkOf(fence: Fence, source: Source, { syntax, entrypoint }: YarnerSettings): Chunk | undefined {
  const header = headerOf(fence, syntax);
  if (!header && entrypoint !== undefined) return undefined;
  const ownFile = source.name.slice(0, source.name.length - posix.extname(source.name).length);
  const path = header?.isFile ? posix.normalize(header.name) : header?.name === entrypoint ? ownFile : undefined;
  return {
    name: header?.name,
    position: { file: source.file, line: fence.line },
    mode: "append",
    scope: "document",
    target: path === undefined ? undefined : { path },
    language: /^[\w+#.-]+/.exec(fence.info)?.[0],
    lines: fence.lines.slice(header ? 1 : 0).map((line) => withUse(line, syntax)),
    hidden: header?.isHidden || fence.commented,
  };
}

function withUse(line: CodeLine, { macro_start, macro_end }: YarnerSyntax): CodeLine {
  const words = line.text.trim();
  const inside = after(macro_start, words);
  if (!inside?.endsWith(macro_end)) return line;
  const name = inside.slice(0, inside.length - macro_end.length).trim();
  return { ...line, uses: [{ name, start: line.text.indexOf(words), end: line.text.length }] };
}

function transcluded(
  text: string,
  syntax: YarnerSyntax,
  at: LinePosition,
  diagnostics: Diagnostic[],
): string | undefined {
  const { transclusion_start: start, transclusion_end: end } = syntax;
  const inside = after(start, text);
  if (inside === undefined) return undefined;
  if (inside.endsWith(end))
    return [...inside.matchAll(link)][0]?.[2] ?? inside.slice(0, inside.length - end.length).trim();
  diagnostics.push(error("this transclusion is never closed", at, `end the line with ${end}`));
  return undefined;
}

/** Takes the prefix off each link that has one. */
function withLinksNoted(text: string, prefix: string, note: (path: string) => void): string {
  let plain = "";
  let from = 0;
  for (const { 2: address = "", index } of text.matchAll(link)) {
    if (!text.endsWith(prefix, index)) continue;
    plain += text.slice(from, index - prefix.length);
    from = index;
    if (!/^(#|$)|:\/\//.test(address)) note(address.replace(/#.*/, ""));
  }
  return plain + text.slice(from);
}

function after(prefix: string, text: string): string | undefined {
  return text.startsWith(prefix) ? text.slice(prefix.length) : undefined;
}
