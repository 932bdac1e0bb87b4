// Extracts code into a chunk, and inlines a chunk. Each proposes ways to do it, and takes one that tangles the same.
import { CodeActionKind, type Range } from "vscode-languageserver";
import { isCLike } from "../../../languages/index.ts";
import type { Definition, Piece } from "../../../link/linked.ts";
import { quoted } from "../../../link/names.ts";
import type { CodeLine } from "../../../model/chunk.ts";
import { commonStart } from "../../../model/text.ts";
import { isBlank } from "../../../tangle/white-space.ts";
import { type Edit, isBefore, rangeOn, wholeLines } from "../places.ts";
import { refusal } from "../refusal.ts";
import type { Snapshot } from "../snapshot.ts";
import { addsOnlyBraces, firstSound, isRun, keepsCode, keepsProse } from "../trial.ts";
import { type Action, waysToAddChunk } from "./action.ts";
import { type ChunkName, chunkNameAt, namesOf } from "./chunk-names.ts";
import { extentOf } from "./prose.ts";
import { spellingOf, writeUse } from "./spelling.ts";

export function refactoringsAt(snapshot: Snapshot, file: string, range: Range): Action[] {
  const actions: Action[] = [];
  const offer = (title: string, kind: CodeActionKind, ways: () => Iterable<Edit[]>, keeps = keepsCode): void => {
    actions.push({ title, kind, edits: async () => firstSound(snapshot, ways(), keeps, keepsProse) });
  };
  const selection = selectionOf(snapshot, file, range);
  if (selection) {
    const ways = (): Iterable<Edit[]> => waysToExtract(snapshot, selection);
    offer("Extract into a chunk", CodeActionKind.RefactorExtract, ways);
    // Braces can change what a statement means, so the author has to choose them.
    if (!selection.part && makesBlocks(snapshot, selection.piece))
      offer("Extract into a chunk that is tangled as a block", CodeActionKind.RefactorExtract, ways, addsOnlyBraces);
  }
  const named = chunkNameAt({ snapshot, file, position: range.start });
  const { definition, site } = named ?? {};
  if (named && definition && site) {
    offer(`Inline ${quoted(definition.name)}`, CodeActionKind.RefactorInline, () =>
      waysToInline(snapshot, named, definition, site),
    );
  }
  return actions;
}

/** Whether a chunk of statements is tangled in braces. */
function makesBlocks({ linked }: Snapshot, piece: Piece): boolean {
  return piece.section.rules.languageFeatures && isCLike(linked.languageOf(piece));
}

/** A line of code as it is written, escapes and all, apart from what the notation puts before it. */
function sourceOf(
  snapshot: Snapshot,
  { chunk }: Piece,
  { line, offset = 0 }: CodeLine,
): { margin: string; text: string } {
  const source = snapshot.lineOf(chunk.position.file, line);
  return { margin: source.slice(0, offset), text: source.slice(offset) };
}

const indentOf = (text: string): string => /^[ \t]*/.exec(text)?.[0] ?? "";

interface Selection {
  readonly piece: Piece;
  readonly lines: readonly [CodeLine, ...CodeLine[]];
  /** Set when it is only part of one line. */
  readonly part?: Range;
}

function selectionOf(snapshot: Snapshot, file: string, { start, end }: Range): Selection | undefined {
  const piece = snapshot.codeAt(file, start)?.piece;
  if (!piece || !isBefore(start, end) || !spellingOf(piece.section)) return undefined;
  const last = end.character === 0 ? end.line - 1 : end.line;
  const [first, ...rest] = piece.chunk.lines.filter(({ line }) => start.line < line && line <= last + 1);
  if (!first || rest.length !== last - start.line || [first, ...rest].every(({ text }) => isBlank(text)))
    return undefined;
  const source = snapshot.lineOf(file, first.line);
  const outside =
    source.slice(first.offset ?? 0, start.character) + (end.line > start.line ? "" : source.slice(end.character));
  const part = { start, end: end.line > start.line ? rangeOn(start.line, source.length).end : end };
  return { piece, lines: [first, ...rest], part: rest.length === 0 && !isBlank(outside) ? part : undefined };
}

