// Finds the files that look like sections of a web, but which its contents don't list.
import { basename, dirname, join } from "node:path";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { LoadContext } from "../context.ts";
import { hasInwebMarks } from "../document/choose-notation.ts";
import { isContentsFile } from "./contents-file.ts";

/** Files that people keep beside sections, and webs of one file such as `sort.py.md`. */
const notASection = /^(?:[._#]|readme\b|change|licen[cs]e|contributing|todo\b)|\.\w+\.md$/i;

/** `listed` are the files of its sections. Only their folders are searched. */
export function unlistedSections(contents: string, listed: readonly string[], { files }: LoadContext): Diagnostic[] {
  const top = dirname(contents);
  const known = new Set([contents, ...listed]);
  const isChapterFolder = (folder: string): boolean =>
    dirname(folder) === top && /^(?:sections|chapter|appendix|preliminaries|manual)\b/i.test(basename(folder));
  const folders = [...new Set(listed.map(dirname))].filter((folder) => folder === top || isChapterFolder(folder));
  return folders.flatMap((folder) =>
    files.list(folder).flatMap(({ name }) => {
      const file = join(folder, name);
      if (known.has(file) || !/\.(?:md|w)$/i.test(name) || notASection.test(name) || isContentsFile(file)) return [];
      const text = files.barrierTo(file) ? undefined : files.read(file, []);
      if (text === undefined || /^title:/im.test(text.slice(0, 500))) return [];
      const hasCode = /^@<.*@>.*=\s*$|^=\s*$/m.test(text) || hasInwebMarks(file, text);
      if (folder === top && !hasCode) return [];
      const hint = `list it in ${basename(contents)}, or start its name with _ to leave it out`;
      return warning(`${nameIn(top, file)} looks like a section, but the contents don't list it`, { file }, hint);
    }),
  );
}
