// Markion: Markdown whose fences say `block NAME` or `file NAME`, with `[[ include NAME ]]` for a use.

import { languageOfFile } from "../languages/index.ts";
import type { CodeLine } from "../model/chunk.ts";
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import { type Rules, usualRules } from "../model/rules.ts";
import { type FencedChunk, readingOf } from "./common/fenced-document.ts";
import { type Fence, scanFences } from "./common/fences.ts";
import { withFilesApart } from "./common/file-chunks.ts";
import type { Notation, Reading, Source } from "./reader.ts";

export const markion: Notation = {
  name: "markion",
  read: readMarkion,
  spelling: { use: ["[[ include ", " ]]"], chunk: "```LANGUAGE block NAME\nCODE\n```" },
  tangles: "beside",
  fenceSignature: isMarkion,
};

const rules: Rules = { ...usualRules, indent: "adjacent", blankLines: "indent", emptyUse: "keep-line" };
const header = /^(?:([\w.+#-]+)\s+)?(block|file)\s+([\p{L}\p{N}_.-]+)(\/)?/u;
const use = /\[\[\s*include\s+([\p{L}\p{N}_.-]+)\s*\]\]/gu;

/** A fence may also open with such words as `text file layout`, which name no file. */
function isMarkion(fences: readonly Fence[]): boolean {
  const hasUses = fences.some(({ lines }) => lines.some((line) => withUses(line).uses));
  return fences.some(({ info }) => {
    const [, , kind, name = ""] = header.exec(info) ?? [];
    return kind === "file" && (hasUses || /\.\w/.test(name) || languageOfFile(name));
  });
}

function readMarkion(source: Source): Reading {
  const fences = scanFences(source, { closesAligned: (info) => header.test(info) });
  const diagnostics: Diagnostic[] = [];
  const chunks = fences.flatMap((fence): FencedChunk[] => {
    const [, language, kind, name, slash] = header.exec(fence.info) ?? [];
    if (!name) return [];
    const position = { file: source.file, line: fence.line };
    if (slash) diagnostics.push(warning(`a name ends at "/", so this ${kind} is just "${name}"`, position));
    const own =
      kind === "file" ? ({ mode: "append", target: { path: name } } as const) : ({ mode: "replace" } as const);
    const lines = fence.lines.map(withUses);
    return [{ fence, chunk: { ...own, name, position, scope: "document", language, lines, hidden: fence.commented } }];
  });
  return readingOf(source, fences, withFilesApart(chunks, diagnostics), rules, diagnostics);
}

function withUses(line: CodeLine): CodeLine {
  const uses = [...line.text.matchAll(use)].map(({ 0: whole, 1: name = "", index: start }) => ({
    name,
    start,
    end: start + whole.length,
  }));
  return uses.length > 0 ? { ...line, uses } : line;
}
