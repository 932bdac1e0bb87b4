// The rules for what a web may take. Every path is judged by where it really leads.
import { basename, dirname, sep } from "node:path";
import { remember } from "../model/collections.ts";
import { type Diagnostic, type Position, warning } from "../model/diagnostic.ts";
import { folded } from "../model/text.ts";
import { realPath, repositoryAbove, statOf } from "./disk.ts";
import { GitIgnore } from "./git-ignore.ts";
import { isUnder } from "./paths.ts";

/** Why a web may not have a file. */
export type Barrier = "outside" | "hidden" | "ignored";

/** Generated figures are often ignored, and logos kept in `.github`. */
const media = /\.(a?png|avif|bmp|gif|ico|jpe?g|svg|webp|aac|flac|m4[av]|mov|mp[34]|og[agv]|opus|wav|webm)$/i;

/** Tools keep their settings in these, for all to see. */
const dotSettings = /^\.(editorconfig|gitignore|pages|nav\.yml|vitepress)$/;
/** Often generated or personal. Only a few harmless keys are read from them. */
const ignorableSettings = /^(build\.txt|\.editorconfig|\.gitignore)$/;

export class Reach {
  /** Files and folders that the user asked for, which are wanted even if hidden or ignored. */
  readonly #named = new Set<string>();
  /** Those, and the repository of the web. */
  readonly #roots = new Set<string>();
  /** Modules from beyond, which no output may go to. */
  readonly #borrowed = new Set<string>();
  readonly #realPaths = new Map<string, string>();
  readonly #isOutput: ((path: string) => boolean) | undefined;
  #git = this.#askGitAfresh();

  constructor(isOutput?: (path: string) => boolean) {
    this.#isOutput = isOutput;
  }

  /** Adds a web, given as its folder or its file, and its repository. */
  addWeb(path: string): void {
    const folder = this.realPath(statOf(path)?.isDirectory() === false ? dirname(path) : path);
    this.add(path);
    this.add(folder);
    this.#roots.add(repositoryAbove(folder) ?? folder);
  }

  add(path: string): void {
    const real = this.realPath(path);
    if (this.#named.has(real)) return;
    this.#named.add(real);
    this.#roots.add(real);
    this.#git = this.#askGitAfresh();
  }

  borrow(folder: string): void {
    if (!this.includes(folder)) this.#borrowed.add(this.realPath(folder));
    this.add(folder);
  }

  mayHoldOutput(folder: string): boolean {
    const root = this.#rootOf(folder);
    return root !== undefined && !this.#borrowed.has(root);
  }

  realPath(path: string): string {
    return remember(this.#realPaths, path, () => realPath(path));
  }

  includes(path: string): boolean {
    return this.#rootOf(path) !== undefined;
  }

  barrierTo(path: string): Barrier | undefined {
    const real = this.realPath(path);
    const root = this.#rootOf(path);
    if (root === undefined) return "outside";
    if (root === real || (media.test(real) && !statOf(real)?.isDirectory())) return undefined;
    const barrier = dotNamesIn(root, real).length > 0 ? "hidden" : this.#git.ignores(real) ? "ignored" : undefined;
    return barrier && this.#isOutput?.(real) ? undefined : barrier;
  }

  /** Like `barrierTo`, but allows a few well-known settings files. No others, since one such file can name another. */
  barrierToSettings(path: string): Barrier | undefined {
    const real = this.realPath(path);
    const root = this.#rootOf(path);
    if (root === undefined || !dotNamesIn(root, real).every((name) => dotSettings.test(name)))
      return this.barrierTo(path);
    return ignorableSettings.test(basename(real)) || !this.#git.ignores(real) ? undefined : this.barrierTo(path);
  }

  gitIgnores(path: string): boolean {
    return this.#git.ignores(this.realPath(path));
  }

  /** The nearest one. */
  #rootOf(path: string): string | undefined {
    const real = this.realPath(path);
    // A repository's own records can hold credentials.
    if (folded(real + sep).includes(`${sep}.git${sep}`)) return undefined;
    let nearest: string | undefined;
    for (const root of this.#roots) if (isUnder(root, real) && root.length > (nearest?.length ?? 0)) nearest = root;
    return nearest;
  }

  #askGitAfresh(): GitIgnore {
    return new GitIgnore((folder) => this.#named.has(folder));
  }
}

function dotNamesIn(root: string, path: string): string[] {
  return path
    .slice(root.length)
    .split(sep)
    .filter((name) => name.startsWith("."));
}

const reasons: Readonly<Record<Barrier, string>> = {
  outside: "is outside the web",
  hidden: "is a dot file, or in a dot folder",
  ignored: "is ignored by git",
};

/** `what` names the file. */
export function leftOut(what: string, barrier: Barrier, at: Position): Diagnostic {
  const { reason, hint } = explain(barrier);
  return warning(`${what} ${reason}, so it is left out`, at, hint);
}

/** Words for a diagnostic: `reason` follows the name of the file. */
export function explain(barrier: Barrier): { readonly reason: string; readonly hint: string } {
  const rule =
    barrier === "outside"
      ? "a web can use only files under its own folder or its git repository's"
      : "such files are often private";
  return { reason: reasons[barrier], hint: `${rule}; to use it all the same, name it with --allow-path` };
}
