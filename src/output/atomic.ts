// Replaces one file in one step.
import { randomUUID } from "node:crypto";
import { chmodSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { makeFolder } from "../files/make-folder.ts";

/** A reader finds the old content or the new, never a part. Makes the folder if need be, and throws on failure. */
export function writeAtomically(path: string, content: string | Uint8Array, mode?: number): void {
  const temporary = join(dirname(path), `.weave-${randomUUID()}.tmp`);
  makeFolder(dirname(path));
  try {
    writeFileSync(temporary, content, { flag: "wx" });
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
