// Recognises a file that weave wrote, wherever it is.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { statOf } from "../files/disk.ts";
import { noteContent } from "../files/journal.ts";
import { foldersUpFrom } from "../files/paths.ts";
import { remember } from "../model/collections.ts";
import { nameIn } from "../model/text.ts";
import { knownAs } from "./content.ts";
import { digestsOf, type Manifest, manifestName, readManifest } from "./manifest.ts";

/** A web can forge a manifest, but not the digest of a file that it has never seen. */
export function outputRecogniser(): (path: string) => boolean {
  const manifests = new Map<string, Manifest>();
  return (path) => {
    try {
      noteContent(path);
      const claimed = foldersUpFrom(dirname(path)).flatMap((folder) => {
        noteContent(join(folder, manifestName));
        const manifest = remember(manifests, folder, () => readManifest(folder, []).manifest);
        return digestsOf(manifest, nameIn(folder, path));
      });
      if (claimed.length === 0 || !statOf(path)?.isFile()) return false;
      return knownAs(readFileSync(path), claimed) !== undefined;
    } catch {
      return false; // What cannot be read is not known to be ours.
    }
  };
}
