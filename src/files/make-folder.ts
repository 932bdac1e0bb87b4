// Makes a folder, and those above it.
import { mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { hasCode } from "./disk.ts";

/** Gives whether it was missing. Node's own `recursive` never returns where a file system refuses with ENOENT. */
export function makeFolder(path: string, mode?: number): boolean {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) return false;
  if (dirname(path) !== path) makeFolder(dirname(path), mode);
  try {
    mkdirSync(path, { mode });
  } catch (thrown) {
    const isRace = hasCode(thrown, "EEXIST") && statSync(path).isDirectory();
    if (!isRace) throw thrown;
  }
  return true;
}
