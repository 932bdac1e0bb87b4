// Completes the name of a chunk after the mark that opens a use, and a cross-reference after its slashes.
import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import type { LinkedWeb } from "../../../link/linked.ts";
import type { Delimiters } from "../../../model/conventions.ts";
import { rangeOn } from "../places.ts";
import type { Cursor } from "../snapshot.ts";
import { visibleFrom } from "./chunk-names.ts";
import { describeChunk, placeName } from "./navigation.ts";
import { spellingOf } from "./spelling.ts";

type Offer = Pick<CompletionItem, "label" | "kind" | "detail" | "documentation">;

export function completionsAt(cursor: Cursor): CompletionItem[] {
  const { snapshot, file, position } = cursor;
  const { linked } = snapshot;
  const code = snapshot.codeAt(file, position);
  const section = (code?.piece ?? snapshot.placeAt(file, position))?.section;
  if (!section) return [];
  const own = code && linked.definitionOf.get(code.piece.chunk);
  const chunks = (): Offer[] =>
    visibleFrom(linked, section)
      .filter((definition) => definition !== own)
      .map((definition) => ({
        label: definition.name,
        kind: CompletionItemKind.Module,
        detail: placeName(linked, definition.pieces[0]),
        documentation: { kind: "markdown", value: describeChunk(linked, definition) },
      }));
  const marks = spellingOf(section)?.use;
  return [
    ...(marks ? between(cursor, marks, /^(?:=>\s+|#chunk\s+)?(?=\S|$)/, chunks) : []),
    ...(code ? [] : between(cursor, ["//", "//"], /^(?:.*\s->\s+)?(?=\S|$)/, () => referents(linked))),
  ];
}

/** If the cursor is after an opening mark that is not yet closed. `lead` matches what may stand before the name. */
function between(cursor: Cursor, [open, close]: Delimiters, lead: RegExp, offers: () => Offer[]): CompletionItem[] {
  const { line, character } = cursor.position;
  const text = cursor.snapshot.lineOf(cursor.file, line + 1);
  const before = text.slice(0, character);
  const opening = before.lastIndexOf(open);
  const typed = before.slice(opening + open.length);
  const skipped = lead.exec(typed)?.[0];
  // Where both marks are alike, one that follows a word closes something, or is part of an address.
  const isOpening = open === close ? !/[^\s([]/.test(before.charAt(opening - 1)) : before[opening - 1] !== "\\";
  if (opening < 0 || !isOpening || typed.includes(close) || skipped === undefined) return [];

  const closing = text.indexOf(close, character);
  const rest = text.slice(character, closing);
  const isClosed = closing >= 0 && !(open === close ? /[\s(:[]$/.test(rest) : rest.includes(open));
  const range = rangeOn(line, opening + open.length + skipped.length, isClosed ? closing : character);
  return offers().map((offer) => ({ ...offer, textEdit: { range, newText: offer.label + (isClosed ? "" : close) } }));
}

function referents({ web, sections }: LinkedWeb): Offer[] {
  const paragraphs = sections.flatMap((section) => section.paragraphs);
  const labels = paragraphs.flatMap(({ labels = [], chunk }) => [
    ...labels,
    ...(chunk?.lines.flatMap(({ label }) => label ?? []) ?? []),
  ]);
  return [
    ...sections.map(({ title, purpose }) => ({ label: title, kind: CompletionItemKind.File, detail: purpose })),
    ...web.chapters.flatMap(({ title, purpose }) =>
      title ? { label: title, kind: CompletionItemKind.Folder, detail: purpose } : [],
    ),
    ...Array.from(new Set(labels), (label) => ({ label: `#${label}`, kind: CompletionItemKind.Reference })),
  ];
}
