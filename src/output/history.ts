// Recognises outputs that came through git, by making them again from the web as it was committed.
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, parse, posix, resolve } from "node:path";
import { repositoryAbove } from "../files/disk.ts";
import { askGit } from "../files/git.ts";
import { addTo } from "../model/collections.ts";
import { bytesOf, sha256Of } from "./content.ts";
import type { Remake } from "./delivery.ts";
import { lstatOf, realPathOf } from "./folder.ts";
import type { Write } from "./plan.ts";

/** A command line has only so much room. */
const mostPaths = 100;

/** Leaves out the files that hold just what the web gave at HEAD, or at the commit that last changed them. */
export async function withoutCommitted(
  doubtful: readonly Write[],
  sources: ReadonlySet<string>,
  remake: Remake,
): Promise<readonly Write[]> {
  const history = doubtful[0] && History.of(sources, doubtful[0].path, remake);
  if (!history) return doubtful;
  const paths = doubtful.map(({ path }) => path);
  let left = doubtful;
  for (const commit of new Set([...history.head(), ...history.changing(paths, 1)])) {
    if (left.length === 0) break;
    const withPages = left.some(({ delivery }) => delivery.kind === "site");
    const made = new Map<string, string[]>();
    for (const [name, bytes] of await history.outputsAt(commit, withPages)) addTo(made, name, sha256Of(bytes));
    left = left.filter(({ name, replaces }) => !made.get(name)?.some((digest) => replaces.includes(digest)));
  }
  return left;
}

/** The commits of the repository that holds a web. All its paths are real ones. */
export class History {
  /** The web's sources. */
  readonly files: readonly string[];
  readonly #top: string;
  readonly #remake: Remake;

  private constructor(top: string, files: readonly string[], remake: Remake) {
    this.#top = top;
    this.files = files;
    this.#remake = remake;
  }

  static of(sources: ReadonlySet<string>, anyOutput: string, remake: Remake): History | undefined {
    const top = repositoryAbove(realPathOf([...sources][0] ?? anyOutput));
    if (!top) return undefined;
    const files = [...sources].map(realPathOf).filter((path) => lstatOf(path)?.isFile());
    return new History(top, files, remake);
  }

  /** Empty before the first commit. */
  head(): string[] {
    return idsIn(askGit(this.#top, ["rev-parse", "--verify", "HEAD"]));
  }

  /** The latest commits that changed any of these files, newest first. */
  changing(paths: readonly string[], most: number): string[] {
    const own = paths.filter((path) => path.startsWith(join(this.#top, "/"))).slice(0, mostPaths);
    return own.length === 0 ? [] : idsIn(askGit(this.#top, ["rev-list", `-${most}`, "HEAD", "--", ...own]));
  }

  contentsAt(commit: string, wanted: { has(path: string): boolean }): Map<string, Buffer> {
    const listing = askGit(this.#top, ["ls-tree", "-r", "-z", commit])?.toString() ?? "";
    const blobs = [...listing.matchAll(/(?<=^|\0)100\d{3} blob (\w+)\t([^\0]+)/g)]
      .map(([, id, name = ""]) => ({ id, path: join(this.#top, posix.normalize(`/${name}`)) }))
      .filter(({ path }) => wanted.has(path));
    const input = blobs.map(({ id }) => `${id}\n`).join("");
    const batch = input && askGit(this.#top, ["cat-file", "--batch=%(objectsize)"], { input });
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

  /** Remakes the outputs in a temporary copy of the web. Files like its sources that have since gone are put back. */
  async outputsAt(commit: string, withPages: boolean): Promise<[name: string, bytes: Buffer][]> {
    const current = new Set(this.files);
    const extensions = new Set(this.files.map((path) => parse(path).ext));
    const has = (path: string): boolean => current.has(path) || (extensions.has(parse(path).ext) && !existsSync(path));
    const committed = this.contentsAt(commit, { has });
    if (committed.size === 0) return [];
    const mirror = realpathSync(mkdtempSync(join(tmpdir(), "weave-committed-")));
    const copyOf = (path: string): string => join(mirror, realPathOf(resolve(path)).replace(":", ""));
    try {
      // What a web may include depends on where its repository starts.
      mkdirSync(copyOf(join(this.#top, ".git")), { recursive: true });
      for (const path of new Set([...current, ...committed.keys()])) {
        const content = committed.get(path);
        mkdirSync(dirname(copyOf(path)), { recursive: true });
        if (content) writeFileSync(copyOf(path), content);
        else if (!path.startsWith(join(this.#top, "/"))) copyFileSync(path, copyOf(path));
      }
      const outputs = (await this.#remake(copyOf, withPages)).flatMap((delivery) => delivery.files);
      return outputs.map(({ path, content }) => [posix.normalize(path), bytesOf(content)]);
    } finally {
      rmSync(mirror, { recursive: true, force: true });
    }
  }
}

const idsIn = (printed: Buffer | undefined): string[] => printed?.toString().match(/\w+/g) ?? [];
