// An output folder, and where a path within it really leads.

import { lstatSync, realpathSync, type Stats } from "node:fs";
import { basename, dirname, join, posix, resolve, sep } from "node:path";
import { hasCode } from "../files/disk.ts";
import { attempt } from "../model/attempt.ts";
import { remember } from "../model/collections.ts";

export interface RealLocation {
  /** Absolute, with symlinks resolved. */
  readonly path: string;
  /** What is there now. Still a symlink only if that leads nowhere. */
  readonly found?: Stats;
  /** A file that stands where this path needs a folder. */
  readonly blocker?: string;
}

export class OutputFolder {
  /** As it was asked for, made absolute. */
  readonly path: string;
  readonly real: RealLocation;
  readonly #folders = new Map<string, RealLocation>();

  constructor(path: string) {
    this.path = resolve(path);
    this.real = this.#folderAt(this.path);
  }

  /** Gives nothing if a symlink leads out of the folder, or to a place in it that is not ours to write. */
  locate(name: string): RealLocation | undefined {
    const plain = join(this.real.path, name);
    const spot = this.#spotAt(plain);
    const inside = join(this.real.path, sep);
    if (spot.path === plain) return spot;
    return spot.path.startsWith(inside) && !faultInName(spot.path.slice(inside.length)) ? spot : undefined;
  }

  #folderAt(path: string): RealLocation {
    return remember(this.#folders, path, () => {
      const spot = dirname(path) === path ? { path, found: lstatOf(path) } : this.#spotAt(path);
      return spot.found && !spot.found.isDirectory() ? { path: spot.path, blocker: spot.path } : spot;
    });
  }

  #spotAt(wanted: string): RealLocation {
    const parent = this.#folderAt(dirname(wanted));
    const path = join(parent.path, basename(wanted));
    if (!parent.found) return { path, blocker: parent.blocker };
    const found = lstatOf(path);
    if (!found?.isSymbolicLink()) return { path, found };
    const real = realPathOf(path);
    return { path: real, found: lstatOf(real) };
  }
}

/** In bytes, as most file systems have them. */
const longestPath = 4096;
const longestPart = 255;
/** Windows has other spellings of it, and macOS overlooks invisible characters. */
const gitFolder = /(^|\/)(\.git|git~1)[. ]{0,255}(\/|:|$)/i;

/** Why no output may have this relative path, if that is so. Windows' rules count too: a web travels. */
export function faultInName(name: string): string | undefined {
  const plain = posix.normalize(name.replaceAll("\\", "/"));
  if (/^(\/|[a-z]:\/)/i.test(plain)) return "is an absolute path, and so outside the output folder";
  if (/^\.\.(\/|$)/.test(plain)) return "is outside the output folder";
  if (/^~[^/]*\//.test(plain)) return "is in a home folder, and so outside the output folder";
  if (plain === "." || plain.endsWith("/") || name.includes("\0")) return "is not the name of a file";
  if (name.length > longestPath || name.split("/").some((part) => Buffer.byteLength(part) > longestPart)) {
    return "is too long a name";
  }
  if (gitFolder.test(`${plain}/${name}`.replace(/\p{Cf}/gu, ""))) return "is among git's own files";
  if (/(^|\/)\.weave-(manifest\.json|writing-)/i.test(name)) return "has a name that weave keeps for itself";
  return undefined;
}

export function lstatOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch (thrown) {
    if (hasCode(thrown, "ENOTDIR")) return undefined;
    throw thrown;
  }
}

/** With symlinks resolved, and spelt as the file system has it. A path that leads nowhere stays as it is. */
export function realPathOf(path: string): string {
  return attempt(() => realpathSync.native(path)) ?? path;
}

/** Differs once a file has been changed, replaced or removed. */
export function contentStamp(found: Stats | undefined): string {
  return found ? `${found.ino} ${found.size} ${found.mtimeMs}` : "";
}
