// Places the targets that a document names by a path that leaves its folder, as Org's often do.
import { resolve } from "node:path";
import { foldersUpFrom, isUnder } from "../../files/paths.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { nameIn } from "../../model/text.ts";
import { chunksOf, withChunks } from "../../notations/config/documents.ts";
import type { OtherProject } from "../../notations/reader.ts";

/** One that is still in the project becomes an ordinary target, of a tangle folder high enough to hold it. */
export function withTargetsPlaced(project: OtherProject, files: SourceFiles): OtherProject {
  const { documents, tangleFolder: usual } = project;
  const leaving = documents
    .flatMap(chunksOf)
    .flatMap(({ target }) => (target?.outside === "elsewhere" ? target.path : []));
  const reached = new Set(leaving.filter((path) => files.reaches(resolve(usual, path))));
  if (reached.size === 0) return project;
  const holdsAll = (folder: string): boolean => [...reached].every((path) => isUnder(folder, resolve(usual, path)));
  const tangleFolder = foldersUpFrom(usual).find(holdsAll) ?? usual;
  if (!files.reaches(tangleFolder)) return project;
  const placed = documents.map((document) =>
    withChunks(document, (chunk) => {
      const { target } = chunk;
      if (!target || (target.outside && !reached.has(target.path))) return chunk;
      return {
        ...chunk,
        target: { ...target, outside: undefined, path: nameIn(tangleFolder, resolve(usual, target.path)) },
      };
    }),
  );
  return { ...project, tangleFolder, documents: placed };
}
