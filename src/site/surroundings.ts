// Lets the site reach the files round a web, as far as a web is allowed to.
import type { SourceFiles } from "../files/source-files.ts";
import type { Surroundings } from "./context.ts";

export function surroundingsOf(files: SourceFiles): Surroundings {
  return {
    find(wanted) {
      const path = files.locate(wanted) ?? wanted;
      const found = files.stat(path);
      if (found?.isDirectory() && files.reaches(path)) return "folder";
      const barrier = found?.isFile() ? files.barrierTo(path) : undefined;
      if (barrier) return barrier;
      // Noted even when it is missing, so that a live site sees it appear.
      files.expect(path);
      return found?.isFile() ? { path, size: found.size } : undefined;
    },
    read: (...given) => files.read(...given),
    bytes: (path, most) => files.bytes(path, most),
    copy: (path) => files.copy(path, []),
    repositoryOf: (folder) => files.repositoryOf(folder),
    defaultBranchOf: (folder) => files.defaultBranchOf(folder),
  };
}
