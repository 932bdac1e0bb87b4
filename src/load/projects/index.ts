// Projects of other tools, which list their documents in a config file or simply keep them in a folder.
import { basename, dirname, join, sep } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { type Diagnostic, error, isError } from "../../model/diagnostic.ts";
import { chunksOf, sourceAt } from "../../notations/config/documents.ts";
import { configurationsIn } from "../../notations/config/find.ts";
import type { OtherProject, ProjectContext, ProjectDocument, RecognisedFile, Tool } from "../../notations/reader.ts";
import { ambiguity } from "../document/choose-notation.ts";
import { inReadingOrder } from "../folder/name-order.ts";
import { findDocuments } from "./find-documents.ts";
import { withTargetsPlaced } from "./outside-targets.ts";
import { readUnconfigured } from "./unconfigured.ts";

/**
 * Reads a file or folder that has no contents file as a project of another tool. Gives nothing when it is
 * none of theirs, which leaves Inweb's single-file webs and folders of plain Markdown.
 */
export async function readOtherProject(
  path: string,
  notation: string | undefined,
  context: ProjectContext,
): Promise<OtherProject | undefined> {
  const { files, diagnostics } = context;
  const folder = files.stat(path)?.isDirectory() ? path : dirname(path);
  const refused = (fault: Diagnostic): OtherProject => {
    diagnostics.push(fault);
    return { folder, tangleFolder: join(folder, "Tangled"), documents: [], copies: [] };
  };

  const nearest = nearestConfigurations(folder, notation, context);
  const meant = nearest.filter(({ file }) => file === path || dirname(file) === path);
  const rivals = meant.map((each) => each.notation);
  if (rivals.length > 1) return refused(ambiguity(path, rivals));
  const configuration = meant[0] ?? (await projectAround(path, nearest, context));
  if (configuration) return readConfigured(configuration, context);

  const found = findDocuments(path, notation, context);
  if (!found) return undefined;
  if ("severity" in found) return refused(found);
  const [first] = found;
  const own = nearest.find((each) => each.notation === first?.notation && files.reaches(each.file));
  const tool = first && (await first.notation.config?.open(own ? dirname(own.file) : folder, own?.file, context));
  if (!first || !tool)
    return finished(withTargetsPlaced(await readUnconfigured(found, folder, context), files), context);
  const inputs = found.map(({ file }) => file);
  return finished(
    { ...tool, documents: await readAll(tool, first.notation.name, inputs, context), copies: [] },
    context,
  );
}

/** Looks no higher than the top of a git repository. Outside one, what it finds may be beyond reach. */
function nearestConfigurations(
  folder: string,
  notation: string | undefined,
  { files }: ProjectContext,
): RecognisedFile[] {
  for (const above of foldersUpFrom(folder)) {
    if (!files.reaches(above) && files.repositoryOf(folder)) break;
    const found = configurationsIn(above, gateFor(above, files));
    const wanted = found.filter((each) => !notation || each.notation.name === notation);
    if (wanted.length > 0) return wanted;
  }
  return [];
}

/** As with a colony, a folder above the web is looked at apart, until it is seen to claim the web. */
function gateFor(folder: string, files: SourceFiles): SourceFiles {
  return files.reaches(folder) ? files : SourceFiles.around(folder);
}

/** Part of a project means the whole, since a file tangled from only some of its documents would be wrong. */
async function projectAround(
  path: string,
  nearest: readonly RecognisedFile[],
  { files }: ProjectContext,
): Promise<RecognisedFile | undefined> {
  for (const configuration of nearest) {
    const top = dirname(configuration.file);
    const trial = { files: gateFor(top, files).unrecorded(), diagnostics: [] };
    const { documents } = await readConfigured(configuration, trial);
    if (!documents.some((each) => (each.file + sep).startsWith(path + sep) && chunksOf(each).length > 0)) continue;
    if (!files.reaches(top)) files.admit(top);
    return configuration;
  }
  return undefined;
}

async function readConfigured({ notation, file }: RecognisedFile, context: ProjectContext): Promise<OtherProject> {
  const before = context.diagnostics.length;
  const tool = (await notation.config?.open(dirname(file), file, context)) as Tool;
  const isSound = (): boolean => !context.diagnostics.slice(before).some(isError);
  const inputs = isSound() ? await tool.inputs() : [];
  if (inputs.length === 0 && isSound()) {
    context.diagnostics.push(error(`${basename(file)} names no document that exists`, { file }, "check its patterns"));
  }
  const documents = await readAll(tool, notation.name, inputs, context);
  return finished({ ...tool, documents, copies: (await tool.copies?.()) ?? [] }, context);
}

async function readAll(tool: Tool, notation: string, inputs: string[], context: ProjectContext) {
  const documents: ProjectDocument[] = [];
  const waiting = new Set(inputs);
  for (const file of waiting) {
    const source = sourceAt(file, tool.folder, context);
    if (source) documents.push({ file, notation, reading: await tool.read(source, (next) => waiting.add(next)) });
  }
  return tool.settle(documents);
}

/** A file that another document tangles to is no document, though it may well look like one. */
function finished(
  { folder, tangleFolder, documents, copies, listsInOrder = false }: OtherProject,
  context: ProjectContext,
): OtherProject {
  const outputs = new Set<string>();
  for (const document of documents) {
    for (const { target } of chunksOf(document)) if (target) outputs.add(join(tangleFolder, target.path));
  }
  const isOutput = (document: ProjectDocument): boolean =>
    outputs.has(document.file) && chunksOf(document).length === 0;
  for (const { file } of documents.filter(isOutput)) context.files.texts.delete(file);
  const sources = documents.filter((each) => !isOutput(each));
  const tangleOrder = sources.map(({ file }) => file);
  return { folder, tangleFolder, tangleOrder, copies, listsInOrder, documents: inReadingOrder(sources, listsInOrder) };
}
