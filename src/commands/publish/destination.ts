// Finds the branch to publish to, and makes sure that it holds no source.

import { realPath } from "../../files/disk.ts";
import { nameIn } from "../../model/text.ts";
import { type Git, Refusal } from "./git.ts";

/** The last line of each commit that we make. */
export const signature = "Published-by: weave";

export interface PagesBranch {
  readonly remote: string;
  readonly branch: string;
  /** The address that the remote pushes to, as it is configured, and as git rewrites it. */
  readonly urls: readonly string[];
  /** The commit that the branch has on the remote, now fetched. Absent for a new branch. */
  readonly tip?: string;
}

const chooseAnother = "Publishing replaces all that a branch holds. Name another with --branch, such as gh-pages.";

/** `sources` are absolute paths that tell a branch of source from one of pages. */
export function findDestination(git: Git, wanted: Omit<PagesBranch, "urls">, sources: readonly string[]): PagesBranch {
  const { remote, branch } = wanted;
  const ref = `refs/heads/${branch}`;
  const urls = urlsOf(git, remote);
  if (/^-|^(HEAD|@)$|^refs\//.test(branch) || git.ask("check-ref-format", ref) === undefined) {
    throw new Refusal(`"${branch}" is not a name that a branch can have`);
  }
  if (git.ask("symbolic-ref", "--quiet", "HEAD") === ref) {
    throw new Refusal(`"${branch}" is the current branch`, chooseAnother);
  }

  // A remote may fetch from one repository and push to another.
  const pushUrl = urls.at(-1) ?? "";
  const source = pushUrl === git.ask("remote", "get-url", "--", remote) ? remote : pushUrl;
  const listing = git.demand(`reach the remote "${remote}"`, ["ls-remote", "--symref", "--", source, "HEAD", ref]);
  const entries = listing.split("\n").map((line) => line.split("\t"));
  const tip = entries.find(([id, name]) => name === ref && !id?.startsWith("ref:"))?.[0];
  if (tip)
    git.demand(`fetch "${branch}"`, ["fetch", "--quiet", "--no-tags", "--no-recurse-submodules", "--", source, ref]);

  // The first branch pushed to an empty repository becomes its default, even if that was our own doing.
  const isOurs = tip && git.ask("cat-file", "commit", tip)?.endsWith(`\n${signature}`);
  const isDefault = entries.some(([target, name]) => name === "HEAD" && target === `ref: ${ref}`);
  if (isDefault && !isOurs) throw new Refusal(`"${branch}" is the default branch of "${remote}"`, chooseAnother);
  const paths = sources.map((path) => nameIn(realPath(git.folder), realPath(path)));
  if ([tip, ref].some((commit) => commit && paths.some((path) => git.ask("cat-file", "-t", `${commit}:${path}`)))) {
    throw new Refusal(`the branch "${branch}" holds the source of the web`, chooseAnother);
  }
  return { remote, branch, urls, tip };
}

function urlsOf(git: Git, remote: string): string[] {
  const remotes = git.demand("list the remotes", ["remote"]).split("\n").filter(Boolean);
  if (!remotes.includes(remote)) {
    const others = remotes.length > 0 ? `, or choose with --remote from: ${remotes.join(", ")}` : "";
    throw new Refusal(`the repository has no remote "${remote}"`, `Run git remote add ${remote} URL${others}.`);
  }
  const first = (key: string): string | undefined =>
    git.ask("config", "--get-all", `remote.${remote}.${key}`)?.split("\n")[0];
  return [first("pushurl") ?? first("url") ?? "", git.ask("remote", "get-url", "--push", "--", remote) ?? ""];
}
