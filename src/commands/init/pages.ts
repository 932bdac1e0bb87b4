// Fits the Pages workflow to the repository that a web is in, and says what is left to do by hand.

import { join } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import { nameIn } from "../../model/text.ts";
import { installationFor, packageName } from "./installation.ts";
import { sourceVariable, workflowText } from "./workflow.ts";

export interface PagesSetUp {
  /** Absolute. */
  readonly path: string;
  readonly text: string;
  readonly stillNeeded: readonly string[];
}

/** `web` is a file or a folder, and `folder` the one that it is or is in. */
export function pagesSetUp(web: string, folder: string, notation: string | undefined, files: SourceFiles): PagesSetUp {
  const repository = files.repositoryOf(folder);
  const top = repository ?? folder;
  const fromTop = (path: string): string => nameIn(top, path);
  const found = installationFor(folder, top, files);
  const installation = found && { ...found, root: fromTop(found.root), user: fromTop(found.user) };
  const branch = files.defaultBranchOf(top) ?? "main";
  const stillNeeded = [
    ...(repository ? [] : [`Make this folder a repository (git init -b ${branch}), and add its GitHub remote.`]),
    'On GitHub, in Settings > Pages, set the source to "GitHub Actions".',
    installation
      ? `Commit package.json and its lock file: the workflow installs ${packageName} from them.`
      : `weave is not on the npm registry. In Settings > Secrets and variables > Actions > Variables, set ${sourceVariable} to the git URL of its repository (git+https://...).`,
    `Commit the workflow, and push to ${branch}.`,
  ];
  const text = workflowText({ web: fromTop(web), branch, notation, installation });
  return { path: join(top, ".github", "workflows", "pages.yml"), text, stillNeeded };
}
