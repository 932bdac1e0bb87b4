// Walks a codebase, and sorts its files into those that a web can hold and those that it should not.
import { isUtf8 } from "node:buffer";
import type { Dirent } from "node:fs";
import { dirname, join } from "node:path";
import ignore, { type Ignore } from "ignore";
import { foldersUpFrom } from "../../files/paths.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { contentsFileIn } from "../../load/contents/contents-file.ts";
import { remember } from "../../model/collections.ts";
import { folded, nameIn } from "../../model/text.ts";
import { faultInName } from "../../output/folder.ts";

export interface CodeFile {
  /** From the top of the codebase, with forward slashes. */
  readonly name: string;
  /** Just as it is saved, with any byte-order mark and carriage returns. */
  readonly text: string;
}

export interface Skipped {
  /** A folder's ends in a slash. */
  readonly name: string;
  /** Follows the word "Skipped". */
  readonly reason: string;
}

/** Beyond this a file is data, and its page would be of no use. */
const largestFile = 2 * 1024 * 1024;
const longestLine = 10_000;

const lockFile =
  /\.lock[b]?$|[-.]lock\.(json|ya?ml|hcl)$|\.lockfile$|^(npm-shrinkwrap\.json|go(\.work)?\.sum|Package\.resolved)$/;
const generatedFile = /\.min\.(js|css)$|\.(js|css)\.map$/;
const generatedFolder = /^(node_modules|__pycache__|Woven|Tangled)$/;
const generatedNotice =
  /@generated\b|\bDO NOT EDIT\b|^\W*(this \w+ (is|was|has been) )?(auto-?|automatically )generated\b|^\W*(this \w+ (is|was|has been) )?generated (automatically|by)\b/im;

/** `known` has the absolute paths that the web holds or reads already. */
export function survey(
  top: string,
  disk: SourceFiles,
  known: ReadonlySet<string>,
): { files: CodeFile[]; skipped: Skipped[] } {
  const files: CodeFile[] = [];
  const skipped: Skipped[] = [];
  const taken = new Set([...known].map(folded));
  const isIgnored = disk.repositoryOf(top) ? (path: string) => disk.gitIgnores(path) : ignoredByLists(top, disk);
  const waiting = [top];
  for (let folder = waiting.pop(); folder !== undefined; folder = waiting.pop()) {
    const subfolders: string[] = [];
    for (const entry of disk.list(folder)) {
      const path = join(folder, entry.name);
      if (known.has(path) || /^\.(git$|weave-)/.test(entry.name)) continue;
      const name = nameIn(top, path);
      const found =
        objectionTo(entry, path, disk, isIgnored) ?? (entry.isDirectory() ? undefined : contentOf(name, path, disk));
      if (found === undefined) subfolders.push(path);
      else if (typeof found === "string")
        skipped.push({ name: name + (entry.isDirectory() ? "/" : ""), reason: found });
      else if (taken.has(folded(path))) skipped.push({ name, reason: "as named like another, but for letter case" });
      else {
        taken.add(folded(path));
        files.push(found);
      }
    }
    for (const path of subfolders.reverse()) waiting.push(path);
  }
  return { files, skipped };
}

/** Outside a repository git cannot be asked, as in an unpacked archive. The nearest list that speaks decides. */
function ignoredByLists(top: string, disk: SourceFiles): (path: string) => boolean {
  const lists = new Map<string, Ignore>();
  const listIn = (folder: string): Ignore => {
    const file = join(folder, ".gitignore");
    return ignore({ allowRelativePaths: true }).add((disk.stat(file) && disk.readSettings(file, [])) ?? "");
  };
  return (path) => {
    const slash = disk.stat(path)?.isDirectory() ? "/" : "";
    const verdicts = foldersUpFrom(dirname(path))
      .filter((folder) => folder.length >= top.length)
      .map((folder) => remember(lists, folder, () => listIn(folder)).test(nameIn(folder, path) + slash));
    return verdicts.find(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
  };
}

function objectionTo(
  entry: Dirent,
  path: string,
  disk: SourceFiles,
  isIgnored: (path: string) => boolean,
): string | undefined {
  if (!entry.isFile() && !entry.isDirectory()) return "as links or special files";
  if (isIgnored(path)) return "as ignored by git";
  if (entry.name.startsWith(".")) return "as dot files, which are often private";
  if (entry.isFile()) return lockFile.test(entry.name) ? "as lock files" : undefined;
  if (generatedFolder.test(entry.name)) return "as generated";
  return disk.stat(join(path, ".git")) || contentsFileIn(path, disk) ? "as projects of their own" : undefined;
}

/** A string is the reason for leaving it out. */
function contentOf(name: string, path: string, disk: SourceFiles): CodeFile | string {
  const bytes = disk.bytes(path, largestFile + 1);
  if (!bytes) return "as unreadable";
  if (bytes.includes(0)) return "as binary";
  if (bytes.length > largestFile) return "as larger than 2 MB";
  if (!isUtf8(bytes)) return "as binary, or not in UTF-8";
  const text = bytes.toString();
  const lines = text.split(/\r\n?|\n/);
  const isGenerated = generatedFile.test(name) || lines.some(({ length }) => length > longestLine);
  if (isGenerated || generatedNotice.test(lines.slice(0, 5).join("\n"))) return "as generated";
  return faultInName(name) ? "for a name that a web cannot hold" : { name, text };
}
