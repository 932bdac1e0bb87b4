// Finds the files that the patterns of a configuration name.
import { dirname, isAbsolute, resolve } from "node:path";
import { error, type Position } from "../../model/diagnostic.ts";
import { foldersUpFrom, isWithin } from "../files.ts";
import type { Context } from "./tool.ts";

const neverInputs = ["**/node_modules/**", "**/.git/**", "**/.venv/**", "**/Woven/**", "**/Tangled/**"];

export interface Search {
  readonly folder: string;
  readonly ignore?: readonly string[];
  /** Where the pattern is written. */
  readonly at: Position;
}

/** Absolute paths, in order of their parts. The folders that hold them are watched for more. */
export async function filesMatching(
  pattern: string,
  { folder, ignore = [], at }: Search,
  context: Context,
): Promise<string[]> {
  const { files, diagnostics, roots } = context;
  const base = resolve(folder, pattern.replace(/[*?[].*/s, "x"), "..");
  if (isAbsolute(pattern) || !isWithin(roots, base)) {
    diagnostics.push(
      error(
        `the pattern "${pattern}" leads outside the web`,
        at,
        "name files under its folder or its git repository's",
      ),
    );
    return [];
  }
  const { globSync } = await import("tinyglobby");
  // To these tools, round and curly brackets are part of a name.
  const escaped = (glob: string): string => glob.replace(/[(){}]|^!/g, "\\$&");
  const options = { cwd: folder, dot: true, expandDirectories: false, followSymbolicLinks: false, onlyFiles: false };
  const names =
    pattern === "" ? [] : globSync(escaped(pattern), { ...options, ignore: [...neverInputs, ...ignore.map(escaped)] });
  const found = names.filter((name) => !name.endsWith("/")).map((name) => resolve(folder, name));
  for (const holder of new Set([base, ...found.map((file) => dirname(file))])) {
    for (const each of foldersUpFrom(holder)) if (each.startsWith(base)) files.folders.add(each);
  }
  return inPathOrder(found);
}

export function inPathOrder(paths: Iterable<string>): string[] {
  const key = (path: string): string => path.replace(/[/\\]/g, "\0");
  return [...new Set(paths)].sort((one, other) => (key(one) < key(other) ? -1 : 1));
}
