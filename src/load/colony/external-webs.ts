// Finds the colony that a web belongs to, and what commentary needs to know of the webs that are not being built.
import { dirname } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { asWarning, type Diagnostic } from "../../model/diagnostic.ts";
import type { Neighbour } from "../../model/project.ts";
import { contentsFileIn, isContentsFile, readContents } from "../contents/contents-file.ts";
import { type FileLine, positionedLines } from "../contents/declarations.ts";
import { namingOf } from "../contents/index.ts";
import { namePages } from "../document/page-names.ts";
import { type Colony, colonyFileIn, type ListedMember, readColony } from "./colony-file.ts";

/** The nearest colony above a web that has it as a member. Faults elsewhere in that file are not this web's. */
export function colonyAbove(
  path: string,
  files: SourceFiles,
  diagnostics: Diagnostic[],
): { colony: Colony; listing: ListedMember } | undefined {
  const own = webPlace(path, files);
  for (const folder of foldersUpFrom(path)) {
    const file = colonyFileIn(folder, files);
    if (!file) continue;
    const isOwn = (member: ListedMember): boolean => !member.inline && webPlace(member.path, files) === own;
    if (!files.reaches(folder)) {
      if (!readColony(file, SourceFiles.around(folder), [])?.members.some(isOwn)) continue;
      files.admit(folder);
    }
    const faults: Diagnostic[] = [];
    const colony = readColony(file, files, faults);
    const listing = colony?.members.find(isOwn);
    if (!colony || !listing) continue;
    for (const fault of faults) diagnostics.push(asWarning(fault));
    return { colony, listing };
  }
  return undefined;
}

function webPlace(path: string, files: SourceFiles): string {
  return files.realPath(isContentsFile(path) ? dirname(path) : path).normalize();
}

/** Reads its contents and nothing else. One that is not there has no sections, and that is no fault. */
export function neighbourOf(listing: ListedMember, colony: Colony, files: SourceFiles): Neighbour {
  const { name } = listing;
  const lines = contentsLines(listing, files);
  if (!lines) return { name, sections: [] };
  const contents = readContents(lines, []);
  const chapters = contents.chapters.map(({ mark, sections }) => ({
    mark,
    requests: sections.map(({ title, abbreviation }) => ({ title, chosen: abbreviation })),
  }));
  const { sequentialSections } = { ...colony.conventions, ...contents.conventions };
  const pages = namePages(chapters, namingOf(contents, sequentialSections));
  const sections = chapters
    .flatMap(({ requests }) => requests)
    .map(({ title }, at) => ({ title, page: pages[at] ?? "" }));
  return { name, title: contents.metadata.get("title"), url: contents.metadata.get("site url"), sections };
}

function contentsLines({ inline, path }: ListedMember, files: SourceFiles): readonly FileLine[] | undefined {
  if (inline) return inline.type === "web" ? inline.body : undefined;
  const file = isContentsFile(path) && files.stat(path) ? path : contentsFileIn(path, files);
  // Of a web beyond reach, only the contents are read, and only for the addresses of its pages.
  const gate = file && !files.reaches(file) && isContentsFile(files.realPath(file)) ? SourceFiles.around(file) : files;
  const text = file && gate.read(file, []);
  return file && text ? positionedLines(file, text) : undefined;
}
