// Compares what is wanted with what is on disk, and works out every change without making any.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { failureTo } from "../files/failure.ts";
import { lazy } from "../model/collections.ts";
import { type Diagnostic, error, warning } from "../model/diagnostic.ts";
import { isCopy, isScript } from "../model/output.ts";
import { knownAs, possibleDigests, Scratch, sha256Of } from "./content.ts";
import type { Delivery } from "./delivery.ts";
import { contentStamp, faultInName, lstatOf, type OutputFolder, type RealLocation, realPathOf } from "./folder.ts";
import { claim, digestsOf, isGone, type Manifest, readManifest } from "./manifest.ts";
import { type FolderFiles, notAFolder, placeFiles, type WantedFile } from "./wanted.ts";

export interface Write extends WantedFile {
  /** What the file that this replaces may be known by. Empty when it replaces none. */
  readonly replaces: readonly string[];
  /** Why replacing it might lose somebody's work. */
  readonly doubt?: "edited" | "foreign" | "source";
  /** The permissions of the file that this replaces, but for the executable bits. */
  readonly mode?: number;
}

export interface Removal extends RealLocation {
  readonly shown: string;
}

export interface FolderPlan {
  readonly folder: OutputFolder;
  readonly writes: readonly Write[];
  readonly unchanged: readonly WantedFile[];
  readonly removals: readonly Removal[];
  readonly manifestBefore: Manifest;
  /** Of the manifest as it is on disk, which may be damaged. */
  readonly manifestText: string;
  readonly manifestAfter: Manifest;
  /** The digests that the wanted files will have. */
  readonly promised: Manifest;
}

export interface WritePlan {
  readonly folders: readonly FolderPlan[];
  readonly diagnostics: readonly Diagnostic[];
}

interface Survey {
  readonly isSource: (path: string) => boolean;
  readonly wantedPaths: ReadonlySet<string>;
  readonly onDisk: Scratch;
  readonly toWrite: Scratch;
  readonly diagnostics: Diagnostic[];
}

export function planWrites(deliveries: readonly Delivery[], sources: ReadonlySet<string>): WritePlan {
  const diagnostics: Diagnostic[] = [];
  const byFolder = placeFiles(deliveries, diagnostics);
  const realSources = lazy(() => new Set([...sources].map(realPathOf)));
  const survey: Survey = {
    isSource: (path) => realSources().has(realPathOf(path)),
    wantedPaths: new Set(byFolder.flatMap(({ files }) => files.map(({ path }) => path))),
    onDisk: new Scratch(),
    toWrite: new Scratch(),
    diagnostics,
  };
  const folders = byFolder.flatMap((folderFiles) => {
    try {
      return [planFolder(folderFiles, survey)];
    } catch (thrown) {
      diagnostics.push(failureTo("read this folder", folderFiles.folder.path, thrown));
      return [];
    }
  });
  return { folders, diagnostics };
}

/** Whether a person has changed a file that this plan would replace or remove. */
export function isOutdated({ writes, removals }: FolderPlan): boolean {
  return [...writes, ...removals].some(
    ({ path, found }) => found && contentStamp(lstatOf(path)) !== contentStamp(found),
  );
}

/** The same plan, but that these files stay as they are, and so does what the manifest says of them. */
export function sparing(plan: FolderPlan, spared: ReadonlySet<Write>): FolderPlan {
  const own = plan.writes.filter((write) => spared.has(write));
  if (own.length === 0) return plan;
  const names = new Set(own.map(({ name }) => name));
  const [promised, after] = [without(plan.promised, names), without(plan.manifestAfter, names)];
  for (const [owner, claims] of plan.manifestBefore) {
    for (const [name, digests] of claims) if (names.has(name)) claim(after, owner, name, digests);
  }
  return { ...plan, writes: plan.writes.filter((write) => !spared.has(write)), promised, manifestAfter: after };
}

function without(manifest: Manifest, names: ReadonlySet<string>): Manifest {
  return new Map(
    [...manifest].map(([owner, claims]) => [owner, new Map([...claims].filter(([name]) => !names.has(name)))]),
  );
}

function planFolder(folderFiles: FolderFiles, survey: Survey): FolderPlan {
  const { folder, files } = folderFiles;
  const { manifest, text } = readManifest(folder.real.path, survey.diagnostics);
  const removals = findRemovals(folderFiles, manifest, survey);
  const doomed = new Set(removals.map(({ path }) => realPathOf(path)));
  const writes = new Map<string, Write>();
  const unchanged: WantedFile[] = [];
  const promised: Manifest = new Map();
  for (const wanted of files) {
    try {
      const checked = digestInPlace(wanted);
      if (checked) {
        unchanged.push(wanted);
        claim(promised, wanted.owner, wanted.name, [checked]);
        continue;
      }
      const bytes = survey.toWrite.bytesOf(wanted.file.content);
      const digest = sha256Of(bytes);
      const known = digestsOf(manifest, wanted.name);
      const write = isVacant(wanted, doomed, survey)
        ? { ...wanted, replaces: [] }
        : planReplacement(wanted, bytes, [digest, ...known], survey);
      if (wanted.file.givesWay && write?.doubt && write.doubt !== "edited") {
        const hint = "To have it tangled, move that file away or choose another output folder.";
        survey.diagnostics.push(warning("weave did not write this file, so it is kept", { file: wanted.shown }, hint));
        continue;
      }
      if (write) writes.set(write.path, write);
      else unchanged.push(wanted);
      // With `--out .` a figure is its own copy. To claim it would be to delete it once it is no longer shown.
      const isOriginal = !write && known.length === 0 && survey.isSource(wanted.path);
      if (!isOriginal) claim(promised, wanted.owner, wanted.name, [digest]);
    } catch (thrown) {
      survey.diagnostics.push(failureTo("read this file", (thrown as { path?: string }).path ?? wanted.shown, thrown));
    }
  }
  const manifestAfter = updatedManifest(folderFiles, manifest, promised);
  const changes = { writes: [...writes.values()], unchanged, removals };
  return { folder, ...changes, manifestText: text, manifestBefore: manifest, manifestAfter, promised };
}

