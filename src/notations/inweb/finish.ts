// The last pass over a section's chunks, once all their names are known: labels, uses and the main chunk.
import type { Chunk } from "../../model/chunk.ts";
import type { Conventions } from "../../model/conventions.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { languageOfFile } from "../../model/languages.ts";
import type { Paragraph } from "../../model/web.ts";
import type { Draft, DraftChunk } from "./drafts.ts";
import { withLabels } from "./labels.ts";
import { withUses } from "./uses.ts";

export function finishParagraphs(
  drafts: readonly Draft[],
  language: string | undefined,
  conventions: Conventions,
  diagnostics: Diagnostic[],
): Paragraph[] {
  const names = new Set(drafts.map(({ chunk }) => chunk?.name));
  const isDefined = (name: string): boolean => names.has(name) || /\p{L}.*\.\.\.$/u.test(name);
  const delimiters = conventions.chunkDelimiters;

  const finishChunk = (chunk: DraftChunk): Chunk => {
    if (chunk.hidden) return chunk;
    const lines = withLabels(chunk.lines, conventions, chunk.position.file, diagnostics);
    const spoken = chunk.language ?? (chunk.target && languageOfFile(chunk.target.path)?.id) ?? language;
    return { ...chunk, lines: delimiters ? withUses(lines, spoken, { delimiters, isDefined }) : lines };
  };
  return withMain(drafts.map((draft) => (draft.chunk ? { ...draft, chunk: finishChunk(draft.chunk) } : draft)));
}

/** A chunk named Main is the whole program, unless the author plainly means an ordinary chunk by it. */
function withMain(paragraphs: Paragraph[]): Paragraph[] {
  const main = paragraphs.find(({ chunk }) => chunk?.name?.toLowerCase() === "main")?.chunk;
  if (!main || main.mode === "continue" || main.target || main.phase || main.run) return paragraphs;
  const usesMain = ({ chunk }: Paragraph): boolean =>
    chunk?.lines.some(({ uses }) => uses?.some(({ name }) => name === main.name)) ?? false;
  if (paragraphs.some(usesMain)) return paragraphs;
  return paragraphs.map((paragraph) =>
    paragraph.chunk === main ? { ...paragraph, chunk: { ...main, scope: "web", phase: "normal" } } : paragraph,
  );
}
