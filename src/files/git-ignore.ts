// Which files git ignores. Git has the last word, but is asked only about a folder in which a pattern may match.
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { remember } from "../model/collections.ts";
import { nameIn } from "../model/text.ts";
import { entriesOf, repositoryAbove, statOf, textIfAny } from "./disk.ts";
import { askGit, recordsOf } from "./git.ts";
import { type MayIgnore, mayIgnoreFrom } from "./ignore-patterns.ts";
import { foldersUpFrom, isUnder } from "./paths.ts";

/** `partly` is an ignored folder that holds tracked files. */
type Verdict = "kept" | "partly" | "ignored";

/** A repository, and the folder that counts as its top. */
interface WorkTree {
  readonly top: string;
  readonly tree: string;
}

interface Folder {
  readonly verdict: Verdict;
  readonly workTree?: WorkTree;
  readonly matchers: readonly MayIgnore[];
}

/** All paths are real ones. Answers are kept, so one of these serves one load. */
export class GitIgnore {
  readonly #isNamed: (folder: string) => boolean;
  readonly #folders = new Map<string, Folder>();
  readonly #answers = new Map<string, ReadonlyMap<string, Verdict> | "unknown">();

  /** A folder that the user names is wanted even if it is ignored. Only the patterns within it then count. */
  constructor(isNamed: (folder: string) => boolean) {
    this.#isNamed = isNamed;
  }

  ignores(path: string): boolean {
    // From the top down, so that depth costs no call stack.
    if (!this.#folders.has(dirname(path))) for (const above of foldersUpFrom(dirname(path)).reverse()) this.#at(above);
    return this.#verdictOn(path) === "ignored";
  }

  #at(path: string): Folder {
    return remember(this.#folders, path, () => {
      const verdict = this.#verdictOn(path);
      const isFresh = verdict === "ignored" && this.#isNamed(path);
      if (verdict === "ignored" && !isFresh) return { verdict, matchers: [] };
      const top = isFresh ? repositoryAbove(path) : statOf(join(path, ".git")) && path;
      const outer: Folder | undefined = top
        ? { verdict: "kept", workTree: { top, tree: path }, matchers: matchersIn(listsOf(top)) }
        : this.#folders.get(dirname(path));
      if (!outer?.workTree) return { verdict, matchers: [] };
      const matchers = [...outer.matchers, ...matchersIn([join(path, ".gitignore")])];
      return { verdict: top ? "kept" : verdict, workTree: outer.workTree, matchers };
    });
  }

  #verdictOn(path: string): Verdict {
    const parent = dirname(path);
    const folder = this.#folders.get(parent);
    if (!folder?.workTree) return folder?.verdict ?? "kept";
    const { workTree } = folder;
    if (!mayBeIgnored(path, folder)) return "kept";
    const answers = remember(this.#answers, parent, () => verdictsIn(parent, workTree) ?? "unknown");
    // Without git's word, what may be ignored is taken to be.
    return answers === "unknown" ? "ignored" : (answers.get(basename(path)) ?? "kept");
  }
}

function mayBeIgnored(path: string, { verdict, workTree, matchers }: Folder): boolean {
  const names = nameIn(workTree?.tree ?? path, path).split("/");
  return verdict === "partly" || matchers.some((mayIgnore) => mayIgnore(names));
}

function matchersIn(lists: readonly string[]): MayIgnore[] {
  return lists.flatMap((list) => mayIgnoreFrom(textIfAny(list)) ?? []);
}

/** By name, the entries of a folder that a pattern matches. */
function verdictsIn(folder: string, { top, tree }: WorkTree): Map<string, Verdict> | undefined {
  const input = entriesOf(folder).map(({ name }) => `./${nameIn(tree, join(folder, name))}\0`);
  const matched = askGit(top, ["check-ignore", "--no-index", "--stdin", "-z"], { input: input.join(""), tree });
  if (!matched) return undefined;
  const verdicts = new Map<string, Verdict>(namesIn(matched).map((path) => [basename(path), "ignored"]));
  if (verdicts.size === 0) return verdicts;
  for (const name of namesIn(askGit(top, ["ls-files", "-z", "--", folder]))) {
    const path = resolve(top, name);
    const [entry = "", deeper] = isUnder(folder, path) ? nameIn(folder, path).split("/") : [];
    if (verdicts.has(entry)) verdicts.set(entry, deeper === undefined ? "kept" : "partly");
  }
  return verdicts;
}

function namesIn(printed: Buffer | undefined): string[] {
  return printed?.toString().split("\0").slice(0, -1) ?? [];
}

/** What git said of `core.excludesFile`, by the settings that it said it for. It outlasts a load, for a live site. */
const excludesFiles = new Map<string, string>();

/** The lists of patterns that a repository has besides its `.gitignore` files. */
function listsOf(top: string): string[] {
  const { own, shared } = recordsOf(top);
  const { XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL, GIT_CONFIG_SYSTEM, GIT_CONFIG_COUNT, GIT_CONFIG_PARAMETERS } =
    process.env;
  const personal = join(XDG_CONFIG_HOME || join(homedir(), ".config"), "git");
  const files = [
    GIT_CONFIG_SYSTEM ?? "/etc/gitconfig",
    GIT_CONFIG_GLOBAL ?? join(homedir(), ".gitconfig"),
    join(personal, "config"),
    join(shared, "config"),
    join(own, "config.worktree"),
  ];
  const settings = [top, ...files.map(textIfAny)].join("\n");
  const ask = () => askGit(top, ["config", "--path", "core.excludesFile"])?.toString().trim() ?? "";
  const mayName = GIT_CONFIG_COUNT || GIT_CONFIG_PARAMETERS || /excludesfile|\[include/i.test(settings);
  const named = mayName && remember(excludesFiles, settings, ask);
  return [join(shared, "info", "exclude"), named ? resolve(top, named) : join(personal, "ignore")];
}
