// Finds which of the files at a path, with no configuration to list them, are documents of another tool.
import { basename, join, sep } from "node:path";
import { leftOut } from "../../files/reach.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { configurationsIn } from "../../notations/config/find.ts";
import { inPathOrder } from "../../notations/config/globs.ts";
import { looksClassic } from "../../notations/inweb/evidence.ts";
import type { Notation, ProjectContext, RecognisedFile } from "../../notations/reader.ts";
import { notationOfName, notationsOfText } from "../../notations/recognise.ts";
import { contentsFileIn } from "../contents/contents-file.ts";
import {
  ambiguity,
  findNotation,
  hasInwebMarks,
  isInwebs,
  isMarkdownFile,
  languageInName,
} from "../document/choose-notation.ts";

/** The documents, or why they cannot be told. */
type Finding = RecognisedFile[] | Diagnostic;

/** A file, and every notation that it could be in. */
interface ExaminedFile {
  readonly file: string;
  readonly candidates: readonly Notation[];
}

const skippedFolders = /^(\..*|node_modules|Woven|Tangled)$/;
/** Markdown that a repository has whatever else it holds. */
const customary = /^(readme|licen[cs]e|copying|changelog|changes|news|todo|contributing|code_of_conduct)\b/i;
const mostExamined = { files: 200, bytes: 2 ** 21 };

/** Gives nothing when the path is no other tool's. */
export function findDocuments(path: string, asked: string | undefined, context: ProjectContext): Finding | undefined {
  const notation = findNotation(asked);
  if (context.files.stat(path)?.isDirectory())
    return notation ? documentsIn(path, notation, context) : documentsInFolder(path, context);
  const candidates = notation ? [notation] : candidatesFor(path, context.files);
  return candidates.every(isInwebs) ? undefined : decided([{ file: path, candidates }]);
}

function candidatesFor(file: string, files: SourceFiles): Notation[] {
  const name = basename(file);
  const text = (notationOfName(name) ? files.unrecorded() : files).read(file, []) ?? "";
  const named = notationOfName(name, { text, alone: true });
  if (named) return [named];
  const found = notationsOfText({ name, text }, isMarkdownFile(name));
  const isInweb = hasInwebMarks(file, text) || (found.length === 0 && isMarkdownFile(name) && languageInName(name));
  return isInweb ? [findNotation("markdowncode") as Notation] : found;
}

function decided(literate: readonly ExaminedFile[]): Finding {
  const unclear = literate.find(({ candidates }) => candidates.length > 1);
  if (unclear) return ambiguity(unclear.file, unclear.candidates);
  return literate.flatMap(({ file, candidates }) => candidates.map((notation) => ({ file, notation })));
}

/** The literate files nearest the top say whose folder it is. */
function documentsInFolder(folder: string, context: ProjectContext): Finding | undefined {
  const all = filesUnder(folder, context);
  const named = all.filter((file) => isMarkdownFile(file) || notationOfName(basename(file)));
  const scratch = context.files.unrecorded();
  const textOf = (file: string): string => scratch.read(file, []) ?? "";
  // `.w` is also the ending of troff's macros.
  const isForeign = (file: string): boolean =>
    /\.w$/i.test(file) && !/^@\*/m.test(textOf(file)) && !looksClassic(textOf(file));
  const examined = usable(named, false, context)
    .filter((file) => !isForeign(file))
    .map((file) => ({ file, candidates: candidatesFor(file, context.files) }));
  const plain = examined.filter(({ file, candidates }) => candidates.length === 0 && !customary.test(basename(file)));
  const marked = examined.filter(({ candidates }) => candidates.length > 0);
  // A README.org does not take a folder from its Markdown, but is a page among other Org files.
  const isProse = ({ file, candidates }: ExaminedFile): boolean => candidates[0]?.hasCode?.test(textOf(file)) === false;
  const coded = marked.filter((each) => !isProse(each));
  const isMarkdownSite = examined.some(({ candidates }) => candidates.length === 0);
  const keepsProse = coded.length > 0 ? coded.some(({ candidates }) => candidates[0]?.hasCode) : !isMarkdownSite;
  const kept = keepsProse ? marked : coded;
  const literate = kept.length + plain.length > 0 ? kept : recognisedByText(all, folder, context);

  const depthOf = ({ file }: ExaminedFile): number => file.slice(folder.length + 1).split(sep).length - 1;
  const top = literate.reduce((least, suspect) => Math.min(least, depthOf(suspect)), Infinity);
  const topmost = literate.filter((each) => depthOf(each) === top);
  const leading = [...new Set(topmost.flatMap(({ candidates }) => candidates))];
  if (leading.every(isInwebs)) return undefined;
  const claimsFolder = (notation: Notation): boolean => isInwebs(notation) || notation.fenceSignature !== undefined;
  if (leading.length > 1 && leading.some(claimsFolder)) return ambiguity(folder, leading);
  if (leading[0]?.fenceSignature) return documentsIn(folder, leading[0], context);

  const documents = literate.filter(({ candidates }) => !candidates.some(claimsFolder));
  // A few samples tucked away in a folder of documentation.
  return top > 0 && plain.length > documents.length ? undefined : decided(documents);
}

/** Working source files have no extension of their own. Those that turn out not to be documents are forgotten. */
function recognisedByText(all: readonly string[], folder: string, { files }: ProjectContext): ExaminedFile[] {
  const scratch = files.unrecorded();
  return all
    .filter((file) => [folder, join(folder, "src")].some((place) => file === join(place, basename(file))))
    .slice(0, mostExamined.files)
    .filter((file) => (files.stat(file)?.size ?? 0) <= mostExamined.bytes)
    .map((file) => ({ file, candidates: candidatesFor(file, scratch) }))
    .filter(({ candidates }) => candidates.length > 0);
}

function documentsIn(folder: string, notation: Notation, context: ProjectContext): Finding {
  const all = filesUnder(folder, context);
  const named = all.filter(
    (file) => notation.fileName?.test(basename(file)) ?? (notation.fenceSignature && isMarkdownFile(file)),
  );
  const marked = (): string[] =>
    recognisedByText(all, folder, context)
      .filter(({ candidates }) => candidates.includes(notation))
      .map(({ file }) => file);
  const found = (named.length > 0 ? usable(named, true, context) : marked()).map((file) => ({ file, notation }));
  return found.length > 0
    ? found
    : error(`there is no ${notation.name} document in this folder`, { file: folder }, "name the file itself");
}

/** Asked only of likely documents, so that git need not be asked about every file that a build has left. */
function usable(paths: readonly string[], isProgram: boolean, { files, diagnostics }: ProjectContext): string[] {
  return paths.filter((path) => {
    const barrier = files.barrierTo(path);
    if (!barrier) return true;
    // Markdown may be mere notes, until the folder is known to be a program.
    if (isProgram || !isMarkdownFile(path)) diagnostics.push(leftOut("this document", barrier, { file: path }));
    return false;
  });
}

/** Leaves out hidden files, and subfolders that are projects in their own right. */
function filesUnder(top: string, { files }: ProjectContext): string[] {
  const found: string[] = [];
  const waiting = [top];
  for (const folder of waiting) {
    files.folders.add(folder);
    for (const entry of files.list(folder).filter(({ name }) => !skippedFolders.test(name))) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && files.barrierTo(path)) continue;
      if (!entry.isDirectory()) {
        if (entry.isFile() || files.stat(path)?.isFile()) found.push(path);
      } else if (!contentsFileIn(path, files) && configurationsIn(path, files).length === 0) waiting.push(path);
    }
  }
  return inPathOrder(found);
}
