// What may stand round the text of an Inweb file: metadata or front matter above, and conventions below.

import { encodingNamed } from "../../files/encodings.ts";
import { findLanguage } from "../../languages/index.ts";
import type { Conventions } from "../../model/conventions.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { frontMatterOf } from "../../notations/common/front-matter.ts";
import type { ListedName } from "../contents/contents-file.ts";
import { readConventions } from "../contents/conventions.ts";
import { positionedLines, splitDeclarations } from "../contents/declarations.ts";
import { conventionsInMetadata, type Metadata, parsePair } from "../contents/metadata.ts";
import { isMarkdownFile } from "./choose-notation.ts";

/** A file, or the part of one that is a web. */
export interface SourceText {
  readonly file: string;
  readonly text: string;
  readonly firstLine: number;
}

type WithConventions = SourceText & { readonly conventions: Conventions };

export interface TextWithMetadata extends WithConventions {
  readonly metadata: Metadata;
  readonly imports: readonly ListedName[];
}

/** Prose can open with a colon too, so a run of pairs is metadata only if it has one of these keys. */
const webKeys =
  /^(title|author|purpose|language|notation|import|licen[cs]e|version number|web syntax version|tangle to|source maps|line directives)$/;
const sectionKeys = /^(language|notation)$/;
const longestHead = 20_000;

/** Parts a text from its metadata. Only a file that is `alone`, a whole web, may have conventions or imports. */
export function splitMetadata(
  { file, text, firstLine }: SourceText,
  alone: boolean,
  diagnostics: Diagnostic[],
): TextWithMetadata {
  const front = isMarkdownFile(file) && !/^\s*-/.test(text) ? frontMatterOf(text) : undefined;
  if (front?.length) {
    // TOML, or Pandoc's title block.
    const body = { file, text: text.split("\n").slice(front.length).join("\n"), firstLine: firstLine + front.length };
    return { ...withoutConventions(body, alone, diagnostics), metadata: new Map(front.metadata), imports: [] };
  }
  const mayHaveHead = alone || /^\s*(?:---|\p{L}[^\n:]{0,80}:)/u.test(text);
  const lines = mayHaveHead ? text.slice(0, longestHead).split("\n", 200) : [];
  const yaml = frontMatterLength(lines);
  const { length, title } = yaml > 0 ? { length: yaml } : pairsAtHead(lines, alone);
  const metadata: Metadata = new Map(title ? [["title", title]] : []);
  const imports: ListedName[] = [];
  for (const [at, line] of lines.slice(0, length).entries()) {
    const [key, value] = (yaml > 0 && /^\s/.test(line) ? undefined : parsePair(line)) ?? [];
    // An empty value says that the web means to give none, unless it is YAML's way to open a list.
    const isMissing = !value && (yaml > 0 || /^(title|language|notation|import)$/.test(key ?? ""));
    if (!key || value === undefined || isMissing || /^[>|][+-]?$/.test(value)) continue;
    if (key === "import") imports.push({ name: value, position: { file, line: firstLine + at } });
    else metadata.set(key, value);
  }
  // In front matter, `language` is as likely to be a human one.
  if (yaml > 0 && !findLanguage(metadata.get("language"))) metadata.delete("language");

  const start = lines.slice(0, length).reduce((sum, line) => sum + line.length + 1, 0);
  const body = { file, text: text.slice(start), firstLine: firstLine + length };
  const { conventions, ...rest } = withoutConventions(body, alone, diagnostics);
  return { ...rest, metadata, imports, conventions: { ...conventionsInMetadata(metadata), ...conventions } };
}

function frontMatterLength(lines: readonly string[]): number {
  const start = lines.findIndex((line) => line.trim() !== "");
  if (lines[start]?.trimEnd() !== "---") return 0;
  const end = lines.findIndex((line, at) => at > start && /^(---|\.\.\.)\s*$/.test(line));
  const first = lines.slice(start + 1, end).find((line) => !/^\s*(#|$)/.test(line));
  return end > 0 && (first === undefined || parsePair(first)) ? end + 1 : 0;
}

/** How many lines the metadata takes, with the blank lines among it and any title line above it. */
function pairsAtHead(lines: readonly string[], alone: boolean): { length: number; title?: string } {
  const keys = alone ? webKeys : sectionKeys;
  const keyAt = (at: number): string | undefined => parsePair(lines[at] ?? "")?.[0];
  const nextText = (from: number): number => lines.findIndex((line, at) => at >= from && line.trim() !== "");
  const first = nextText(0);
  const hasTitle = alone && !keyAt(first) && !/^[@=]/.test(lines[first] ?? "");
  let length = 0;
  for (let start = hasTitle ? nextText(first + 1) : first; keyAt(start); start = nextText(length)) {
    let end = start;
    while (keyAt(end)) end++;
    if (
      !lines.slice(start, end).some((_, at) => keys.test(keyAt(start + at) ?? "") || namesEncoding(lines[start + at]))
    )
      break;
    length = end;
  }
  return { length, title: hasTitle && length > 0 ? lines[first]?.trim().replace(/^#+\s*|\.$/g, "") : undefined };
}

function namesEncoding(line = ""): boolean {
  const [key, value = ""] = parsePair(line) ?? [];
  return key === "encoding" && encodingNamed(value) !== undefined;
}

/** The block must open or end the web: anywhere else it is more likely an example. */
function withoutConventions(whole: SourceText, alone: boolean, diagnostics: Diagnostic[]): WithConventions {
  const { file, text, firstLine } = whole;
  const openings = alone ? [...text.matchAll(/^conventions[ \t]*\{[ \t]*$/gim)] : [];
  for (const { index: start } of [...openings.slice(0, 1), ...openings.slice(-1)]) {
    const end = text.indexOf("\n}", start) + 2;
    const [before, block, after] = [text.slice(0, start), text.slice(start, end), text.slice(end)];
    if (end < start || (before.trim() !== "" && after.trim() !== "")) continue;
    const lines = positionedLines(file, block, firstLine + before.split("\n").length - 1);
    const conventions = readConventions(splitDeclarations(lines, diagnostics).declarations, diagnostics);
    return { file, firstLine, conventions, text: after.trim() ? before + block.replace(/.+/g, "") + after : before };
  }
  return { ...whole, conventions: {} };
}
