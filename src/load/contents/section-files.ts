// Finds the file that a line of the contents stands for.

import { basename, dirname, join, relative, resolve } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import { remember } from "../../model/collections.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { folded } from "../../model/text.ts";
import { isWebFile } from "../document/choose-notation.ts";
import type { ListedChapter, ListedSection } from "./contents-file.ts";

const usualExtensions = [".md", ".w", ".i6t"];

/** Letter case, accents' encoding, and underscores or hyphens for spaces make no difference. */
function likeness(name: string): string {
  return folded(name).replace(/[\s_-]+/g, " ");
}

export class SectionFinder {
  readonly #folder: string;
  readonly #files: SourceFiles;
  readonly #indexes = new Map<string, Map<string, string>>();

  constructor(folder: string, files: SourceFiles) {
    this.#folder = folder;
    this.#files = files;
  }

  find(section: ListedSection, chapter: ListedChapter, diagnostics: Diagnostic[]): string | undefined {
    const chapterFolder = this.#index(this.#folder).get(`${likeness(chapter.folder)}/`) ?? chapter.folder;
    const location = section.location.replaceAll("\\", "/");
    const places = [resolve(this.#folder, location), resolve(this.#folder, chapterFolder, location)];
    const found = this.#findAmong(places);
    if (found) return found;

    const endings = isWebFile(location) ? [""] : usualExtensions;
    const tried = [...new Set(places)].flatMap((place) => endings.map((ending) => place + ending));
    for (const path of tried) this.#files.expect(path);
    const hint = `looked for ${tried.map((path) => relative(this.#folder, path)).join(", ")}`;
    diagnostics.push(error(`cannot find the file of the section "${section.title}"`, section.position, hint));
    return undefined;
  }

  /** A file with no extension comes last, since it may well be the compiled program. */
  #findAmong(places: readonly string[]): string | undefined {
    const isThere = (path: string): boolean => this.#files.stat(path)?.isDirectory() === false;
    const named = places.flatMap((place) => (isWebFile(place) ? [place] : usualExtensions.map((end) => place + end)));
    return (
      named.find(isThere) ??
      places.map((place) => this.#findAlike(place)).find((path) => path !== undefined) ??
      places.map((place) => this.#files.locate(place)).find((path) => path !== undefined && isThere(path))
    );
  }

  #findAlike(place: string): string | undefined {
    const folder = this.#files.locate(dirname(place));
    const name = folder && this.#index(folder).get(likeness(basename(place)));
    return folder && name && join(folder, name);
  }

  /** A folder's web files under their likeness, with and without extensions, and its folders with a slash. */
  #index(folder: string): Map<string, string> {
    return remember(this.#indexes, folder, () => {
      const index = new Map<string, string>();
      for (const entry of this.#files.list(folder).toReversed()) {
        const like = likeness(entry.name);
        if (entry.isDirectory()) index.set(`${like}/`, entry.name);
        if (entry.isDirectory() || !isWebFile(entry.name) || /^contents\.(w|inweb)$/.test(like)) continue;
        for (const key of [like.replace(/(\.\w+){2}$/, ""), like.replace(/\.\w+$/, ""), like])
          index.set(key, entry.name);
      }
      return index;
    });
  }
}
