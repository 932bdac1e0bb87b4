// The folder in which files are made before they are moved into place. While it exists, it is also our lock.
import { randomBytes } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { hasCode } from "../files/disk.ts";
import { makeFolder } from "../files/make-folder.ts";
import { sha256Of } from "./content.ts";
import { lstatOf } from "./folder.ts";

const stagingName = /^\.weave-writing-([0-9a-f]{8})-(\d+)-[0-9a-f]{8}$/;
const thisHost = sha256Of(Buffer.from(hostname())).slice(0, 8);

/** A process id may have been reused, or be another machine's. A writer this long silent is taken for dead. */
const patienceMs = 15_000;

/**
 * Gives a new staging folder, or nothing if another build has one. Each rival makes its own before it looks for
 * others, so two can never both go ahead; and no name is used twice, so clearing away a dead one is always safe.
 */
export function openStaging(folder: string): string | undefined {
  const staging = join(folder, `.weave-writing-${thisHost}-${process.pid}-${randomBytes(4).toString("hex")}`);
  makeFolder(staging);
  const rivals = stagingsIn(folder).filter((other) => join(folder, other) !== staging);
  if (rivals.some((rival) => isInUse(folder, rival))) {
    closeStaging(staging);
    return undefined;
  }
  for (const rival of rivals) closeStaging(join(folder, rival));
  return staging;
}

export function closeStaging(staging: string): void {
  rmSync(staging, { recursive: true, force: true });
}

export function stagingsIn(folder: string): string[] {
  return lstatOf(folder) ? readdirSync(folder).filter((name) => stagingName.test(name)) : [];
}

/** Whether another build is writing to this folder now. */
export function isLocked(folder: string): boolean {
  return stagingsIn(folder).some((name) => isInUse(folder, name));
}

function isInUse(folder: string, name: string): boolean {
  const found = lstatOf(join(folder, name));
  if (!found || Math.abs(Date.now() - found.mtimeMs) > patienceMs) return false;
  const [, host, id] = stagingName.exec(name) ?? [];
  return host !== thisHost || isRunning(Number(id));
}

function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (thrown) {
    return hasCode(thrown, "EPERM");
  }
}
