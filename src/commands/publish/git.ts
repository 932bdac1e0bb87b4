// Runs git, with arguments that no shell ever sees.
import { spawnSync } from "node:child_process";
import { repositoryAbove } from "../../files/disk.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";

/** Ends publishing at any step. `publish` catches it, and returns its diagnostic. */
export class Refusal extends Error {
  readonly diagnostic: Diagnostic;

  constructor(message: string, hint?: string) {
    super(message);
    this.diagnostic = error(message, undefined, hint);
  }
}

export interface GitResult {
  readonly ok: boolean;
  readonly output: string;
  readonly complaint: string;
}

export class Git {
  readonly folder: string;

  /** Works at the top of the repository that holds `folder`: from lower down, git shows only part of a tree. */
  static above(folder: string): Git {
    const { ok, output, complaint } = new Git(folder).attempt(["rev-parse", "--show-toplevel"]);
    if (ok) return new Git(output.replace(/\n$/, ""));
    // Git's words are translated, but the name of the setting is not.
    if (complaint.includes("safe.directory")) {
      throw new Refusal("git distrusts this repository, which belongs to another user", complaint);
    }
    if (repositoryAbove(folder)) throw new Refusal("git cannot use the repository that the web is in", complaint);
    throw new Refusal("the web is not in a git repository", "Run git init, then git remote add origin URL.");
  }

  private constructor(folder: string) {
    this.folder = folder;
  }

  attempt(words: readonly string[], input?: string | Uint8Array): GitResult {
    const options = { cwd: this.folder, input, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
    const { status, stdout, stderr, error: failure } = spawnSync("git", words, options);
    if (failure && stdout == null) {
      throw new Refusal(`cannot run git: ${failure.message}`, "Publishing needs git to be installed and on PATH.");
    }
    return { ok: status === 0, output: stdout, complaint: stderr.trim() };
  }

  /** What git printed, or nothing if it failed. */
  ask(...words: readonly string[]): string | undefined {
    const { ok, output } = this.attempt(words);
    return ok ? output.trim() : undefined;
  }

  /** What git printed. If it fails, the refusal says that we cannot do `purpose`, and why. */
  demand(purpose: string, words: readonly string[], input?: string | Uint8Array): string {
    const { ok, output, complaint } = this.attempt(words, input);
    if (!ok) throw new Refusal(`cannot ${purpose}`, complaint);
    return output.trim();
  }
}
