// Knows whether anything that a build read has changed. Watch events only prompt the question; this answers it.
import type { Stats } from "node:fs";
import { basename, extname, join } from "node:path";
import { statOf } from "../../files/disk.ts";
import { lookIn, stampOf } from "../../files/journal.ts";

/** A file's times come from a coarser clock than ours. */
const clockSlackMs = 50;
const mostFolders = 400;
const webExtensions = [".md", ".w", ".inweb", ".toml", ".yml", ".yaml", ".json"];

interface Folder {
  readonly stamp: string;
  /** A subfolder's ends in a slash. */
  readonly names: ReadonlySet<string>;
}

export class WatchedInputs {
  readonly #files = new Map<string, string>();
  readonly #folders = new Map<string, Folder>();
  readonly #extensions = new Set(webExtensions);
  readonly #outputs = new Set<string>();
  #takesAnyFile = false;
  #readSince = Date.now();

  get files(): Iterable<string> {
    return this.#files.keys();
  }

  get folders(): Iterable<string> {
    return this.#folders.keys();
  }

  /** Call this before a build starts to read. Gives the paths that have changed since the last call. */
  takeChanges(): string[] {
    const changed: string[] = [];
    const now = Date.now();
    for (const [path, before] of this.#files) {
      const stamp = stampOf(statOf(path));
      if (stamp !== before) changed.push(path);
      this.#files.set(path, stamp);
    }
    for (const [path, before] of this.#folders) {
      if (stampOf(statOf(path)) === before.stamp) continue;
      const after = readFolder(path);
      const differs = (name: string): boolean => before.names.has(name) !== after.names.has(name);
      for (const name of [...before.names, ...after.names].filter(differs)) {
        if (this.#couldBeSource(path, name)) changed.push(join(path, name));
      }
      this.#folders.set(path, after);
    }
    if (changed.length > 0) this.#readSince = now;
    return changed;
  }

  /** They need not exist. One that may have been saved between its being read and now counts as changed. */
  addFiles(paths: Iterable<string>): void {
    for (const path of paths) {
      if (this.#files.has(path)) continue;
      const found = statOf(path);
      if (found?.isDirectory()) continue;
      this.#files.set(path, this.#isRecent(found) ? "unsure" : stampOf(found));
      this.#extensions.add(extname(path));
    }
  }

  dropFiles(paths: Iterable<string>): void {
    for (const path of paths) this.#files.delete(path);
  }

  /** Looks out for files coming and going under these folders, the shallowest first. Gives the files there now. */
  addTrees(roots: Iterable<string>): string[] {
    const files: string[] = [];
    const queue = new Set(roots);
    const most = queue.size + mostFolders;
    for (const path of queue) {
      const folder = readFolder(path);
      if (!this.#folders.has(path)) {
        this.#folders.set(path, this.#isRecent(statOf(path)) ? { stamp: "unsure", names: new Set() } : folder);
      }
      for (const name of folder.names) {
        if (!name.endsWith("/")) files.push(join(path, name));
        else if (queue.size < most && this.#couldBeSource(path, name)) queue.add(join(path, name.slice(0, -1)));
      }
    }
    return files;
  }

  /** The coming and going of these files and folders is our own doing. */
  addOutputs(paths: Iterable<string>): void {
    for (const path of paths) this.#outputs.add(path);
  }

  /** While the web is broken, a new file of any kind may be what mends it. */
  takeAnyFile(wanted: boolean): void {
    this.#takesAnyFile = wanted;
  }

  #isRecent(found: Stats | undefined): boolean {
    return found !== undefined && found.ctimeMs > this.#readSince - clockSlackMs;
  }

  #couldBeSource(folder: string, name: string): boolean {
    if (this.#outputs.has(join(folder, basename(name)))) return false;
    return name.endsWith("/") || this.#takesAnyFile || this.#extensions.has(extname(name));
  }
}

/** Hidden files, editors' swap and backup files, and folders that hold no sources. */
export function isClutter(name: string): boolean {
  return /^[.#]|~$|\.(sw[a-p]|tmp)$|^(4913|node_modules|__pycache__|Woven|Tangled)$/.test(name);
}

function readFolder(path: string): Folder {
  const stamp = stampOf(statOf(path));
  const entries = lookIn(path).filter(({ name }) => !isClutter(name));
  return { stamp, names: new Set(entries.map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name))) };
}
