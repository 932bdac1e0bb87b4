// The last pass over a section's chunks, once all their names are known: labels, uses and the main chunk.

import type { CodeLine } from "../../model/chunk.ts";
import type { Conventions } from "../../model/conventions.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Paragraph } from "../../model/web.ts";
import type { DraftParagraph } from "./drafts.ts";
import { withLabels } from "./labels.ts";
import { asPatch, isPatch } from "./patch.ts";
import { markUses } from "./uses.ts";

export function finishParagraphs(
  drafts: DraftParagraph[],
  conventions: Conventions,
  diagnostics: Diagnostic[],
): Paragraph[] {
  const names = new Set(drafts.map(({ chunk }) => chunk?.name));
  const isDefined = (name: string): boolean => names.has(name) || /\p{L}.*\.\.\.$/u.test(name);
  const delimiters = conventions.chunkDelimiters;
  const verbatim = new Set(drafts.flatMap(({ chunk }) => (chunk?.verbatim ? chunk.name : [])));

  for (const draft of drafts) {
    if (!draft.chunk || draft.chunk.hidden) continue;
    const chunk = verbatim.has(draft.chunk.name) ? { ...draft.chunk, verbatim: true } : draft.chunk;
    const marked = (written: CodeLine[]): CodeLine[] => {
      if (chunk.verbatim) return written;
      const lines = withLabels(written, conventions, chunk.position.file, diagnostics);
      if (delimiters) markUses(lines, { delimiters, isDefined }, chunk.position.file, diagnostics);
      return lines;
    };
    if (isPatch(chunk)) draft.chunk = asPatch(chunk, marked, diagnostics);
    else {
      chunk.lines = marked(chunk.lines);
      draft.chunk = chunk;
    }
  }
  return withMain(drafts);
}

/** A chunk named Main is the whole program, unless the author plainly means an ordinary chunk by it. */
function withMain(paragraphs: Paragraph[]): Paragraph[] {
  const main = paragraphs.find(({ chunk }) => /^main$/i.test(chunk?.name ?? ""))?.chunk;
  if (!main || main.mode === "continue" || main.mode === "revise" || main.target || main.phase || main.run)
    return paragraphs;
  const usesMain = ({ chunk }: Paragraph): boolean =>
    chunk?.lines.some(({ uses }) => uses?.some(({ name }) => name === main.name)) ?? false;
  if (paragraphs.some(usesMain)) return paragraphs;
  return paragraphs.map((paragraph) =>
    paragraph.chunk === main ? { ...paragraph, chunk: { ...main, scope: "web", phase: "normal" } } : paragraph,
  );
}
