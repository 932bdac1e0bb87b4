// What the last build read and wrote, and which of those files have changed since.
import { randomUUID } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { Cache, digestOf, type Inputs, type Store } from "../../cache/index.ts";
import { debug } from "../../debug.ts";
import { realPath } from "../../files/disk.ts";
import { askGitAgain } from "../../files/git.ts";
import {
  entryNamesOf,
  type Fact,
  facts,
  isTooRecent,
  type Journal,
  kindOf,
  lookAt,
  lookIn,
  namesakesIn,
  newJournal,
  sha256At,
  stampOf,
} from "../../files/journal.ts";
import { isCopy } from "../../model/output.ts";
import { bytesOf, sha256Of } from "../../output/content.ts";
import type { Delivery } from "../../output/index.ts";
import { manifestName } from "../../output/manifest.ts";

interface KeptBuild<Outcome> {
  /** Ties other entries of the cache to this one. */
  readonly id: string;
  readonly inputs: Journal;
  readonly outputs: Journal;
  /** The SHA-256 of each file written. */
  readonly written: ReadonlyMap<string, string>;
  readonly outcome: Outcome;
}

export interface LastBuild<Outcome> extends KeptBuild<Outcome> {
  /** The inputs that have been saved since. All else is as it was. */
  readonly saved: ReadonlySet<string>;
}

const key = "whole build";
const log = debug("cache");

const answerNow: Readonly<Record<Fact, (subject: string) => string>> = {
  stamp: (path) => stampOf(lookAt(path)),
  kind: (path) => kindOf(lookAt(path)),
  names: (path) => entryNamesOf(lookIn(path)),
  namesakes: (path) => entryNamesOf(namesakesIn(lookIn(dirname(path)), basename(path))),
  realPath,
  sha256: sha256At,
  git: askGitAgain,
};

/** Gives nothing if anything has changed but the content of files that the build read. */
export function findLastBuild<Outcome>(store: Store, options: object): LastBuild<Outcome> | undefined {
  const cache = new Cache(store);
  const last = cache.find<KeptBuild<Outcome>>(key, inputsOf(options));
  if (!last) return undefined;
  const journals = [last.inputs, last.outputs];
  const settled = journals.map(({ sha256 }) => [...sha256.keys()].filter((path) => !isTooRecent(lookAt(path))));
  const saved = new Set<string>();
  for (const journal of journals) {
    for (const fact of facts) {
      for (const [subject, answer] of journal[fact]) {
        if (answerNow[fact](subject) === answer) continue;
        log("%s: %s has changed", key, subject);
        if (journal !== last.inputs || (fact !== "stamp" && fact !== "sha256")) return undefined;
        saved.add(subject);
      }
    }
  }
  // These files are now old enough for their size and times to show any change, so they need no hashing.
  for (const [at, paths] of settled.entries()) for (const path of paths) journals[at]?.sha256.delete(path);
  if (saved.size === 0 && settled.flat().length > 0) cache.keep(key, inputsOf(options), last);
  return { ...last, saved };
}

interface Finished<Outcome> extends Pick<KeptBuild<Outcome>, "inputs" | "outcome"> {
  readonly last?: LastBuild<Outcome>;
  /** Then it rests on the inputs of the last build too. */
  readonly skipsWebs?: boolean;
}

/** Call this once all the deliveries are written. Gives the build's id. */
export function keepBuild<Outcome>(
  store: Store,
  options: object,
  { inputs, outcome, last, skipsWebs }: Finished<Outcome>,
  deliveries: readonly Delivery[],
): string {
  // The earlier answer wins: if the two differ, a file changed as this build ran, and the next must see that.
  for (const fact of skipsWebs ? facts : []) {
    for (const [subject, answer] of last?.inputs[fact] ?? [])
      if (!last?.saved.has(subject)) inputs[fact].set(subject, answer);
  }
  // A stamp says all that these would, once it is known where the file's folder really is.
  for (const path of inputs.stamp.keys()) {
    if (inputs.kind.get(path)) inputs.kind.delete(path);
    if (inputs.realPath.delete(path) && !inputs.realPath.has(dirname(path)))
      inputs.realPath.set(dirname(path), realPath(dirname(path)));
  }
  const build = { id: randomUUID(), inputs, outputs: newJournal(), written: new Map<string, string>(), outcome };
  for (const delivery of deliveries) addOutputs(build, delivery, last);
  return new Cache(store).keep(key, inputsOf(options), build).id;
}

function inputsOf(options: object): Inputs {
  const ofGit = Object.entries(process.env).filter(([name]) => /^(GIT_|HOME$|XDG_CONFIG_HOME$)/.test(name));
  // Paths among the options are relative to the working folder.
  return { options: digestOf([options, process.cwd()]), environment: digestOf(ofGit.sort()) };
}

/** An output may have been edited since it was written, so its stamp counts only once its content has been checked. */
function addOutputs(
  { inputs, outputs, written }: { inputs: Journal; outputs: Journal; written: Map<string, string> },
  { folder, files }: Delivery,
  last: KeptBuild<unknown> | undefined,
): void {
  for (const { path: name, content } of files) {
    const path = join(folder, name);
    const digest = (isCopy(content) && content.digest) || sha256Of(bytesOf(content));
    const stamp = answerNow.stamp(path);
    const isChecked =
      last?.written.get(path) === digest && last.outputs.stamp.get(path) === stamp && !last.outputs.sha256.has(path);
    written.set(path, digest);
    outputs.stamp.set(path, stamp);
    if (!isChecked) outputs.sha256.set(path, digest);
  }
  outputs.stamp.set(join(folder, manifestName), answerNow.stamp(join(folder, manifestName)));
  // A build that was killed may leave a folder here, for the next to clear away.
  outputs.names.set(folder, answerNow.names(folder));
  // That the folder itself has appeared changes nothing.
  const siblings = inputs.names.get(dirname(folder))?.split("\0");
  if (siblings && files.length > 0)
    inputs.names.set(dirname(folder), [...new Set([...siblings, `${basename(folder)}/`])].sort().join("\0"));
}
