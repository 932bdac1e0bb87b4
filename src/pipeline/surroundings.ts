// Lets the site reach the files round a web, as far as a web is allowed to.
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { isWithin, type SourceFiles } from "../load/files.ts";
import { remember } from "../model/collections.ts";
import type { Project } from "../model/project.ts";
import type { Surroundings } from "../site/context.ts";

export function surroundingsOf(project: Project, files: SourceFiles): Surroundings {
  const repositories = new Map<string, string>();
  return {
    find(wanted) {
      const path = files.locate(wanted) ?? wanted;
      const size = sizeOfFile(path);
      if (size !== undefined && !isWithin(project.roots, path)) return "outside";
      // Noted even when it is missing, so that a live site sees it appear.
      if (!files.texts.has(path)) files.texts.set(path, undefined);
      return size === undefined ? undefined : { path, size };
    },
    read: (...given) => files.read(...given),
    repositoryOf: (folder) => remember(repositories, folder, () => repositoryAbove(folder) ?? "") || undefined,
  };
}

function sizeOfFile(path: string): number | undefined {
  try {
    const status = statSync(path, { throwIfNoEntry: false });
    return status?.isFile() ? status.size : undefined;
  } catch {
    return undefined;
  }
}

function repositoryAbove(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryAbove(dirname(folder));
}
