// What a format has to be able to write. Only `text`, `code`, `listing`, `maths` and addresses are given unescaped text.
import type { CellAlign } from "../../prose/markdown.ts";

export type Emphasis = "em" | "strong" | "s" | "sub" | "sup";

export interface List {
  /** The number of the first item. A list with bullets has none. */
  readonly start?: number;
  readonly isTight: boolean;
  /** How many lists and quotations it is within. */
  readonly depth: number;
}

export interface Picture {
  readonly description: string;
  /** A URL, or a path from the web's folder. */
  readonly address?: string;
  /** What a chunk drew. */
  readonly drawn?: { readonly name: string; readonly bytes: Uint8Array };
}

export interface Format {
  text(text: string): string;
  code(code: string): string;
  emphasis(kind: Emphasis, inner: string): string;
  /** An address that starts with `#` is that of an anchor. */
  link(inner: string, address: string): string;
  anchor(name: string): string;
  picture(picture: Picture): string;
  maths(tex: string, display: boolean): string;
  cue(number: number): string;
  readonly lineBreak: string;
  /** Absent where HTML means nothing. */
  readonly html?: (html: string) => string;

  paragraph(inner: string): string;
  /** Level 1 is the first below the document's title. */
  heading(inner: string, level: number): string;
  listing(code: string, language: string): string;
  list(items: readonly string[], list: List): string;
  quotation(inner: string, depth: number): string;
  /** The first row is the header. */
  table(rows: readonly (readonly string[])[], alignments: readonly CellAlign[]): string;
  note(number: number, inner: string): string;
  readonly rule: string;

  document(title: string, author: string, body: string): string;
}

export function joinBlocks(blocks: readonly string[], gap = "\n\n"): string {
  return blocks.filter((block) => block !== "").join(gap);
}

/** Puts `first` before the first line, and `rest` before the others. */
export function prefixed(block: string, first: string, rest = first): string {
  const lines = block.split("\n").map((line, at) => {
    const prefix = at === 0 ? first : rest;
    return line === "" ? prefix.trimEnd() : prefix + line;
  });
  return lines.join("\n");
}

/** A list as it is typed, which is the same in Markdown and in plain text. */
export function typedList(items: readonly string[], { start, isTight }: List): string {
  const typed = items.map((item, at) => {
    const marker = start === undefined ? "- " : `${start + at}. `;
    return prefixed(item, marker, " ".repeat(marker.length));
  });
  return typed.join(isTight ? "\n" : "\n\n");
}
