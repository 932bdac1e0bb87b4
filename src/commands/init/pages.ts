// Fits the Pages workflow to the repository that a web is in, and says what is left to do by hand.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve, sep } from "node:path";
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
export function pagesSetUp(web: string, folder: string, notation: string | undefined): PagesSetUp {
  const above = foldersAbove(folder);
  const repository = above.find((candidate) => existsSync(join(candidate, ".git")));
  const top = repository ?? folder;
  const fromTop = (path: string): string => nameIn(top, path);
  const user = above.slice(0, above.indexOf(top) + 1).find((candidate) => dependsOnUs(candidate, top));
  const branch = defaultBranchOf(top);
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

function foldersAbove(folder: string): string[] {
  const folders = [folder];
  for (let path = folder; path !== dirname(path); path = dirname(path)) folders.push(dirname(path));
  return folders;
}

/** A dependency on a path outside the repository is of no use to a runner. */
function dependsOnUs(folder: string, top: string): boolean {
  try {
    const { dependencies, devDependencies } = JSON.parse(textOf(folder, "package.json"));
    const source: unknown = devDependencies?.[packageName] ?? dependencies?.[packageName];
    if (typeof source !== "string" || source.startsWith("git+file:")) return false;
    return !source.startsWith("file:") || resolve(folder, source.slice("file:".length)).startsWith(top + sep);
  } catch {
    return false;
  }
}

/** The one that origin is known to have, or else the one that is checked out. */
function defaultBranchOf(top: string): string {
  const heads = textOf(top, ".git/refs/remotes/origin/HEAD") + textOf(top, ".git/HEAD");
  return /^ref: refs\/(?:remotes\/origin|heads)\/([^.\s]\S*)/m.exec(heads)?.[1] ?? "main";
}

function textOf(folder: string, name: string): string {
  return existsSync(join(folder, name)) ? readFileSync(join(folder, name), "utf8") : "";
}
