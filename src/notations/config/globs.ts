// Finds the files that the patterns of a configuration name.
import { isAbsolute, join, resolve } from "node:path";
import { isUnder } from "../../files/paths.ts";
import { leftOut } from "../../files/reach.ts";
import type { SourceFiles } from "../../files/source-files.ts";
import { error, type Position } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { ProjectContext } from "../reader.ts";

const neverInputs = ["**/node_modules/**", "**/.git/**", "**/.venv/**", "**/Woven/**", "**/Tangled/**"];

export interface Search {
  readonly folder: string;
  readonly ignore?: readonly string[];
  /** Where the pattern is written. */
  readonly at: Position;
}

/** Absolute paths, in order of their parts. The folders that were searched are watched for more. */
export async function filesMatching(
  pattern: string,
  { folder, ignore = [], at }: Search,
  context: ProjectContext,
): Promise<string[]> {
  const { files, diagnostics } = context;
  const base = resolve(folder, pattern.replace(/[*?[].*/s, "x"), "..");
  if (isAbsolute(pattern) || !files.reaches(base)) {
    const hint = "name files under its folder or its git repository's";
    diagnostics.push(error(`the pattern "${pattern}" leads outside the web`, at, hint));
    return [];
  }
  const { globSync } = await import("tinyglobby");
  // To these tools, round and curly brackets are part of a name.
  const escaped = (glob: string): string => glob.replace(/[(){}]|^!/g, "\\$&");
  const names = globSync(escaped(pattern || "."), {
    cwd: folder,
    dot: true,
    expandDirectories: false,
    ignore: [...neverInputs, ...ignore.map(escaped)],
    fs: { readdirSync: ((path: string) => listed(resolve(path), base, files)) as never },
  });
  return inPathOrder(names.map((name) => resolve(folder, name))).filter((path) => {
    const barrier = files.barrierTo(path);
    if (!barrier) return true;
    diagnostics.push(leftOut(nameIn(folder, path), barrier, at));
    return false;
  });
}

/**
 * Links to files are found and links to folders are not followed, which tinyglobby has no option for.
 * Nor does a wildcard lead into a dot folder, or one that git ignores.
 */
function listed(folder: string, base: string, files: SourceFiles): ReturnType<SourceFiles["list"]> {
  if (!isUnder(folder, base) && files.barrierTo(folder)) return [];
  files.folders.add(folder);
  return files
    .list(folder)
    .filter((entry) => !entry.isSymbolicLink() || files.stat(join(folder, entry.name))?.isFile());
}

export function inPathOrder(paths: Iterable<string>): string[] {
  const key = (path: string): string => path.replace(/[/\\]/g, "\0");
  return [...new Set(paths)].sort((one, other) => (key(one) < key(other) ? -1 : 1));
}
