// Lets the site reach the files round a web, as far as a web is allowed to.
import { isWithin, repositoryAbove, type SourceFiles, statOf } from "../files/source-files.ts";
import { remember } from "../model/collections.ts";
import type { Project } from "../model/project.ts";
import type { Surroundings } from "./context.ts";

export function surroundingsOf(project: Project, files: SourceFiles): Surroundings {
  const repositories = new Map<string, string>();
  return {
    find(wanted) {
      const path = files.locate(wanted) ?? wanted;
      const found = statOf(path);
      if (found?.isDirectory() && isWithin(project.roots, path)) return "folder";
      const size = found?.isFile() ? found.size : undefined;
      if (size !== undefined && !isWithin(project.roots, path)) return "outside";
      // Noted even when it is missing, so that a live site sees it appear.
      if (!files.texts.has(path)) files.texts.set(path, undefined);
      return size === undefined ? undefined : { path, size };
    },
    read: (...given) => files.read(...given),
    repositoryOf: (folder) => remember(repositories, folder, () => repositoryAbove(folder) ?? "") || undefined,
  };
}
