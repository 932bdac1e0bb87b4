// Finds the module that an `Import:` names.
import { basename, dirname, join, relative, resolve } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import { explain } from "../../files/reach.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";
import type { LoadContext } from "../context.ts";
import { contentsFileIn, type ListedName } from "./contents-file.ts";

/** Gives the module's contents file. `importers` are the folders of the importing web and of those importing it. */
export function findModule(
  { name, position }: ListedName,
  importers: readonly string[],
  context: LoadContext,
): string | undefined {
  const { files, options, diagnostics } = context;
  const places = [...new Set(placesFor(name, importers, context))];
  const fault = options.pagesOnly ? warning : error;
  let refused: Diagnostic | undefined;
  for (const place of places) {
    const folder = files.locate(place);
    const contents = folder && contentsFileIn(folder, files);
    if (!contents) continue;
    if (isInwebsOwn(name) && basename(files.realPath(folder)) === `${name}-module`) files.admitModule(folder);
    if (!files.reaches(folder) && isLooseNeighbour(folder, name, importers[0] ?? "", files)) files.admitModule(folder);
    const barrier = files.barrierTo(contents);
    if (!barrier) return contents;
    const hint = `found it in ${relative(dirname(position.file), folder)}; to use it, name that folder with --import-from`;
    refused ??= fault(`the module "${name}" ${explain(barrier).reason}`, position, hint);
  }
  if (refused) {
    diagnostics.push(refused);
    return undefined;
  }
  const near = places.slice(0, 2 * importers.length + (options.importFrom?.length ?? 0));
  for (const place of near) files.expect(join(place, "Contents.w"));
  const list = near.map((place) => relative(dirname(position.file), place)).join(", ");
  const hint = `looked for a contents file in ${list}, in the colony and in a neighbouring inweb folder\nname the folder that holds it with --import-from`;
  diagnostics.push(fault(`cannot find the module "${name}"`, position, hint));
  return undefined;
}

function placesFor(name: string, importers: readonly string[], { options, colony }: LoadContext): string[] {
  const path = `${name.replace(/-module\/?$/, "")}-module`;
  const named = options.importFrom?.map((folder) => resolve(folder)) ?? [];
  const listed =
    colony?.members.map((member) => member.path).filter((place) => basename(place) === basename(path)) ?? [];
  const nearby = importers.flatMap((folder) => [folder, dirname(folder)]);
  const above = foldersUpFrom(importers[0] ?? "").slice(0, farthestUp);
  const plain = [...nearby, ...named].map((folder) => resolve(folder, name));
  const distant = isInwebsOwn(name) ? [...above, ...above.map((folder) => join(folder, "inweb"))] : [];
  return [
    ...[...nearby, ...named].map((folder) => resolve(folder, path)),
    ...named.filter((folder) => basename(folder) === basename(path)),
    ...listed,
    ...[...(colony ? [colony.folder] : []), ...distant].map((folder) => resolve(folder, path)),
    ...plain.filter((place) => !importers.includes(place)),
  ];
}

/** Outside git nothing else marks a project's extent, so a web may import the one beside it, by its bare name. */
function isLooseNeighbour(module: string, name: string, importer: string, files: SourceFiles): boolean {
  const beside = join(dirname(files.realPath(importer)), basename(module));
  return /^[^./\\][^/\\]*$/.test(name) && !files.repositoryOf(importer) && files.realPath(module) === beside;
}

/** Inweb keeps these two libraries within itself, so they are the only modules that are taken from beyond reach. */
function isInwebsOwn(name: string): boolean {
  return name === "foundation" || name === "literate";
}

const farthestUp = 5;
