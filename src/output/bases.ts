// Keeps a copy of each tangled file as it was written. Stitching needs it when both the file and the web have changed.
import { openCache } from "../cache/disk.ts";
import type { Store } from "../cache/index.ts";
import { isCopy } from "../model/output.ts";
import { bytesOf } from "./content.ts";
import type { OutputFolder } from "./folder.ts";
import { digestsOf } from "./manifest.ts";
import type { FolderPlan } from "./plan.ts";

interface Base {
  /** What the manifest said of the file. The copy counts only as long as it still does. */
  readonly digest: string;
  readonly bytes: Uint8Array;
}

/** Unlike pages, these outlast a change of weave's version. */
const storeOf = (folder: OutputFolder): Store => openCache(`bases in ${folder.real.path}`, "1");

/** Call this once the plans are carried out. */
export function keepBases(plans: readonly FolderPlan[]): void {
  for (const { folder, writes, unchanged, manifestBefore, promised } of plans) {
    const store = storeOf(folder);
    const isNew = ({ name }: { name: string }): boolean =>
      digestsOf(manifestBefore, name).join() !== digestsOf(promised, name).join();
    for (const { name, file, delivery } of [
      ...writes,
      ...unchanged.filter((each) => each.delivery.kind === "code" && isNew(each)),
    ]) {
      const [digest] = digestsOf(promised, name);
      if (digest && delivery.kind === "code" && !isCopy(file.content))
        store.set<Base>(name, { digest, bytes: bytesOf(file.content) });
    }
  }
}

export function keepBase(folder: OutputFolder, name: string, base: Base): void {
  storeOf(folder).set(name, base);
}

export function keptBase(folder: OutputFolder, name: string, claimed: readonly string[]): Buffer | undefined {
  const base = storeOf(folder).get<Base>(name);
  return base && claimed.includes(base.digest) ? Buffer.from(base.bytes) : undefined;
}
