// Says when it is worth looking for changes.

import { realpathSync } from "node:fs";
import { basename, dirname } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { statOf } from "../../files/disk.ts";
import { attempt } from "../../model/attempt.ts";
import { remember } from "../../model/collections.ts";
import { isClutter, type WatchedInputs } from "./inputs.ts";

/** Long enough for the events of one save to arrive together. */
const settleMs = 5;
/** Network drives and containers deliver no events, and the system may run out of watches. */
const pollMs = 1000;

/** Watches folders rather than files, since many editors save by putting a new file in the old one's place. */
export class Watcher {
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #realFolders = new Map<string, string>();
  readonly #look: () => void;
  readonly #poll: NodeJS.Timeout;
  #pending?: NodeJS.Timeout;
  #isClosed = false;

  constructor(look: () => void) {
    this.#look = look;
    this.#poll = setInterval(this.#prompt, pollMs);
  }

  follow(...inputs: readonly WatchedInputs[]): void {
    if (this.#isClosed) return;
    const paths = new Set(inputs.flatMap(({ folders }) => [...folders]));
    const files = inputs.flatMap((each) => [...each.files]);
    for (const file of files) paths.add(remember(this.#realFolders, file, () => realFolderOf(file)));
    const wanted = new Set<string>();
    for (const path of paths) {
      const found = statOf(path);
      if (!found?.isDirectory()) continue;
      // A folder that was removed and made again, as by a change of branch, needs a new watch.
      const identity = `${found.ino} ${found.birthtimeMs} ${path}`;
      wanted.add(identity);
      remember(this.#watchers, identity, () => this.#watch(path));
    }
    for (const [identity, watcher] of this.#watchers) {
      if (!wanted.has(identity) && this.#watchers.delete(identity)) void watcher.close();
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#poll);
    clearTimeout(this.#pending);
    await Promise.all([...this.#watchers.values()].map((watcher) => watcher.close()));
  }

  #watch(folder: string): FSWatcher {
    const ignored = (path: string): boolean => basename(path) !== basename(folder) && isClutter(basename(path));
    return watch(folder, { depth: 0, ignoreInitial: true, ignored })
      .on("all", this.#prompt)
      .on("ready", this.#prompt)
      .on("error", this.#prompt);
  }

  readonly #prompt = (): void => {
    if (this.#isClosed) return;
    this.#pending ??= setTimeout(() => {
      this.#pending = undefined;
      this.#look();
    }, settleMs);
  };
}

function realFolderOf(file: string): string {
  return attempt(() => dirname(realpathSync.native(file))) ?? dirname(file);
}
