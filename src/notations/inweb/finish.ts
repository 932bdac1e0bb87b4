// The last pass over a section's chunks, once all their names are known: labels, uses and the main chunk.

import type { Conventions } from "../../model/conventions.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Paragraph } from "../../model/web.ts";
import type { Draft } from "./drafts.ts";
import { withLabels } from "./labels.ts";
import { markUses } from "./uses.ts";

export function finishParagraphs(drafts: Draft[], conventions: Conventions, diagnostics: Diagnostic[]): Paragraph[] {
  const names = new Set(drafts.map(({ chunk }) => chunk?.name));
  const isDefined = (name: string): boolean => names.has(name) || /\p{L}.*\.\.\.$/u.test(name);
  const delimiters = conventions.chunkDelimiters;
  const verbatim = new Set(drafts.flatMap(({ chunk }) => (chunk?.verbatim ? chunk.name : [])));

  for (const draft of drafts) {
    if (draft.chunk && verbatim.has(draft.chunk.name)) draft.chunk = { ...draft.chunk, verbatim: true };
    const { chunk } = draft;
    if (!chunk || chunk.hidden || chunk.verbatim) continue;
    chunk.lines = withLabels(chunk.lines, conventions, chunk.position.file, diagnostics);
    if (delimiters) markUses(chunk.lines, { delimiters, isDefined }, chunk.position.file, diagnostics);
  }
  return withMain(drafts);
}

/** A chunk named Main is the whole program, unless the author plainly means an ordinary chunk by it. */
function withMain(paragraphs: Paragraph[]): Paragraph[] {
  const main = paragraphs.find(({ chunk }) => /^main$/i.test(chunk?.name ?? ""))?.chunk;
  if (!main || main.mode === "continue" || main.target || main.phase || main.run) return paragraphs;
  const usesMain = ({ chunk }: Paragraph): boolean =>
    chunk?.lines.some(({ uses }) => uses?.some(({ name }) => name === main.name)) ?? false;
  if (paragraphs.some(usesMain)) return paragraphs;
  return paragraphs.map((paragraph) =>
    paragraph.chunk === main ? { ...paragraph, chunk: { ...main, scope: "web", phase: "normal" } } : paragraph,
  );
}
