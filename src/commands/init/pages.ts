// Fits the Pages workflow to the repository that a web is in, and says what is left to do by hand.

import { join, resolve, sep } from "node:path";
import { defaultBranchOf } from "../../files/branches.ts";
import { foldersUpFrom } from "../../files/paths.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { nameIn } from "../../model/text.ts";
import { sourceVariable, workflowText } from "./workflow.ts";

export interface PagesSetUp {
  /** Absolute. */
  readonly path: string;
  readonly text: string;
  readonly stillNeeded: readonly string[];
}

const packageName = "weave-literate";

/** `web` is a file or a folder, and `folder` the one that it is or is in. */
export function pagesSetUp(web: string, folder: string, notation: string | undefined, files: SourceFiles): PagesSetUp {
  const above = foldersUpFrom(folder);
  const repository = files.repositoryOf(folder);
  const top = repository ?? folder;
  const fromTop = (path: string): string => nameIn(top, path);
  const user = above.slice(0, above.indexOf(top) + 1).find((candidate) => dependsOnUs(candidate, top, files));
  const branch = defaultBranchOf(top) ?? "main";
  const stillNeeded = [
    ...(repository ? [] : [`Make this folder a repository (git init -b ${branch}), and add its GitHub remote.`]),
    'On GitHub, in Settings > Pages, set the source to "GitHub Actions".',
    user
      ? `Commit package.json and its lock file: the workflow installs ${packageName} from them.`
      : `weave is not on the npm registry. In Settings > Secrets and variables > Actions > Variables, set ${sourceVariable} to the git URL of its repository (git+https://...).`,
    `Commit the workflow, and push to ${branch}.`,
  ];
  const text = workflowText({ web: fromTop(web), branch, notation, packageFolder: user && fromTop(user) });
  return { path: join(top, ".github", "workflows", "pages.yml"), text, stillNeeded };
}

/** A dependency on a path outside the repository is of no use to a runner. */
function dependsOnUs(folder: string, top: string, files: SourceFiles): boolean {
  try {
    const { dependencies, devDependencies } = JSON.parse(files.readSettings(join(folder, "package.json"), []) ?? "");
    const source: unknown = devDependencies?.[packageName] ?? dependencies?.[packageName];
    if (typeof source !== "string" || source.startsWith("git+file:")) return false;
    return !source.startsWith("file:") || resolve(folder, source.slice("file:".length)).startsWith(top + sep);
  } catch {
    return false;
  }
}
