// Files, lines and edits as the protocol counts them: from 0, and in UTF-16 units.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { attempt } from "../../model/attempt.ts";
import { addTo } from "../../model/collections.ts";
import { quoteForRegExp } from "../../model/text.ts";

/** A range in a file, which is named by its absolute path. */
export interface Span {
  readonly file: string;
  readonly range: Range;
}

export interface Edit extends Span {
  readonly newText: string;
}

export const uriOf = (file: string): string => pathToFileURL(file).href;

/** Gives nothing for what is no file, such as an untitled buffer. */
export const fileOf = (uri: string): string | undefined => attempt(() => fileURLToPath(uri));

export const locationOf = ({ file, range }: Span): Location => ({ uri: uriOf(file), range });

export function rangeOn(line: number, start: number, end = start): Range {
  return { start: { line, character: start }, end: { line, character: end } };
}

/** From the start of one line to the start of another. */
export function wholeLines(first: number, end: number): Range {
  return { start: { line: first, character: 0 }, end: { line: end, character: 0 } };
}

export function isBefore(one: Position, other: Position): boolean {
  return one.line < other.line || (one.line === other.line && one.character < other.character);
}

/** Its ends count. */
export function holds({ start, end }: Range, position: Position): boolean {
  return !isBefore(position, start) && !isBefore(end, position);
}

export function distinct<Item>(items: Iterable<Item>): Item[] {
  return [...new Map(Array.from(items, (item) => [JSON.stringify(item), item])).values()];
}

export function editsByFile(edits: readonly Edit[]): Map<string, TextEdit[]> {
  const byFile = new Map<string, TextEdit[]>();
  for (const { file, range, newText } of edits) addTo(byFile, file, { range, newText });
  return byFile;
}

/** New lines end as those of the file do, where `texts` has it. */
export function workspaceEditOf(edits: readonly Edit[], texts?: ReadonlyMap<string, string>): WorkspaceEdit {
  const withLineEnds = edits.map((edit) =>
    /^[^\n]*\r\n/.test(texts?.get(edit.file) ?? "")
      ? { ...edit, newText: edit.newText.replace(/\r?\n/g, "\r\n") }
      : edit,
  );
  return { changes: Object.fromEntries(Array.from(editsByFile(withLineEnds), ([file, own]) => [uriOf(file), own])) };
}

/** Throws if two of the edits overlap. */
export function edited(text: string, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
}

/** Matches these words where they are no part of a longer name. */
export function wholeWords(words: string): RegExp {
  return new RegExp(`(?<![\\p{ID_Continue}$])${quoteForRegExp(words)}(?![\\p{ID_Continue}$])`, "u");
}