function digestInPlace({ file: { content }, shown, found }: WantedFile): string | undefined {
  const isItself = isCopy(content) && content.copyOf === shown;
  return isItself && found?.isFile() ? content.digest : undefined;
}

/** Whether the place is free once stale files are gone. Reports what is in the way, unless that is a plain file. */
function isVacant({ path, found, blocker, shown }: WantedFile, doomed: ReadonlySet<string>, survey: Survey): boolean {
  if (blocker && !doomed.has(realPathOf(blocker))) survey.diagnostics.push(notAFolder(blocker));
  if (!found) return true;
  // Where letter case is ignored, the file found here may be a stale one under its old spelling.
  if (found.isFile()) return doomed.size > 0 && doomed.has(realPathOf(path));
  if (found.isDirectory() && holdsOnly(path, doomed)) return true;
  const what = found.isDirectory() ? "folder" : found.isSymbolicLink() ? "broken symlink" : "special file";
  const hint = "Move it away, or choose another output folder.";
  survey.diagnostics.push(error(`a file is to be written where this ${what} is`, { file: shown }, hint));
  return true;
}

function holdsOnly(folder: string, doomed: ReadonlySet<string>): boolean {
  return readdirSync(folder, { recursive: true, withFileTypes: true }).every(
    (entry) => entry.isDirectory() || (entry.isFile() && doomed.has(realPathOf(join(entry.parentPath, entry.name)))),
  );
}

/** Gives nothing if the file is already right. `ours` starts with the digest of the new bytes. */
function planReplacement(
  wanted: WantedFile,
  bytes: Buffer,
  ours: readonly string[],
  survey: Survey,
): Write | undefined {
  const { size = 0, mode: oldMode = 0 } = wanted.found ?? {};
  const present = survey.onDisk.read(wanted.path, size);
  const mode = modeFor(oldMode, wanted.file, holdsScript(present) && !holdsScript(bytes));
  if (mode === oldMode && present.equals(bytes)) return undefined;
  // A page may show a tangled file, which makes that one no less an output.
  const asWritten = knownAs(present, ours.slice(1));
  const write = { ...wanted, replaces: asWritten ? [asWritten] : possibleDigests(present), mode: mode & 0o777 };
  if (asWritten) return write;
  if (survey.isSource(wanted.path)) return { ...write, doubt: "source" };
  if (write.replaces.some((digest) => ours.includes(digest))) return write;
  return { ...write, doubt: ours.length > 1 ? "edited" : "foreign" };
}

const holdsScript = (bytes: Buffer): boolean => isScript(bytes.toString("latin1", 0, 3));

/** Unless the web gives them, permissions are the user's affair, except that a script may be run by whoever may read it. */
function modeFor(mode: number, { executable, mode: asked }: WantedFile["file"], noLongerScript: boolean): number {
  if (process.platform === "win32") return mode;
  if (asked !== undefined) return (mode & ~0o777) | asked;
  if (executable) return mode & 0o100 ? mode : mode | ((mode & 0o444) >> 2);
  return noLongerScript ? mode & ~0o111 : mode;
}

/** A manifest may come from anywhere, so each path in it is checked as a target's would be. */
function findRemovals({ folder, complete }: FolderFiles, manifest: Manifest, survey: Survey): Removal[] {
  const others = [...manifest].filter(([owner]) => !complete.has(owner)).map(([, claims]) => claims);
  const removals = new Map<string, Removal>();
  for (const [name, digests] of [...complete].flatMap((owner) => [...(manifest.get(owner) ?? [])])) {
    if (survey.wantedPaths.has(join(folder.real.path, name)) || others.some((claims) => claims.has(name))) continue;
    const spot = faultInName(name) ? undefined : folder.locate(name);
    if (!spot?.found?.isFile() || survey.wantedPaths.has(spot.path) || survey.isSource(spot.path)) continue;
    const shown = join(folder.path, name);
    if (knownAs(survey.onDisk.read(spot.path, spot.found.size), digests)) removals.set(spot.path, { ...spot, shown });
    else {
      const message = "this file is no longer produced, but it has been edited, so it is kept";
      survey.diagnostics.push(warning(message, { file: shown }));
    }
  }
  return [...removals.values()];
}

/** Other owners keep their claims. One to a file that is wanted now lasts only if its web exists and agrees. */
function updatedManifest({ folder, complete }: FolderFiles, before: Manifest, promised: Manifest): Manifest {
  const after: Manifest = new Map([...promised].map(([owner, claims]) => [owner, new Map(claims)]));
  for (const [owner, claims] of before) {
    if (complete.has(owner)) continue;
    const gone = isGone(owner, folder.real.path);
    for (const [name, digests] of claims) {
      const [now] = digestsOf(promised, name);
      if (now === undefined) claim(after, owner, name, digests);
      else if (!gone && digests.includes(now)) claim(after, owner, name, [now]);
    }
  }
  return after;
}
