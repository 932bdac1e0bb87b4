// Keeps rendered pages and run results between builds. It lives in the user's cache folder, where no web can plant one.

import { hash } from "node:crypto";
import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { makeFolder } from "../files/make-folder.ts";
import { attempt } from "../model/attempt.ts";
import { lazy } from "../model/collections.ts";
import type { Store } from "./index.ts";

const checksumSize = 4;
const idleLifetime = 30 * 24 * 60 * 60 * 1000;

/** `subject` is the path of a web, and `identity` changes whenever the program does. A failure only slows a build. */
export function openCache(subject: string, identity: string): Store {
  const folder = join(cacheHome(), hash("sha1", subject));
  const pathOf = (key: string): string => join(folder, hash("sha1", key));
  const prepare = lazy(() => {
    if (makeFolder(folder, 0o700)) removeIdleCaches();
  });
  // An entry that is torn or misplaced fails this, so writes need not be atomic.
  const checksum = (key: string, body: Uint8Array): number => crc32(body, crc32(key));

  return {
    get: <Value>(key: string) =>
      attempt(() => {
        const entry = readFileSync(pathOf(key));
        const body = entry.subarray(checksumSize);
        if (entry.readUInt32LE() !== checksum(key, body)) return undefined;
        const [madeBy, value] = deserialize(body) as [string, Value];
        return madeBy === identity ? value : undefined;
      }),
    set: (key, value) =>
      attempt(() => {
        prepare();
        const body = serialize([identity, value]);
        const entry = Buffer.concat([Buffer.alloc(checksumSize), body]);
        entry.writeUInt32LE(checksum(key, body));
        writeFileSync(pathOf(key), entry);
      }),
  };
}

function cacheHome(): string {
  const given = process.env.XDG_CACHE_HOME ?? process.env.LOCALAPPDATA;
  return join(given && isAbsolute(given) ? given : join(homedir(), ".cache"), "weave-literate");
}

function removeIdleCaches(): void {
  for (const name of readdirSync(cacheHome()).filter((entry) => /^[\da-f]{40}$/.test(entry))) {
    const folder = join(cacheHome(), name);
    if (Date.now() - statSync(folder).mtimeMs > idleLifetime) rmSync(folder, { recursive: true, force: true });
  }
}
