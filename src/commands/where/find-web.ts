// Finds the webs that a tangled file may have come from.

import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { nameIn } from "../../model/text.ts";
import { readManifest, webOf } from "../../output/manifest.ts";

const projectFile = /^(?:contents\.(?:w|inweb)|entangled\.toml|yarner\.toml)$/i;

/** The likeliest first: those that a manifest names, those in the folders above, and the working folder. */
export function* websNear(file: string): Generator<string> {
  const folders = ancestors(file);
  for (const folder of folders) {
    const name = nameIn(folder, file);
    for (const [owner, claims] of readManifest(folder, []).manifest) {
      const web = claims.has(name) ? webOf(owner, folder) : undefined;
      if (web !== undefined) yield web;
    }
  }
  for (const folder of folders) {
    const isAboveOutput = file.startsWith(join(folder, "Tangled", sep));
    const names = namesIn(folder);
    if (names.some((name) => projectFile.test(name))) yield folder;
    else if (isAboveOutput || folder === dirname(file)) {
      // A single-file web is named after its target, as x.py.md and x.w are after x.py.
      const stem = `${basename(file).split(".")[0]}.`;
      const namesakes = names.filter((name) => name.startsWith(stem) && name !== basename(file));
      yield* namesakes.map((name) => join(folder, name));
      if (isAboveOutput) yield folder;
    }
  }
  yield process.cwd();
}

function ancestors(file: string): string[] {
  const folders: string[] = [];
  for (let path = file; dirname(path) !== path; path = dirname(path)) folders.push(dirname(path));
  return folders.filter((folder) => existsSync(folder));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return []; // A folder that we may not read holds no web of ours.
  }
}