function* waysToExtract(snapshot: Snapshot, { piece, lines, part }: Selection): Generator<Edit[]> {
  const { file } = piece.chunk.position;
  let name = "new-chunk";
  const taken = new Set(snapshot.linked.definitions.map((each) => each.name));
  for (let count = 2; taken.has(name); count++) name = `new-chunk-${count}`;
  const use = writeUse(spellingOf(piece.section)?.use ?? ["", ""], name);
  const withChunk = (edit: Edit, code: readonly string[]): Edit[][] =>
    waysToAddChunk(snapshot, piece, name, code).map((addition) => [edit, addition]);
  if (part) {
    const text = snapshot.lineOf(file, lines[0].line).slice(part.start.character, part.end.character);
    return yield* withChunk({ file, range: part, newText: use }, [text]);
  }

  const written = lines.map((code) => sourceOf(snapshot, piece, code));
  const filled = written.filter(({ text }) => !isBlank(text));
  const shared = filled.map(({ text }) => indentOf(text)).reduce((one, other) => one.slice(0, commonStart(one, other)));
  const last = lines.at(-1) ?? lines[0];
  const range = {
    start: rangeOn(lines[0].line - 1, 0).start,
    end: rangeOn(last.line - 1, snapshot.lineOf(file, last.line).length).end,
  };
  // Some notations indent no expansion, so the chunk has to bring its own.
  for (const indent of new Set([shared, ""])) {
    const code = written.map(({ text }) => text.slice(commonStart(indent, text)));
    yield* withChunk({ file, range, newText: `${filled[0]?.margin}${indent}${use}` }, code);
  }
}

function* waysToInline(
  snapshot: Snapshot,
  { file, whole }: ChunkName,
  definition: Definition,
  { piece, code, use }: NonNullable<ChunkName["site"]>,
): Generator<Edit[]> {
  if (definition.versions) throw refusal(`${quoted(definition.name)} has several versions, so it cannot be inlined.`);
  const body = definition.pieces.flatMap((each) => each.chunk.lines.map((line) => sourceOf(snapshot, each, line).text));
  const { margin, text } = sourceOf(snapshot, piece, code);
  const line = code.line - 1;
  const lead = code.text.slice(0, use.start);
  const isAlone = isBlank(lead + code.text.slice(use.end));

  const joined = (indent: string): string =>
    body.map((each, at) => (at === 0 ? each : each ? margin + indent + each : margin.trimEnd())).join("\n");
  const indents = new Set([indentOf(text), lead.replace(/[^\t]/g, " "), ""]);
  const replacements: Edit[] = Array.from(indents, (indent) => ({ file, range: whole, newText: joined(indent) }));
  if (isAlone) {
    const inPlace = (indent: string): string =>
      body.map((each) => `${each ? margin + indent + each : margin.trimEnd()}\n`).join("");
    replacements.unshift(
      ...[lead, ""].map((indent) => ({ file, range: wholeLines(line, line + 1), newText: inPlace(indent) })),
    );
  }

  if (makesBlocks(snapshot, piece)) {
    const newText = ["{", ...body, "}"]
      .map((each, at) => (at > 0 && each ? margin + indentOf(text) : "") + each)
      .join("\n");
    const withSemicolon = { ...whole, end: { line, character: whole.end.character + 1 } };
    replacements.push({ file, range: whole, newText });
    if (code.text[use.end] === ";") replacements.push({ file, range: withSemicolon, newText });
  }

  const isStillWanted =
    namesOf(snapshot, definition).filter(({ kind }) => kind === "use").length > 1 ||
    isRun(definition) ||
    definition.pieces.some(({ chunk: { target } }) => target && !target.onlyIfUnused);
  for (const removal of isStillWanted ? [[]] : waysToRemove(snapshot, definition)) {
    for (const replacement of replacements) yield [replacement, ...removal];
  }
}

/** With the blank line below it, or without, or leaving the line that closes it to close the chunk above. */
function waysToRemove(snapshot: Snapshot, { pieces, replaced }: Definition): Edit[][] {
  return [1, 0, -1].map((further) =>
    [...replaced, ...pieces].map((piece) => {
      const { file } = piece.chunk.position;
      const { first, end } = extentOf(snapshot, piece);
      const lines = snapshot.linesOf(file);
      const isSpare = further < 1 || lines[end] === "";
      const stop = end + (isSpare ? further : 0);
      const range = wholeLines(first, stop);
      const last = rangeOn(lines.length - 1, lines.at(-1)?.length ?? 0).end;
      return { file, range: stop < lines.length ? range : { ...range, end: last }, newText: "" };
    }),
  );
}
