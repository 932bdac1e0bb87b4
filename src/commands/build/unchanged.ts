// Skips a build altogether if every file that the last one read or wrote is as it left it.
import { basename, dirname, join } from "node:path";
import { Cache, digestOf, type Inputs, type Store } from "../../cache/index.ts";
import { debug } from "../../debug.ts";
import { realPath } from "../../files/disk.ts";
import { askGitAgain } from "../../files/git.ts";
import {
  entryNamesOf,
  type Fact,
  isTooRecent,
  type Journal,
  kindOf,
  lookAt,
  lookIn,
  namesakesIn,
  sha256At,
  stampOf,
} from "../../files/journal.ts";
import { isCopy } from "../../model/output.ts";
import { bytesOf, sha256Of } from "../../output/content.ts";
import type { Delivery } from "../../output/index.ts";
import { manifestName } from "../../output/manifest.ts";

interface LastBuild<Outcome> {
  readonly journal: Journal;
  readonly outcome: Outcome;
}

const key = "whole build";
const log = debug("cache");

/** The quickest first, and those most likely to have changed. */
const answerNow: Readonly<Record<Fact, (subject: string) => string>> = {
  stamp: (path) => stampOf(lookAt(path)),
  kind: (path) => kindOf(lookAt(path)),
  names: (path) => entryNamesOf(lookIn(path)),
  namesakes: (path) => entryNamesOf(namesakesIn(lookIn(dirname(path)), basename(path))),
  realPath,
  sha256: sha256At,
  git: askGitAgain,
};

/** The outcome of the last build, if a new one would do the same. */
export function findUnchanged<Outcome>(store: Store, options: object): Outcome | undefined {
  const cache = new Cache(store);
  const last = cache.find<LastBuild<Outcome>>(key, inputsOf(options));
  if (!last) return undefined;
  const { journal } = last;
  const settled = [...journal.sha256.keys()].filter((path) => !isTooRecent(lookAt(path)));
  for (const fact of Object.keys(answerNow) as Fact[]) {
    for (const [subject, answer] of journal[fact]) {
      if (answerNow[fact](subject) === answer) continue;
      log("%s: dropped, as %s has changed", key, subject);
      return undefined;
    }
  }
  // These files are now old enough for their size and times to show any change, so they need no hashing.
  for (const path of settled) journal.sha256.delete(path);
  if (settled.length > 0) cache.keep(key, inputsOf(options), last);
  return last.outcome;
}

/** `journal` is that of making the deliveries, all of which have now been written. */
export function keepBuild<Outcome>(
  store: Store,
  options: object,
  { journal, outcome }: LastBuild<Outcome>,
  deliveries: readonly Delivery[],
): void {
  // A stamp says all that these would, once it is known where the file's folder really is.
  for (const path of journal.stamp.keys()) {
    if (journal.kind.get(path)) journal.kind.delete(path);
    if (journal.realPath.delete(path) && !journal.realPath.has(dirname(path)))
      journal.realPath.set(dirname(path), realPath(dirname(path)));
  }
  for (const delivery of deliveries) addOutputs(journal, delivery);
  new Cache(store).keep(key, inputsOf(options), { journal, outcome });
}

function inputsOf(options: object): Inputs {
  const ofGit = Object.entries(process.env).filter(([name]) => /^(GIT_|HOME$|XDG_CONFIG_HOME$)/.test(name));
  // Paths among the options are relative to the working folder.
  return { options: digestOf([options, process.cwd()]), environment: digestOf(ofGit.sort()) };
}

/** An output may have been edited since it was written, so its stamp counts only once its content has been checked. */
function addOutputs(journal: Journal, { folder, files }: Delivery): void {
  const addFirst = (fact: Fact, path: string, answer: string): void => {
    if (!journal[fact].has(path)) journal[fact].set(path, answer);
  };
  for (const { path: name, content } of files) {
    const path = join(folder, name);
    const checked = isCopy(content) ? content.digest : undefined;
    addFirst("stamp", path, answerNow.stamp(path));
    addFirst("sha256", path, checked ?? sha256Of(bytesOf(content)));
  }
  addFirst("stamp", join(folder, manifestName), answerNow.stamp(join(folder, manifestName)));
  // A build that was killed may leave a folder here, for the next to clear away.
  addFirst("names", folder, answerNow.names(folder));
  // That the folder itself has appeared changes nothing.
  const siblings = journal.names.get(dirname(folder))?.split("\0");
  if (siblings && files.length > 0)
    journal.names.set(dirname(folder), [...new Set([...siblings, `${basename(folder)}/`])].sort().join("\0"));
}
