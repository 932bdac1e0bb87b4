// From a place in a tangled file to its place in the web, and back. The file may differ from what the web now gives.
import { join } from "node:path";
import type { Location, Position } from "vscode-languageserver";
import { withPlainBreaks } from "../../files/decode.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { align } from "../../tangle/align.ts";
import { type TangledLine, TangledLines } from "../../tangle/lines.ts";
import { Mapping } from "../../tangle/mapping.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import { websNear } from "../where/find-web.ts";
import { locationOf, rangeOn } from "./places.ts";
import type { Cursor, Snapshot } from "./snapshot.ts";
import { allTargets, tangleAnyway } from "./tangling.ts";
import type { Workspace } from "./workspace.ts";

/** Only in files that have been written. */
export async function placesInCode({ snapshot, file, position }: Cursor): Promise<Location[]> {
  const point = { file, line: position.line + 1, column: position.character };
  return (await tangleAnyway(snapshot.linked, allTargets(snapshot.linked))).flatMap((tangled) => {
    if (new Mapping(tangled.lines).toCode(point).length === 0) return [];
    const path = pathOf(snapshot, tangled);
    const found = mappingOfFile(snapshot, tangled)?.toCode(point) ?? [];
    return found.map(({ line, column }) => locationOf({ file: path, range: rangeOn(line, column) }));
  });
}

export async function placeInWeb(
  workspace: Workspace,
  file: string,
  { line, character }: Position,
): Promise<Location[]> {
  const open = (await workspace.openWebs()).map(({ path }) => path);
  // The last that `weave where` would try is the working folder, which for an editor may be anywhere.
  for (const path of new Set([...open, ...[...websNear(file)].slice(0, -1)])) {
    const snapshot = await workspace.reread(path);
    if (!snapshot) continue;
    const targets = allTargets(snapshot.linked).filter((target) => pathOf(snapshot, target.file) === file);
    const [tangled] = await tangleAnyway(snapshot.linked, targets);
    const found = tangled && mappingOfFile(snapshot, tangled)?.nearestSource({ line, column: character });
    if (found) return [locationOf({ file: found.file, range: rangeOn(found.line - 1, found.column) })];
  }
  return [];
}

function pathOf({ linked }: Snapshot, { path }: Pick<TangledFile, "path">): string {
  return join(linked.web.tangleFolder, path);
}

/** For the file as the editor or the disk has it, with any line directives and edits. */
function mappingOfFile(snapshot: Snapshot, tangled: TangledFile): Mapping | undefined {
  const path = pathOf(snapshot, tangled);
  const { unsaved } = snapshot.options;
  const text = unsaved?.get(path) ?? (SourceFiles.isFile(path) ? SourceFiles.around(path).read(path, []) : undefined);
  const texts = text === undefined ? undefined : withPlainBreaks(text).replace(/\n$/, "").split("\n");
  const alignment = texts && align(texts, [...tangled.lines]);
  if (!texts || !alignment) return undefined;
  const lineAt = (own: string, at: number): TangledLine => {
    const [same, near] = [alignment.lines[at], alignment.edits.get(at)];
    // A directive shares the entry of the line below it, and is no copy of that line.
    const origin = same?.origin ?? near;
    return { text: own, origin: origin && same?.text !== own ? { ...origin, generated: true } : origin };
  };
  return new Mapping(new TangledLines(texts.map(lineAt)));
}
