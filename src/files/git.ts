// Asks git about a repository that may be a stranger's.
import { spawnSync } from "node:child_process";
import { dirname, join, resolve } from "node:path";
import { textIfAny } from "./disk.ts";
import { note } from "./journal.ts";

/** These only read. They run no hook, filter or other program that a repository names, once its monitor is off. */
type Query = "cat-file" | "check-ignore" | "config" | "ls-files" | "ls-tree" | "rev-list" | "rev-parse";

/** Set for a hook, these describe the repository of the hook, which may be another. */
const ofAnotherRepository = /^GIT_(INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY|PREFIX|\w+_PATHSPECS)$/;
/** A repository can make git wait for ever, by naming a pipe as one of its files. */
const patienceMs = 20_000;

/**
 * What git prints, which is empty if it finds nothing. Gives nothing if git is missing or fails.
 * `tree` is the folder whose files git is to take for the repository's.
 */
export function askGit(
  top: string,
  [query, ...words]: readonly [Query, ...string[]],
  { input, tree = top }: { readonly input?: string; readonly tree?: string } = {},
): Buffer | undefined {
  const inherited = Object.entries(process.env).filter(([name]) => !ofAnotherRepository.test(name));
  const env = { ...Object.fromEntries(inherited), GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "none" };
  const place = ["-C", tree, `--git-dir=${join(top, ".git")}`, `--work-tree=${tree}`];
  const literal = query === "check-ignore" ? [] : ["--literal-pathspecs"];
  const { status, stdout } = spawnSync("git", [...place, ...literal, "-c", "core.fsmonitor=", query, ...words], {
    // Windows looks for a program in the working folder first.
    cwd: dirname(process.execPath),
    env,
    input,
    maxBuffer: 2 ** 30,
    timeout: patienceMs,
  });
  const printed = status === 0 || status === 1 ? stdout : undefined;
  note("git", JSON.stringify([top, [query, ...words], { input, tree }]), () => `${printed}`);
  return printed;
}

/** Repeats a question from the journal. */
export function askGitAgain(question: string): string {
  return `${askGit(...(JSON.parse(question) as Parameters<typeof askGit>))}`;
}

/** Where a repository keeps its records: those of this work tree, and those that all its work trees share. */
export function recordsOf(top: string): { readonly own: string; readonly shared: string } {
  const own = resolve(top, /^gitdir: (.+)/.exec(textIfAny(join(top, ".git")))?.[1] ?? ".git");
  return { own, shared: resolve(own, textIfAny(join(own, "commondir")).trim()) };
}
