// The default branch of a repository, from git's own files, so that no build has to start git for it.
import { join } from "node:path";
import { statOf, textIfAny } from "./disk.ts";
import { askGit, recordsOf } from "./git.ts";

const customary = ["main", "master", "trunk"];

/**
 * The one that origin is known to have. Failing that, a branch with a customary name, at origin or else here,
 * and last the one that the main work tree has checked out.
 */
export function defaultBranchOf(top: string): string | undefined {
  const { shared } = recordsOf(top);
  const refs = statOf(join(shared, "reftable")) ? refsFromGit(top) : refsInFiles(shared);
  const branchAt = (name: string, prefix: string): string | undefined => {
    const target = refs.targetOf(name);
    return target?.startsWith(prefix) ? target.slice(prefix.length) : undefined;
  };
  const current = branchAt("HEAD", "refs/heads/");
  const likely = [...customary.filter((name) => name === current), ...customary];
  return (
    branchAt("refs/remotes/origin/HEAD", "refs/remotes/origin/") ??
    likely.find((name) => refs.has(`refs/remotes/origin/${name}`)) ??
    likely.find((name) => refs.has(`refs/heads/${name}`)) ??
    current
  );
}

interface Refs {
  has(name: string): boolean;
  targetOf(symbolic: string): string | undefined;
}

function refsInFiles(records: string): Refs {
  const packed = textIfAny(join(records, "packed-refs"));
  return {
    has: (name) => packed.includes(` ${name}\n`) || statOf(join(records, name))?.isFile() === true,
    targetOf: (name) => /^ref: (\S+)/.exec(textIfAny(join(records, name)))?.[1],
  };
}

/** The newer way of storing them is binary. */
function refsFromGit(top: string): Refs {
  const fullName = (name: string): string | undefined =>
    askGit(top, ["rev-parse", "--verify", "--quiet", "--symbolic-full-name", name])?.toString().trim() || undefined;
  return {
    has: (name) => fullName(name) !== undefined,
    targetOf: (name) => fullName(name === "HEAD" ? "main-worktree/HEAD" : name),
  };
}
