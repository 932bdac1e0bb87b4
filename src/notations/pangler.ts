// Pangler: Pandoc's Markdown, in which a block with an id is a chunk, and one whose id is a file's name is that file.
import { posix } from "node:path";
import { languageOfFile } from "../languages/index.ts";
import type { Chunk, CodeLine } from "../model/chunk.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { usualRules } from "../model/rules.ts";
import { type Attributes, readAttributes } from "./common/attributes.ts";
import { type FencedChunk, readingOf } from "./common/fenced-document.ts";
import { type Fence, scanFences } from "./common/fences.ts";
import { withFilesApart } from "./common/file-chunks.ts";
import type { Notation, Reading, Source } from "./reader.ts";

export const pangler: Notation = {
  name: "pangler",
  read: readPangler,
  spelling: { use: ["<<", ">>"], chunk: "```{#NAME .LANGUAGE}\nCODE\n```" },
  tangles: "in-project",
  fenceSignature: isPangler,
};

const fileLike = /^[\p{L}\p{N}_./-]*[\p{L}\p{N}_-]\.\p{L}+$/u;

/** Any Pandoc document may have an id such as `fig.one`, so an unknown extension counts only beside a use. */
function isPangler(fences: readonly Fence[]): boolean {
  const used = new Set(fences.flatMap(({ lines }) => lines.flatMap((line) => withUse(line).uses?.[0]?.name ?? [])));
  return fences.some(({ info }) => {
    const attributes = readAttributes(info);
    const path = attributes && !attributes.values.has("file") ? fileOf(attributes) : undefined;
    return (
      path !== undefined &&
      !used.has(path) &&
      (used.size > 0 || !fileLike.test(attributes?.id ?? "") || languageOfFile(path))
    );
  });
}

function readPangler(source: Source): Reading {
  const fences = scanFences(source);
  const diagnostics: Diagnostic[] = [];
  const chunks = fences.flatMap((fence): FencedChunk[] => {
    const attributes = fence.commented ? undefined : readAttributes(fence.info);
    if (!attributes?.id) return [];
    const path = fileOf(attributes);
    const chunk: Chunk = {
      name: path ?? attributes.id,
      position: { file: source.file, line: fence.line },
      mode: attributes.classes.includes("override") ? "replace" : "append",
      scope: "web",
      target: path === undefined ? undefined : { path },
      language: attributes.classes.find((name) => !/^(entry|override|numberLines)$/.test(name)),
      lines: fence.lines.map(withUse),
    };
    return [{ fence, chunk }];
  });
  return readingOf(source, fences, withFilesApart(chunks, diagnostics), usualRules, diagnostics);
}

function fileOf({ id, classes, values }: Attributes): string | undefined {
  const folder = values.get("path");
  const isFile = id !== undefined && (folder !== undefined || classes.includes("entry") || fileLike.test(id));
  return isFile ? posix.join(folder ?? "", id) : undefined;
}

function withUse(line: CodeLine): CodeLine {
  const [whole, indent = "", name] = /^([ \t]*)<<([^\s>]+)>>/.exec(line.text) ?? [];
  return whole && name ? { ...line, uses: [{ name, start: indent.length, end: whole.length }] } : line;
}
