// The comments that `:comments` asks for round tangled blocks, worded as Org 9.5 words them.
import { basename, dirname, posix, resolve } from "node:path";
import { findLanguage } from "../../languages/index.ts";
import { withoutCommonIndent } from "../../model/indent.ts";
import { nameIn } from "../../model/text.ts";
import type { OrgOutline, SourceBlock } from "./outline.ts";

export type CommentMarks = readonly [open: string, close?: string];

/** Where the mode of Emacs for a language chooses other marks than our table of languages has first. */
const emacsMarks: readonly (readonly [languages: RegExp, marks: CommentMarks])[] = [
  [/^(e(macs-)?lisp|lisp|scheme|clojure(script)?|racket|fennel|asm)$/, [";;"]],
  [/^(c|css)$/, ["/*", "*/"]],
  [/^(latex|tex|prolog)$/, ["%%"]],
  [/^octave$/, ["##"]],
  [/^pascal$/, ["{", "}"]],
  [/^nxml$/, ["<!--", "-->"]],
  [/^conf-windows$/, [";"]],
  [/^(conf-xdefaults|f90)$/, ["!"]],
  [/^(conf(-.*)?|org|m4)$/, ["#"]],
  [/^scss$/, ["//"]],
];

export function commentMarksOf(language: string): CommentMarks | undefined {
  const { line, block } = findLanguage(language)?.comments ?? {};
  return emacsMarks.find(([languages]) => languages.test(language.toLowerCase()))?.[1] ?? (line ? [line] : block);
}

/** Blank lines stay as they are. Marks within the text are broken with a backslash, so that they end no comment. */
export function commented(lines: readonly string[], [open, close]: CommentMarks): string[] {
  const broken = (text: string, mark: string): string => text.replaceAll(mark, `${mark[0]}\\${mark.slice(1)}`);
  return lines.map((line) => {
    if (line.trim() === "") return line;
    return close ? `${open} ${broken(broken(line, open), close)} ${close}` : `${open} ${line}`;
  });
}

/** The text between a block and the heading or block above it. */
export function proseAbove(block: SourceBlock, previous: SourceBlock | undefined, { lines }: OrgOutline): string[] {
  const { subtree, start } = block;
  const isAfterBlock = previous?.subtree === subtree;
  const [first = "", ...rest] = lines.slice(isAfterBlock ? previous.end : subtree.start, start);
  const opening = isAfterBlock ? first.replace(/^[ \t]*#\+end_src/i, "") : first.replace(/^\*+ /, "");
  const prose = withoutCommonIndent([opening, ...rest]);
  return prose.some((line) => line.trim() !== "") ? [...prose] : [];
}

/** The lines above and below a block that lead from the file at `target` back to it. */
export function linkComments(
  block: SourceBlock,
  { lines }: OrgOutline,
  file: string,
  target: string,
): [string, string] {
  const name = block.name ?? `${block.subtree.heading?.title || "No heading"}:${block.ordinal}`;
  const folder = nameIn(dirname(resolve(dirname(file), target)), dirname(file));
  const link = posix.join(folder, `${basename(file)}::${searchFor(block, lines).text}`);
  return [`[[file:${link}][${name}]]`, `${name} ends here`];
}

/** The same for a block that a reference brings in. The link is to `from`, and Org makes its path absolute. */
export function referenceComments(
  block: SourceBlock,
  from: SourceBlock,
  { lines }: OrgOutline,
  file: string,
): [string, string] {
  const { text, description } = searchFor(from, lines);
  const name = block.name ?? "";
  return [`[[[[file:${file}::${text}]${description ? `[${description}]` : ""}]][${name}]]`, `${name} ends here`.trim()];
}

/** What Org would search the document for to find a block. */
function searchFor(
  { subtree, name, start }: SourceBlock,
  lines: readonly string[],
): { text: string; description?: string } {
  const id = subtree.properties.get("custom_id");
  const title = subtree.heading && withoutCookies(subtree.heading.title);
  const line = withoutCookies(lines[start] ?? "").replace(/^#/, "");
  const text = id ? `#${id}` : (name ?? (title === undefined ? line : `*${title}`));
  const description = name ?? title?.replace(/\[\[(?:[^[\]]*\]\[)?([^[\]]*)\]\]/g, "$1");
  return { text: text.replace(/[[\]]/g, "\\$&"), description };
}

/** A cookie is a count of finished tasks: `[1/3]` or `[33%]`. */
function withoutCookies(text: string): string {
  return text
    .replace(/\[\d*(?:%|\/\d*)\]/g, " ")
    .replace(/[ \t]+/g, " ")
    .trim();
}
