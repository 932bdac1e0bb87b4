// Hands a build's files over for writing, in the one way that `build`, `tangle` and `serve` share.
import { join, resolve } from "node:path";
import { type CompileOptions, isHeldBack } from "../build.ts";
import { openCache } from "../cache/disk.ts";
import type { Store } from "../cache/index.ts";
import type { SourceFiles } from "../files/source-files.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { EditedFile } from "../output/edits.ts";
import type { Delivery, Remake, WriteOptions, Written } from "../output/index.ts";
import { packageIdentity } from "../package.ts";
import { review } from "./review.ts";

interface Settings extends Omit<CompileOptions, "site" | "tangle"> {
  readonly out?: string;
  readonly force?: boolean;
  readonly cache?: boolean;
  readonly stitched?: WriteOptions["stitched"];
}

/** How the files were made. Making them again from a commit of the web tells git's changes from a person's. */
export interface Recipe<Options extends Settings> {
  readonly path: string;
  readonly options: Options;
  make(path: string, options: Options, withPages: boolean): Promise<readonly Delivery[]>;
}

/** Where rendered pages and the output of chunks are kept for this web. */
export function cacheFor(path: string): Store {
  return openCache(resolve(path), packageIdentity());
}

/** Its diagnostics have been through `review`, and are ready to print. */
export async function deliverBuild<Options extends Settings>(
  deliveries: readonly Delivery[],
  files: SourceFiles,
  recipe: Recipe<Options>,
): Promise<Written> {
  const { deliver } = await import("../output/index.ts");
  const { force, theme, cache = true, stitched } = recipe.options;
  const sources = new Set([...files.texts.keys(), ...filesOfTheme(theme, files)]);
  const { allowed, refusals } = withinReach(deliveries, files, recipe.options);
  if (isHeldBack(refusals)) return { written: [], unchanged: [], removed: [], diagnostics: review(refusals, files) };
  const written = await deliver(allowed, { force, sources, remake: remakeBy(recipe), stitched, keepsBases: cache });
  return { ...written, diagnostics: review([...refusals, ...written.diagnostics], files) };
}

/** The tangled files that hold an edit, and so would not be overwritten. */
export async function editsIn<Options extends Settings>(
  deliveries: readonly Delivery[],
  files: SourceFiles,
  recipe: Recipe<Options>,
): Promise<{ edited: EditedFile[]; diagnostics: Diagnostic[] }> {
  const { findEdits } = await import("../output/edits.ts");
  const { allowed, refusals } = withinReach(deliveries, files, recipe.options);
  const found = await findEdits(allowed, { sources: new Set(files.texts.keys()), remake: remakeBy(recipe) });
  return { edited: found.edited, diagnostics: review([...refusals, ...found.diagnostics], files) };
}

/** A folder that the command line names is the user's choice. Any other may be a symlink that came with the web. */
export function withinReach(
  deliveries: readonly Delivery[],
  files: SourceFiles,
  { out, tangleOut, home }: Pick<Settings, "out" | "tangleOut" | "home">,
): { allowed: Delivery[]; refusals: Diagnostic[] } {
  const refusals: Diagnostic[] = [];
  const allowed = deliveries.filter((delivery) => {
    const isHome = home !== undefined && delivery.folder === resolve(home);
    const isNamed = isHome || (delivery.kind === "site" ? out : tangleOut) !== undefined;
    const refusal = isNamed ? undefined : files.refusalToWriteIn(delivery.folder);
    if (refusal && delivery.files.length > 0) refusals.push({ ...refusal, isConfined: delivery.kind === "code" });
    return !refusal;
  });
  return { allowed, refusals };
}

function remakeBy<Options extends Settings>({ path, options, make }: Recipe<Options>): Remake {
  return (copyOf, withPages) => {
    const moved = (place: string | undefined): string | undefined => (place === undefined ? place : copyOf(place));
    const ofTheCopy: Settings = {
      importFrom: options.importFrom?.map((folder) => copyOf(folder)),
      allowPath: options.allowPath?.map((place) => copyOf(place)),
      theme: moved(options.theme),
      out: moved(options.out),
      tangleOut: moved(options.tangleOut),
      change: moved(options.change),
      home: moved(options.home),
      allowRun: false,
      onLinked: undefined,
      // What is kept for the web as it is now must not be displaced.
      memory: undefined,
      store: undefined,
    };
    return make(copyOf(path), { ...options, ...ofTheCopy }, withPages);
  };
}

function filesOfTheme(theme: string | undefined, files: SourceFiles): string[] {
  const paths = theme === undefined ? [] : ["templates", "assets"].map((part) => resolve(theme, part));
  for (const path of paths) paths.push(...files.list(path).map(({ name }) => join(path, name)));
  return paths;
}
