// Questions to the file system that never throw. They take no account of what a web may reach.
// Each leaves a note in the journal, without which a build could be skipped after its answer had changed.

import { closeSync, type Dirent, openSync, readFileSync, readSync, realpathSync, type Stats, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { attempt } from "../model/attempt.ts";
import { limits } from "../model/limits.ts";
import { entryNamesOf, kindOf, lookAt, lookIn, note, noteContent } from "./journal.ts";
import { foldersUpFrom } from "./paths.ts";

const reasons = new Map([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["ELOOP", "its symbolic links go round in a circle"],
  ["ENAMETOOLONG", "its name is too long"],
]);

export function hasCode(thrown: unknown, ...codes: readonly string[]): boolean {
  return codes.includes((thrown as NodeJS.ErrnoException).code ?? "");
}

export function statOf(path: string): Stats | undefined {
  const found = lookAt(path);
  note("kind", path, () => kindOf(found));
  return found;
}

/** In a fixed order. Nothing, if the folder cannot be listed. */
export function entriesOf(folder: string): Dirent[] {
  const entries = lookIn(folder);
  note("names", folder, () => entryNamesOf(entries));
  return entries;
}

/** The content of an ordinary file within the size limit, or else why there is none. */
export function bytesAt(path: string): Buffer | string {
  noteContent(path);
  try {
    const stats = statSync(path);
    if (!stats.isFile()) return stats.isDirectory() ? "it is a folder" : "it is not an ordinary file";
    if (stats.size > limits.fileSize) return `it is over the file size limit of ${limits.fileSize / 2 ** 20} MB`;
    return readFileSync(path);
  } catch (fault) {
    const { code = "", message } = fault as NodeJS.ErrnoException;
    return reasons.get(code) ?? message;
  }
}

export function headOf(path: string, most: number): Buffer | undefined {
  noteContent(path);
  return attempt(() => {
    const descriptor = openSync(path, "r");
    try {
      const head = Buffer.allocUnsafe(most);
      return head.subarray(0, readSync(descriptor, head));
    } finally {
      closeSync(descriptor);
    }
  });
}

/** For files of settings. Empty if it cannot be read. */
export function textIfAny(path: string): string {
  const bytes = statOf(path) && bytesAt(path);
  return typeof bytes === "object" ? bytes.toString() : "";
}

/** With symlinks resolved and spelt as the file system has it, as far as the path exists. */
export function realPath(path: string): string {
  const real = resolveLinks(path);
  note("realPath", path, () => real);
  return real;
}

function resolveLinks(path: string): string {
  const missing: string[] = [];
  for (let at = path; dirname(at) !== at; at = dirname(at)) {
    const real = attempt(() => realpathSync.native(at));
    if (real) return join(real, missing.reverse().join(sep));
    missing.push(basename(at));
  }
  return path;
}

/** The top of the git repository that holds a folder. */
export function repositoryAbove(folder: string): string | undefined {
  return foldersUpFrom(folder).find((candidate) => statOf(join(candidate, ".git")));
}
