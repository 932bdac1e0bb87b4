// Finds the webs that a tangled file may have come from.

import { basename, dirname, join, sep } from "node:path";
import { foldersUpFrom } from "../../files/paths.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { isContentsFile } from "../../load/contents/contents-file.ts";
import { nameIn } from "../../model/text.ts";
import { notations } from "../../notations/index.ts";
import { readManifest, webOf } from "../../output/manifest.ts";

const isProjectFile = (name: string): boolean =>
  isContentsFile(name) || notations.some(({ config }) => config?.fileName.toLowerCase() === name.toLowerCase());

/** The likeliest first: those that a manifest names, those in the folders above, and the working folder. */
export function* websNear(file: string): Generator<string> {
  const files = SourceFiles.around(file);
  const folders = foldersUpFrom(dirname(file)).filter((folder) => files.stat(folder));
  for (const folder of folders) {
    const name = nameIn(folder, file);
    for (const [owner, claims] of readManifest(folder, []).manifest) {
      const web = claims.has(name) ? webOf(owner, folder) : undefined;
      if (web !== undefined) yield web;
    }
  }
  for (const folder of folders) {
    const isAboveOutput = file.startsWith(join(folder, "Tangled", sep));
    const names = files.list(folder).map(({ name }) => name);
    if (names.some(isProjectFile)) yield folder;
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
