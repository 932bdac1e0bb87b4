// Stores a site in git as a tree, without an index or a working tree, and so untouched by ignore rules and filters.
import type { OutputFile } from "../../model/output.ts";
import { bytesOf } from "../../output/content.ts";
import type { Git } from "./git.ts";

/** `git fast-import` only makes trees for commits, and commits on branches. Resetting this one leaves no trace of it. */
const scratchBranch = "refs/weave/scratch";

/** Gives the id of the tree. Of two files with one path, the later counts. */
export function storeTree(git: Git, files: readonly OutputFile[]): string {
  const parts: Buffer[] = [Buffer.from(`commit ${scratchBranch}\nmark :1\ncommitter <> 0 +0000\ndata 0\n`)];
  for (const { path, content } of files) {
    const bytes = bytesOf(content);
    parts.push(Buffer.from(`M 100644 inline ${quotedPath(path)}\ndata ${bytes.length}\n`), bytes);
  }
  parts.push(Buffer.from(`\nget-mark :1\nreset ${scratchBranch}\n\ndone\n`));
  const commit = git.demand("store the site in git", ["fast-import", "--quiet", "--done"], Buffer.concat(parts));
  return git.demand("store the site in git", ["rev-parse", `${commit}^{tree}`]);
}

function quotedPath(path: string): string {
  return `"${path.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}
