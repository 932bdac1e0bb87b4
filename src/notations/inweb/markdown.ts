// Plain Markdown: a document without a program, which is all one paragraph.
import { commentaryOf } from "../common/paragraphs.ts";
import type { Reading, Source } from "../reader.ts";
import { markdownConventions, rulesFor } from "./defaults.ts";
import { newDraft } from "./drafts.ts";
import { readHead } from "./markdown-head.ts";

export function readMarkdown({ file, text, firstLine, conventions: asked }: Source): Reading {
  const conventions = { ...markdownConventions, ...asked };
  const { body, ...head } = readHead(text.split("\n"), conventions, false);
  const commentary = commentaryOf(body, { file, line: firstLine });
  const paragraphs = commentary ? [{ ...newDraft(commentary.position), commentary }] : [];
  return { ...head, rules: rulesFor(conventions), conventions: markdownConventions, paragraphs, diagnostics: [] };
}
