// Replaces one file in one step.
import { randomUUID } from "node:crypto";
import { chmodSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hasCode } from "./disk.ts";
import { makeFolder } from "./make-folder.ts";

const pausesMs = [10, 20, 40, 80, 160, 320, 640, 1_280];

/** On Windows a file cannot be renamed or removed while a virus scanner or an indexer has it open, which is not for long. */
export function patiently(act: () => void, platform: NodeJS.Platform = process.platform): void {
  for (const pause of platform === "win32" ? pausesMs : []) {
    try {
      act();
      return;
    } catch (thrown) {
      if (!hasCode(thrown, "EPERM", "EBUSY", "EACCES")) throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  act();
}

/** A reader finds the old content or the new, never a part. Makes the folder if need be, and throws on failure. */
export function writeAtomically(path: string, content: string | Uint8Array, mode?: number): void {
  const temporary = join(dirname(path), `.weave-${randomUUID()}.tmp`);
  makeFolder(dirname(path));
  try {
    writeFileSync(temporary, content, { flag: "wx" });
    if (mode !== undefined) chmodSync(temporary, mode);
    patiently(() => renameSync(temporary, path));
  } finally {
    rmSync(temporary, { force: true });
  }
}
