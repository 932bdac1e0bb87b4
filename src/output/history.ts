// Recognises outputs that came through git, by making them again from the web as it was committed.
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse, posix, resolve } from "node:path";
import { repositoryAbove } from "../files/disk.ts";
import { askGit } from "../files/git.ts";
import { addTo } from "../model/collections.ts";
import { Scratch, sha256Of } from "./content.ts";
import type { Remake } from "./delivery.ts";
import { lstatOf, realPathOf } from "./folder.ts";
import type { Write } from "./plan.ts";

/** Leaves out the files that hold just what the web gave at HEAD, or at the commit that last changed them. */
export async function withoutCommitted(
  doubtful: readonly Write[],
  sources: ReadonlySet<string>,
  remake: Remake,
): Promise<readonly Write[]> {
  const [first] = doubtful;
  const top = first && repositoryAbove(realPathOf([...sources][0] ?? first.path));
  if (!top) return doubtful;
  const files = [...sources].map(realPathOf).filter((path) => lstatOf(path)?.isFile());
  const lastChange = askGit(top, ["rev-list", "-1", "HEAD", "--", ...doubtful.slice(0, 100).map(({ path }) => path)]);
  const commits = [askGit(top, ["rev-parse", "--verify", "HEAD"]), lastChange].map((id) => id?.toString().trim());
  let left = doubtful;
  for (const commit of new Set(commits)) {
    if (!commit || left.length === 0) continue;
    const withPages = left.some(({ delivery }) => delivery.kind === "site");
    const made = await digestsAt(committedSources(top, commit, files), top, files, (copy) => remake(copy, withPages));
    left = left.filter(({ name, replaces }) => !made.get(name)?.some((digest) => replaces.includes(digest)));
  }
  return left;
}

/** The committed content of the sources, and of files like them that have since been deleted or renamed. */
function committedSources(top: string, commit: string, files: readonly string[]): Map<string, Buffer> {
  const current = new Set(files);
  const extensions = new Set(files.map((path) => parse(path).ext));
  const listing = askGit(top, ["ls-tree", "-r", "-z", commit])?.toString() ?? "";
  const blobs = [...listing.matchAll(/(?<=^|\0)100\d{3} blob (\w+)\t([^\0]+)/g)]
    .map(([, id, name = ""]) => ({ id, path: join(top, posix.normalize(`/${name}`)) }))
    .filter(({ path }) => current.has(path) || (extensions.has(parse(path).ext) && !existsSync(path)));
  const batch = askGit(top, ["cat-file", "--batch=%(objectsize)"], {
    input: blobs.map(({ id }) => `${id}\n`).join(""),
  });
  const contents = new Map<string, Buffer>();
  let at = 0;
  for (const { path } of blobs) {
    if (!batch) break;
    const start = batch.indexOf("\n", at) + 1;
    const size = Number(batch.toString("latin1", at, start));
    if (Number.isNaN(size)) break;
    contents.set(path, batch.subarray(start, start + size));
    at = start + size + 1;
  }
  return contents;
}

/** Remakes the outputs in a temporary copy of the web, and gives their digests by name. */
async function digestsAt(
  committed: ReadonlyMap<string, Buffer>,
  top: string,
  files: readonly string[],
  remake: (copyOf: (path: string) => string) => ReturnType<Remake>,
): Promise<Map<string, string[]>> {
  const digests = new Map<string, string[]>();
  if (committed.size === 0) return digests;
  const mirror = realpathSync(mkdtempSync(join(tmpdir(), "weave-committed-")));
  const copyOf = (path: string): string => join(mirror, realPathOf(resolve(path)).replace(":", ""));
  try {
    // What a web may include depends on where its repository starts.
    mkdirSync(copyOf(join(top, ".git")), { recursive: true });
    for (const path of new Set([...files, ...committed.keys()])) {
      const content = committed.get(path);
      mkdirSync(dirname(copyOf(path)), { recursive: true });
      if (content) writeFileSync(copyOf(path), content);
      else if (!path.startsWith(join(top, "/"))) copyFileSync(path, copyOf(path));
    }
    const scratch = new Scratch();
    for (const { path, content } of (await remake(copyOf)).flatMap((delivery) => delivery.files)) {
      addTo(digests, posix.normalize(path), sha256Of(scratch.bytesOf(content)));
    }
    return digests;
  } finally {
    rmSync(mirror, { recursive: true, force: true });
  }
}
