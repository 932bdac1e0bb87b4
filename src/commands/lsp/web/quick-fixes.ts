// Mends for an undefined chunk, a cross-reference that leads nowhere, and a section that is not in the contents.
import { basename, dirname } from "node:path";
import { CodeActionKind, type Range } from "vscode-languageserver";
import type { Piece } from "../../../link/linked.ts";
import { quoted } from "../../../link/names.ts";
import { nearestName } from "../../../link/scope.ts";
import { isContentsFile } from "../../../load/contents/contents-file.ts";
import { stemOf } from "../../../load/document/targets.ts";
import { nameIn } from "../../../model/text.ts";
import { type Edit, rangeOn, type Span } from "../places.ts";
import type { Snapshot } from "../snapshot.ts";
import { firstSound, keepsProse, type Test } from "../trial.ts";
import { type Action, waysToAddChunk } from "./action.ts";
import { type ChunkName, chunkNamesIn, spanOfHeader, visibleFrom } from "./chunk-names.ts";
import { crossReferencesIn, listedSections, referencesOf, referentOf } from "./cross-references.ts";
import { spellingOf } from "./spelling.ts";

const fix = (title: string, edits: Action["edits"]): Action => ({ title, kind: CodeActionKind.QuickFix, edits });

/** For the faults on the lines of `range`. */
export async function quickFixesAt(snapshot: Snapshot, file: string, range: Range): Promise<Action[]> {
  const isNear = ({ range: { start } }: Span): boolean =>
    range.start.line <= start.line && start.line <= range.end.line;
  const { web } = snapshot.linked;
  const fixes = chunkNamesIn(snapshot, file)
    .filter((each) => isNear(each) && !each.definition)
    .flatMap((each) => (each.site ? forUndefined(snapshot, each, each.site.piece) : []));
  for (const reference of crossReferencesIn(snapshot, file).filter(isNear)) {
    if (await referentOf(snapshot, reference)) continue;
    const nearest = (await referencesOf(snapshot)).suggestion(reference.target, web);
    if (nearest) fixes.push(fix(`Change to //${nearest}//`, async () => [{ ...reference, newText: nearest }]));
  }
  const isUnlisted = isContentsFile(web.path) && file !== web.path && !snapshot.sources.includes(file);
  return isUnlisted ? [...fixes, listing(snapshot, file)] : fixes;
}

function forUndefined(snapshot: Snapshot, { name, file, range }: ChunkName, user: Piece): Action[] {
  const { linked } = snapshot;
  const isDefined: Test = (_, after) =>
    after.sectionsIn(file).some((section) => after.linked.find(name, section))
      ? undefined
      : "the chunk would still be undefined";
  const fixes: Action[] = [];
  const nearest = nearestName(
    name,
    visibleFrom(linked, user.section).map((each) => each.name),
  );
  if (nearest) fixes.push(fix(`Change to ${quoted(nearest)}`, async () => [{ file, range, newText: nearest }]));

  for (const {
    pieces: [piece],
  } of linked.definitions.filter((each) => each.name === name)) {
    const { webwide, use } = spellingOf(piece.section) ?? {};
    if (!webwide || !use) continue;
    const header = spanOfHeader(snapshot, piece);
    const { line, character } = header.range.end;
    const text = snapshot.lineOf(header.file, line + 1);
    const start = text.indexOf(use[1], character) + use[1].length;
    const edit = { file: header.file, range: rangeOn(line, start, text.length), newText: webwide(text.slice(start)) };
    const title = `Mark ${quoted(name)} in ${piece.section.title} as webwide`;
    fixes.push(fix(title, () => firstSound(snapshot, [[edit]], isDefined)));
  }

  const ways = waysToAddChunk(snapshot, user, name, []).map((edit) => [edit]);
  if (ways.length > 0)
    fixes.push(fix(`Define ${quoted(name)}`, () => firstSound(snapshot, ways, isDefined, keepsProse)));
  return fixes;
}

/** Below the last entry for a file in the same folder. */
function listing(snapshot: Snapshot, file: string): Action {
  const { path, folder } = snapshot.linked.web;
  const beside = crossReferencesIn(snapshot, path).findLast(
    ({ section }) => dirname(section?.file ?? "") === dirname(file),
  );
  const line = beside ? beside.range.start.line + 1 : (listedSections(snapshot).at(-1)?.position.line ?? 1);
  const above = snapshot.lineOf(path, line);
  const entryOf = (entry: string): Edit[] => [
    { file: path, range: rangeOn(line - 1, above.length), newText: `\n${/^\s*/.exec(above)?.[0]}${entry}` },
  ];
  const ways = [stemOf(file), basename(file), `"${stemOf(file)}" at "${nameIn(folder, file)}"`].map(entryOf);
  const isListed: Test = (_, after) => (after.sources.includes(file) ? undefined : "the contents would not find it");
  return fix(`List ${basename(file)} in ${basename(path)}`, () => firstSound(snapshot, ways, isListed));
}
