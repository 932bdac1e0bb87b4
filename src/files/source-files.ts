// The one place where files are read as text.

import { type Dirent, readdirSync, readFileSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { remember } from "../model/collections.ts";
import { type Diagnostic, error, type Position, warning } from "../model/diagnostic.ts";
import { limits } from "../model/limits.ts";
import { folded } from "../model/text.ts";
import { type Decoded, decode } from "./decode.ts";

const reasons = new Map([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["ELOOP", "its symbolic links go round in a circle"],
  ["ENAMETOOLONG", "its name is too long"],
]);

/** Reads files for one load, and remembers which it was asked for, so that they can be watched and protected. */
export class SourceFiles {
  /** Every path asked for, with its text if it could be read. */
  readonly texts = new Map<string, string | undefined>();
  /** Folders in which a new file could change the project. */
  readonly folders = new Set<string>();
  readonly #listings = new Map<string, readonly Dirent[]>();
  readonly #decoded = new Map<string, Decoded>();
  readonly #onRead: ((characters: number) => void) | undefined;

  constructor(onRead?: (characters: number) => void) {
    this.#onRead = onRead;
  }

  /** Decodes a file, with every line break as `\n`. On failure it says why, at `wantedAt`, and gives nothing. */
  read(path: string, diagnostics: Diagnostic[], wantedAt?: Position): string | undefined {
    const decoded = remember(this.#decoded, path, () => readAndDecode(path));
    if ("refusal" in decoded) {
      const hint = /UTF|binary/.test(decoded.refusal) ? "save it as UTF-8 text" : undefined;
      diagnostics.push(error(`cannot read ${basename(path)}: ${decoded.refusal}`, wantedAt ?? { file: path }, hint));
      this.expect(path);
      return undefined;
    }
    if (decoded.guess) {
      const { encoding, line } = decoded.guess;
      diagnostics.push(
        warning(`this file is not UTF-8: read as ${encoding}`, { file: path, line }, "save it as UTF-8"),
      );
    }
    if (this.texts.get(path) === undefined) this.#onRead?.(decoded.text.length);
    this.texts.set(path, decoded.text);
    return decoded.text;
  }

  /** Notes a file that was looked for in vain. */
  expect(path: string): void {
    if (!this.texts.has(path)) this.texts.set(path, undefined);
  }

  /** What a folder holds, in a fixed order. Nothing, if it cannot be listed. */
  list(folder: string): readonly Dirent[] {
    return remember(this.#listings, folder, () => {
      const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
      return entries.sort((one, other) => (one.name < other.name ? -1 : 1));
    });
  }

  /** The path as the disk spells it, where that differs in letter case or in how accents are encoded. */
  locate(path: string): string | undefined {
    const names: string[] = [];
    let found: string | undefined = path;
    for (; !statOf(found) && dirname(found) !== found; found = dirname(found)) names.push(basename(found));
    for (let name = names.pop(); found && name !== undefined; name = names.pop()) {
      const wanted = folded(name);
      const entry: Dirent | undefined = this.list(found).find((candidate) => folded(candidate.name) === wanted);
      found = entry && join(found, entry.name);
    }
    return found;
  }
}

function readAndDecode(path: string): Decoded {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return { refusal: stats.isDirectory() ? "it is a folder" : "it is not an ordinary file" };
    if (stats.size > limits.fileSize) {
      return { refusal: `it is over the file size limit of ${limits.fileSize / 2 ** 20} MB` };
    }
    return decode(readFileSync(path));
  } catch (fault) {
    const { code = "", message } = fault as NodeJS.ErrnoException;
    return { refusal: reasons.get(code) ?? message };
  }
}

function attempt<Value>(act: () => Value): Value | undefined {
  try {
    return act();
  } catch {
    return undefined;
  }
}

export function statOf(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** With symlinks resolved, as far as the path exists. */
export function realPath(path: string): string {
  const missing: string[] = [];
  for (let at = path; dirname(at) !== at; at = dirname(at)) {
    const real = attempt(() => realpathSync.native(at));
    if (real) return join(real, missing.reverse().join(sep));
    missing.push(basename(at));
  }
  return path;
}

/** Whether `path`, with symlinks resolved, lies in one of `roots`. */
export function isWithin(roots: readonly string[], path: string): boolean {
  const real = realPath(path) + sep;
  // A repository's own records can hold credentials.
  if (folded(real).includes(`${sep}.git${sep}`)) return false;
  return roots.some((root) => real.startsWith(root.endsWith(sep) ? root : root + sep));
}

/** A folder and all those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
  const folders = [folder];
  for (let at = folder; dirname(at) !== at; at = dirname(at)) folders.push(dirname(at));
  return folders;
}

/** The top of the git repository that holds a folder. */
export function repositoryAbove(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => statOf(join(candidate, ".git")));
}

/** A folder, and the git repository that it is in, with symlinks resolved. */
export function rootsAround(folder: string): string[] {
  const real = realPath(folder);
  const repository = repositoryAbove(real);
  return repository ? [real, repository] : [real];
}
