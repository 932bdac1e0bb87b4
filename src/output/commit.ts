// Carries out a plan, in an order that can be cut short anywhere without loss.
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { patiently, writeAtomically } from "../files/atomic.ts";
import { hasCode } from "../files/disk.ts";
import { failureTo } from "../files/failure.ts";
import { makeFolder } from "../files/make-folder.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { Scratch } from "./content.ts";
import { claim, formatManifest, type Manifest, manifestName } from "./manifest.ts";
import { type FolderPlan, isOutdated, type Write } from "./plan.ts";
import { closeStaging, openStaging, stagingsIn } from "./staging.ts";

/** `retry` means that nothing was done, because another build is at work or the plan is out of date. */
export type CommitOutcome = "done" | "retry" | Diagnostic;

/** Notes which path is being worked on, to be named if that fails. */
type Progress = (path: string) => void;

/** Every byte is on disk before the first file is replaced, so a full disk leaves the last output as it was. */
export function commit(plans: readonly FolderPlan[], isOvertaken: () => boolean): CommitOutcome {
  const stagings = new Map<FolderPlan, string>();
  let current = "";
  const workOn: Progress = (path) => {
    current = path;
  };
  try {
    const busy: FolderPlan[] = [];
    for (const plan of plans) {
      workOn(plan.folder.path);
      if (!hasWork(plan)) continue;
      checkWritable(plan.folder.real.path);
      busy.push(plan);
    }
    for (const plan of busy) {
      workOn(plan.folder.path);
      const staging = openStaging(plan.folder.real.path);
      if (!staging) return "retry";
      stagings.set(plan, staging);
    }
    if (isOvertaken()) return "retry";
    for (const [plan, staging] of stagings) stage(plan, staging, workOn);
    if (plans.some(isOutdated)) return "retry";
    for (const [plan, staging] of stagings) install(plan, staging, workOn);
    return "done";
  } catch (thrown) {
    return failureTo("write here", current, thrown);
  } finally {
    for (const staging of stagings.values()) closeStaging(staging);
  }
}

function hasWork(plan: FolderPlan): boolean {
  const { folder, writes, removals } = plan;
  if (writes.length + removals.length > 0 || stagingsIn(folder.real.path).length > 0) return true;
  return formatManifest(plan.manifestAfter) !== plan.manifestText;
}

function stage(plan: FolderPlan, staging: string, workOn: Progress): void {
  for (const folder of new Set([...plan.writes, ...plan.removals].map(({ path }) => dirname(path)))) {
    workOn(folder);
    checkWritable(folder);
  }
  const scratch = new Scratch();
  for (const [index, { file, shown, mode = file.mode }] of plan.writes.entries()) {
    const staged = join(staging, String(index));
    workOn(shown);
    fs.writeFileSync(staged, scratch.bytesOf(file.content), { mode: file.mode ?? (file.executable ? 0o777 : 0o666) });
    if (mode !== undefined) fs.chmodSync(staged, mode);
  }
  workOn(join(plan.folder.path, manifestName));
  if (plan.writes.length > 0) fs.writeFileSync(join(staging, "during"), formatManifest(manifestDuring(plan)));
  fs.writeFileSync(join(staging, "after"), formatManifest(plan.manifestAfter));
}

/** Throws unless the folder, or the nearest one above it that exists, can be written. */
function checkWritable(folder: string): void {
  let nearest = folder;
  while (!fs.existsSync(nearest)) nearest = dirname(nearest);
  if (fs.statSync(nearest).isDirectory()) fs.accessSync(nearest, fs.constants.W_OK);
}

/** Records both the old and the new content of each file, so that a later run can finish from any point. */
function manifestDuring({ manifestBefore, promised, writes }: FolderPlan): Manifest {
  const during: Manifest = new Map();
  for (const [owner, claims] of [...manifestBefore, ...promised]) {
    for (const [name, digests] of claims) claim(during, owner, name, digests);
  }
  for (const { owner, name, replaces } of writes) claim(during, owner, name, replaces);
  return during;
}

function install({ folder, writes, removals, manifestAfter }: FolderPlan, staging: string, workOn: Progress): void {
  const manifest = join(folder.real.path, manifestName);
  workOn(manifest);
  if (writes.length > 0) patiently(() => fs.renameSync(join(staging, "during"), manifest));
  for (const { path, shown } of removals) {
    workOn(shown);
    patiently(() => fs.unlinkSync(path));
    removeEmptyFolders(dirname(path), folder.real.path);
  }
  for (const parent of new Set(writes.map(({ path }) => dirname(path)))) {
    workOn(parent);
    makeFolder(parent);
  }
  for (const [index, write] of writes.entries()) {
    workOn(write.shown);
    moveIntoPlace(join(staging, String(index)), write);
  }
  workOn(manifest);
  const isEmpty = [...manifestAfter.values()].every((claims) => claims.size === 0);
  if (isEmpty) fs.rmSync(manifest, { force: true });
  else patiently(() => fs.renameSync(join(staging, "after"), manifest));
}

function moveIntoPlace(staged: string, { path, found }: Write): void {
  if (found?.isDirectory() && fs.existsSync(path)) {
    for (const name of fs.readdirSync(path, { recursive: true }).sort().reverse()) fs.rmdirSync(join(path, `${name}`));
    fs.rmdirSync(path);
  }
  try {
    patiently(() => fs.renameSync(staged, path));
  } catch (thrown) {
    // A subfolder may be on another file system.
    if (!hasCode(thrown, "EXDEV")) throw thrown;
    writeAtomically(path, fs.readFileSync(staged), fs.statSync(staged).mode);
  }
}

function removeEmptyFolders(from: string, top: string): void {
  try {
    for (let folder = from; folder !== top; folder = dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // The first folder that still holds something ends the climb.
  }
}
