// Finds the files of a program by path, folder or namespace.
import { posix } from "node:path";
import type { FileIndex, OutlinedFile } from "../languages/names/rules.ts";
import { addTo, lazy } from "../model/collections.ts";

export function indexOfFiles(files: readonly OutlinedFile[]): FileIndex {
  const by = (keysOf: (file: OutlinedFile) => readonly string[]): ((key: string) => readonly OutlinedFile[]) => {
    const index = lazy(() => {
      const groups = new Map<string, OutlinedFile[]>();
      for (const file of files) for (const key of new Set(keysOf(file))) addTo(groups, key, file);
      return groups;
    });
    return (key) => index().get(key) ?? [];
  };
  return {
    at: by(({ path }) => [posix.normalize(path)]),
    endingWith: by(({ path }) => path.split("/").map((_, at, segments) => segments.slice(at).join("/"))),
    inFolder: by(({ path }) => [posix.dirname(path)]),
    inNamespace: by(({ outline: { namespaces } }) => (namespaces.length > 0 ? namespaces : [""])),
  };
}
