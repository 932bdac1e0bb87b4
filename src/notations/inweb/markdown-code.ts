// Markdown with a program in it: indented blocks are code, and so is a fence that follows a `{{name}} =` line.
import type { Conventions } from "../../model/conventions.ts";
import type { Reading, Source } from "../reader.ts";
import { parseHeader } from "./chunk-header.ts";
import { markdownCodeConventions, rulesFor } from "./defaults.ts";
import { finishParagraphs } from "./finish.ts";
import { splitBlocks } from "./markdown-blocks.ts";
import { paragraphsOf } from "./markdown-body.ts";
import { readHead } from "./markdown-head.ts";

export function readMarkdownCode(source: Source): Reading {
  const conventions = conventionsOf(source);
  const { body, ...head } = readHead(source.text.split("\n"), conventions, source.alone);
  const blocks = splitBlocks(body, source.firstLine, conventions);
  const { drafts, diagnostics } = paragraphsOf(blocks, source.file, conventions);
  const paragraphs = finishParagraphs(drafts, conventions, diagnostics);
  const language = source.language ?? paragraphs.find(({ chunk }) => chunk?.language)?.chunk?.language;
  const rules = rulesFor(conventions);
  return { ...head, language, rules, conventions: markdownCodeConventions, paragraphs, diagnostics };
}

/** Whether some Markdown names a chunk, other than in an example. */
export function hasChunkHeaders(source: Source): boolean {
  const conventions = conventionsOf(source);
  const lines = source.text.split("\n");
  const first = lines.findIndex((line) => parseHeader(line.trim(), conventions));
  const hasHeader = (some: string[]): boolean =>
    splitBlocks(some, 1, conventions).some(({ kind }) => kind === "header");
  // The first likely line mostly settles it, and what follows cannot make a header of it any less.
  return first >= 0 && (hasHeader(lines.slice(0, first + 1)) || hasHeader(lines));
}

function conventionsOf(source: Source): Conventions {
  return { ...markdownCodeConventions, ...source.conventions };
}
