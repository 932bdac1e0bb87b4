// Renames an identifier. The web is changed only if it then tangles to just what the language's server asked for.
import { basename } from "node:path";
import type { CancellationToken, PrepareRenameResult, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { piecesOf } from "../../../link/definitions.ts";
import { withWordsForUses } from "../../../link/listing.ts";
import { quoted } from "../../../link/names.ts";
import { hasVersions } from "../../../link/steps.ts";
import { columnOf } from "../../../tangle/stretches.ts";
import { distinct, type Edit, edited, fileOf, rangeOn, wholeWords } from "../places.ts";
import { outdated, refusal } from "../refusal.ts";
import { quotedLines, type Snapshot } from "../snapshot.ts";
import { firstSound, type Test } from "../trial.ts";
import type { WebCursor } from "../workspace.ts";
import type { CodeDocument } from "./document.ts";
import { ask, type Seat } from "./proxy.ts";

export async function prepareRenameInCode(
  cursor: WebCursor,
  token: CancellationToken,
): Promise<PrepareRenameResult | null> {
  const [seat] = await cursor.web.proxy.seatsAt(cursor);
  const provider = seat?.capabilities.renameProvider;
  if (!seat || !provider) return null;
  if (provider === true || !provider.prepareProvider) return wordAt(cursor);
  const answer = await ask<PrepareRenameResult>(seat, "textDocument/prepareRename", {}, token);
  if (!answer || "defaultBehavior" in answer) return answer && wordAt(cursor);
  const range = seat.document.exactly("range" in answer ? answer.range : answer)?.range;
  if (!range) return null;
  return "range" in answer ? { ...answer, range } : range;
}

function wordAt({
  snapshot,
  file,
  position: { line, character },
}: WebCursor): Extract<PrepareRenameResult, { placeholder: string }> | null {
  const words = snapshot.lineOf(file, line + 1).matchAll(/[\p{ID_Continue}$]+/gu);
  const found = [...words].find(({ 0: word, index }) => index <= character && character <= index + word.length);
  return found ? { range: rangeOn(line, found.index, found.index + found[0].length), placeholder: found[0] } : null;
}

export async function renameInCode(
  cursor: WebCursor,
  newName: string,
  token: CancellationToken,
): Promise<Edit[] | null> {
  const { web, snapshot } = cursor;
  const seats = (await web.proxy.seatsAt(cursor)).filter(({ capabilities }) => capabilities.renameProvider);
  // The copies of a chunk cannot but change together, so each is renamed, with all that it refers to.
  const answers = await Promise.all(
    seats.map((seat) => ask<WorkspaceEdit>(seat, "textDocument/rename", { newName }, token)),
  );
  if (!web.isCurrent(snapshot)) throw outdated();
  const wanted = editsIn(answers.filter((answer) => answer !== null));
  if (wanted.size === 0) return null;

  const [{ documents }] = seats as [Seat];
  const inWeb: Edit[] = [];
  const outside: Edit[] = [];
  for (const [file, edits] of wanted) {
    const document = documents.find(({ path }) => path === file);
    for (const edit of edits) {
      // An edit to a line that we wrote goes to its model, or else has to follow from the others. The trial tells.
      const model = document?.modelOf(edit.range);
      const mapped = document?.editOf(edit) ?? (model && { ...model, newText: edit.newText });
      if (mapped) inWeb.push(mapped);
      else if (!document) outside.push({ ...edit, file });
    }
  }
  refuseIfInOldVersion(cursor, documents, wanted);

  const tanglesAsWanted: Test = async (_, after) => {
    const results = new Map((await web.proxy.documentsOf(after)).map(({ path, text }) => [path, text]));
    for (const document of documents) {
      const fault = differenceIn(document, wanted.get(document.path) ?? [], results.get(document.path) ?? "");
      if (fault) return fault;
    }
    return undefined;
  };
  const own = distinct(inWeb);
  return [
    ...(await firstSound(snapshot, [[...own, ...editsToPatches(snapshot, own)], own], tanglesAsWanted)),
    ...outside,
  ];
}

/** By path, without repeats. */
function editsIn(answers: readonly WorkspaceEdit[]): Map<string, TextEdit[]> {
  const byFile = new Map<string, TextEdit[]>();
  for (const { changes = {}, documentChanges } of answers) {
    const lists = documentChanges?.map((change) => {
      if ("kind" in change) throw refusal("Nothing was changed: this rename would move a file.");
      return [change.textDocument.uri, change.edits as TextEdit[]] as const;
    });
    for (const [uri, edits] of lists ?? Object.entries(changes)) {
      const file = fileOf(uri);
      if (file === undefined) throw refusal(`Nothing was changed: this rename would edit ${uri}, which is no file.`);
      byFile.set(
        file,
        distinct([...(byFile.get(file) ?? []), ...edits.map(({ range, newText }) => ({ range, newText }))]),
      );
    }
  }
  return byFile;
}

function differenceIn(document: CodeDocument, edits: TextEdit[], result: string): string | undefined {
  const expected = edited(document.text, edits);
  if (expected === result) return undefined;
  const lines = result.split("\n");
  const line = Math.max(
    0,
    expected.split("\n").findIndex((text, at) => text !== lines[at]),
  );
  const { file, range } = document.nearest(rangeOn(line, 0));
  const cause = edits.some((edit) => edit.range.start.line === line)
    ? "has the name in a form that is not written in the web"
    : "would change too, as another copy of the same chunk";
  return `line ${line + 1} of ${document.tangled.path}, from ${basename(file)}:${range.start.line + 1}, ${cause}`;
}

/** A patch finds its place by quoting lines, so the quotations change with them. */
function editsToPatches(snapshot: Snapshot, edits: readonly Edit[]): Edit[] {
  return distinct(
    edits.flatMap(({ file, range: { start, end }, newText }) => {
      const at = snapshot.codeAt(file, start);
      const versions = at && snapshot.linked.definitionOf.get(at.piece.chunk)?.versions;
      if (!at || !versions || start.line !== end.line) return [];
      const later = versions.slice(versions.findIndex(({ piece }) => piece.chunk === at.piece.chunk) + 1);
      return later.flatMap(({ piece: { chunk } }) =>
        quotedLines(chunk)
          .filter(({ text }) => text.trimEnd() === at.code.text.trimEnd())
          .map(({ line, offset = 0 }) => {
            const shift = offset - (at.code.offset ?? 0);
            return {
              file: chunk.position.file,
              range: rangeOn(line - 1, start.character + shift, end.character + shift),
              newText,
            };
          }),
      );
    }),
  );
}

/** The server sees only the finished program. To rename there alone would break the earlier steps. */
function refuseIfInOldVersion(
  cursor: WebCursor,
  documents: readonly CodeDocument[],
  wanted: ReadonlyMap<string, unknown>,
): void {
  const { linked } = cursor.snapshot;
  const name = wordAt(cursor)?.placeholder;
  if (!name || !hasVersions(linked)) return;
  const word = wholeWords(name);
  const languages = new Set(
    documents.filter(({ path }) => wanted.has(path)).map(({ tangled }) => tangled.target.language),
  );
  for (const { chunk } of linked.sections.flatMap(piecesOf)) {
    if (!languages.has(linked.targetOf(chunk)?.language ?? "")) continue;
    const { file } = chunk.position;
    for (const code of chunk.lines) {
      const index = withWordsForUses(code).search(word);
      const position = { line: code.line - 1, character: columnOf(code, index) };
      if (index < 0 || documents.some((document) => document.positionsOf(file, position).length > 0)) continue;
      throw refusal(
        `Nothing was changed: ${quoted(name)} is also at ${basename(file)}:${code.line}, in code that is later replaced.`,
      );
    }
  }
}
