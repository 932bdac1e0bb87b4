// A record of all that a build learns from the disk, from which a later one can tell that nothing has changed.
import { hash } from "node:crypto";
import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { attempt } from "../model/attempt.ts";
import { folded } from "../model/text.ts";

/** The quickest to check first, and those most likely to have changed. */
export const facts = ["stamp", "kind", "names", "namesakes", "realPath", "sha256", "git"] as const;
export type Fact = (typeof facts)[number];

/** By what was asked about, which is mostly a path. */
export type Journal = Readonly<Record<Fact, Map<string, string>>>;

const openJournals = new Set<Journal>();

export function newJournal(): Journal {
  return Object.fromEntries(facts.map((fact) => [fact, new Map()])) as Journal;
}

/** Other work in this process adds its facts too, which does no harm. */
export async function journalled<Result>(work: () => Promise<Result>): Promise<[Result, Journal]> {
  const journal = newJournal();
  openJournals.add(journal);
  return [await work().finally(() => openJournals.delete(journal)), journal];
}

/** Only the first answer counts: if a later one differs, so will that of the next build. */
export function note(fact: Fact, subject: string, answer: () => string): void {
  for (const journal of openJournals) if (!journal[fact].has(subject)) journal[fact].set(subject, answer());
}

/** Call this before reading a file. */
export function noteContent(path: string): void {
  note("stamp", path, () => {
    const found = lookAt(path);
    if (isTooRecent(found)) note("sha256", path, () => sha256At(path));
    return stampOf(found);
  });
}

/** Call this before listing a folder other than by `entriesOf`. */
export function noteNames(folder: string): void {
  note("names", folder, () => entryNamesOf(lookIn(folder)));
}

/** Unlike `statOf`, it leaves no note. */
export function lookAt(path: string): Stats | undefined {
  return attempt(() => statSync(path, { throwIfNoEntry: false }));
}

/** Unlike `entriesOf`, it leaves no note. */
export function lookIn(folder: string): Dirent[] {
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.sort((one, other) => (one.name < other.name ? -1 : 1));
}

/** The entries of a folder that have a name, but for letter case and the encoding of accents. */
export function namesakesIn(entries: readonly Dirent[], name: string): Dirent[] {
  const wanted = folded(name);
  return entries.filter((entry) => folded(entry.name) === wanted);
}

export function kindOf(found: Stats | undefined): string {
  return found?.isFile() ? `file of ${found.size}` : found?.isDirectory() ? "folder" : found ? "special" : "";
}

export function stampOf(found: Stats | undefined): string {
  return found ? `${found.ino} ${found.size} ${found.mtimeMs} ${found.ctimeMs}` : "";
}

/** Whether another save could leave the same stamp. File times come from a coarse clock: on FAT it counts in twos. */
export function isTooRecent(found: Stats | undefined): boolean {
  if (!found?.isFile()) return false;
  const tickMs = found.mtimeMs % 1000 === 0 ? 2_000 : 50;
  return Math.max(found.mtimeMs, found.ctimeMs) > Date.now() - tickMs;
}

export function sha256At(path: string): string {
  return attempt(() => hash("sha256", readFileSync(path))) ?? "";
}

export function entryNamesOf(entries: readonly Dirent[]): string {
  const markOf = (entry: Dirent): string => (entry.isDirectory() ? "/" : entry.isFile() ? "" : "//");
  return entries
    .map((entry) => entry.name + markOf(entry))
    .sort()
    .join("\0");
}
