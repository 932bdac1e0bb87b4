// Finds the webs that a file in an editor may be a part of.
import { basename, dirname, join } from "node:path";
import { foldersUpFrom, isUnder } from "../../files/paths.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { isColonyFile } from "../../load/colony/colony-file.ts";
import { contentsFileIn, isContentsFile } from "../../load/contents/contents-file.ts";
import { hasInwebMarks, isMarkdownFile, languageInName } from "../../load/document/choose-notation.ts";
import { configurationsIn } from "../../notations/config/find.ts";
import { notationOfName, notationsOfText } from "../../notations/recognise.ts";

/** A folder of thousands of pages is not read through in search of one with chunks. */
const mostNeighboursRead = 200;

export interface Surroundings {
  /** The editor's workspace. */
  readonly folders: readonly string[];
  /** The webs that its settings list. */
  readonly named: readonly string[];
}

interface Candidate {
  readonly path: string;
  /** Set for a folder that nothing declares to be a web. */
  readonly isGuess?: boolean;
}

/** The likeliest first. Markdown without chunks has none, unless a contents or config file lies above it. */
export function* possibleWebsOf(file: string, text: string, workspace: Surroundings): Generator<Candidate> {
  for (const path of workspace.named) yield { path };
  if (isColonyFile(file)) return;
  if (isContentsFile(file)) return yield { path: file };
  const folders = foldersUpFrom(dirname(file));
  for (const folder of folders) {
    const files = SourceFiles.around(folder);
    const contents = contentsFileIn(folder, files);
    if (contents) yield { path: contents };
    else if (configurationsIn(folder, files).length > 0) yield { path: folder };
    if (files.repositoryOf(folder) === folder) break;
  }
  if (isNamedForItsProgram(file)) return yield { path: file };
  if (!isLiterate(file, text)) return;

  const inWorkspace = folders.filter(
    (folder, at) => at === 0 || workspace.folders.some((root) => isUnder(root, folder)),
  );
  const gap = inWorkspace.findIndex((folder, at) => at > 0 && !hasDocumentBesides(file, folder));
  const [own, ...above] = gap < 0 ? inWorkspace : inWorkspace.slice(0, gap);
  for (const path of above.reverse()) yield { path, isGuess: true };
  if (own && hasDocumentBesides(file, own)) yield { path: own, isGuess: true };
  yield { path: file };
}

/** As `sort.py.md` is. */
function isNamedForItsProgram(file: string): boolean {
  return isMarkdownFile(file) && languageInName(basename(file)) !== undefined && !notationOfName(file);
}

function isLiterate(file: string, text: string): boolean {
  const name = basename(file);
  const named = notationOfName(name);
  if (named) return named.hasCode?.test(text) ?? true;
  return hasInwebMarks(file, text) || notationsOfText({ name, text }, isMarkdownFile(name)).length > 0;
}

function hasDocumentBesides(file: string, folder: string): boolean {
  const files = SourceFiles.around(folder);
  return files
    .list(folder)
    .map(({ name }) => join(folder, name))
    .filter((other) => other !== file && !isNamedForItsProgram(other))
    .filter((other) => isMarkdownFile(other) || notationOfName(basename(other)))
    .slice(0, mostNeighboursRead)
    .some((other) => isLiterate(other, files.read(other, []) ?? ""));
}
