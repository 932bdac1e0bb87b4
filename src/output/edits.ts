// Finds the tangled files that have been edited, and what each may have been before the edit.
import { readFileSync } from "node:fs";
import { addTo } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
import { keepBase, keptBase } from "./bases.ts";
import { bytesOf, knownAs, sha256Of } from "./content.ts";
import type { Delivery, WriteOptions } from "./delivery.ts";
import { History } from "./history.ts";
import { digestsOf } from "./manifest.ts";
import { planWrites } from "./plan.ts";

export interface EditedFile {
  /** An absolute path. */
  readonly path: string;
  readonly delivery: Delivery;
  /** What the web gives now. */
  readonly output: OutputFile;
  readonly bytes: Buffer;
  readonly digest: string;
  readonly hasSourceMap: boolean;
  /** Texts that the web has given, and that the edit may have started from. */
  readonly bases: Buffer[];
  /** Notes that the file's edits up to this text are in the web, though the file itself is not replaced. */
  rebase(content: OutputFile["content"]): void;
}

interface FileWithoutBase {
  readonly edited: EditedFile;
  readonly name: string;
  readonly realPath: string;
  readonly claimed: readonly string[];
}

/** Of the commits that changed the files, and as many of those that changed the web. Each may cost a tangle. */
const mostCommits = 10;

export async function findEdits(
  deliveries: readonly Delivery[],
  { sources, remake }: WriteOptions,
): Promise<{ edited: EditedFile[]; diagnostics: readonly Diagnostic[] }> {
  const { folders, diagnostics } = planWrites(deliveries, sources);
  const all: EditedFile[] = [];
  const doubts: FileWithoutBase[] = [];
  for (const { folder, writes, manifestBefore } of folders) {
    for (const { doubt, name, path, shown, file, delivery } of writes) {
      if (doubt !== "edited" && doubt !== "foreign") continue;
      const claimed = digestsOf(manifestBefore, name);
      const [bytes, now] = [readFileSync(path), bytesOf(file.content)];
      const isWebUnchanged = knownAs(now, claimed) !== undefined;
      // A stitch that left some places out has moved the base on, so the kept one counts even then.
      const kept = keptBase(folder, name, claimed);
      const edited: EditedFile = {
        path: shown,
        delivery,
        output: file,
        bytes,
        digest: sha256Of(bytes),
        hasSourceMap: digestsOf(manifestBefore, `${name}.map`).length > 0,
        bases: [...(isWebUnchanged ? [now] : []), ...(kept ? [kept] : [])],
        rebase: (content) => keepBase(folder, name, { digest: claimed[0] ?? "", bytes: bytesOf(content) }),
      };
      all.push(edited);
      if (!isWebUnchanged) doubts.push({ edited, name, realPath: path, claimed });
    }
  }
  const history = doubts[0] && remake && History.of(sources, doubts[0].realPath, remake);
  if (history) await addCommittedBases(doubts, history);
  return { edited: all, diagnostics };
}

/**
 * A base is what the web gave at the last commit where the file, or the manifest, agreed with it.
 * Where a copy was kept only HEAD is tried, since a pull may have changed both the file and the web.
 */
async function addCommittedBases(doubts: readonly FileWithoutBase[], history: History): Promise<void> {
  const paths = doubts.map(({ realPath }) => realPath);
  const commits = [history.head(), history.changing(paths, mostCommits), history.changing(history.files, mostCommits)];
  let left = doubts;
  for (const commit of new Set(commits.flat())) {
    const committed = history.contentsAt(commit, new Set(left.map(({ realPath }) => realPath)));
    const unsettled = new Map<string, FileWithoutBase[]>();
    for (const doubt of left) {
      const { edited, name, realPath, claimed } = doubt;
      const blob = committed.get(realPath);
      const isKnown = blob && knownAs(blob, [sha256Of(bytesOf(edited.output.content)), ...claimed]);
      if (isKnown) edited.bases.push(blob);
      else if (blob || (claimed.length > 0 && edited.bases.length === 0)) addTo(unsettled, name, doubt);
    }
    for (const [name, bytes] of unsettled.size > 0 ? await history.outputsAt(commit, false) : []) {
      for (const { edited, realPath, claimed } of unsettled.get(name) ?? []) {
        const blob = committed.get(realPath);
        if (knownAs(bytes, blob ? [sha256Of(blob), ...claimed] : claimed)) edited.bases.push(bytes);
      }
    }
    left = left.filter(({ edited }) => edited.bases.length === 0);
    if (left.length === 0) return;
  }
}
