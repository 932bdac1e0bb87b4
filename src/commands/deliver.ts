// Hands a build's files over for writing, in the one way that `build`, `tangle` and `serve` share.
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import type { CompileOptions } from "../build.ts";
import { openCache } from "../cache/disk.ts";
import { type SourceFiles, statOf } from "../files/source-files.ts";
import type { Store } from "../model/store.ts";
import type { Delivery, Remake, Written } from "../output/index.ts";
import { packageIdentity } from "../package.ts";
import { review } from "./review.ts";

interface Settings extends Omit<CompileOptions, "site" | "tangle"> {
  readonly out?: string;
  readonly force?: boolean;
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

/** The diagnostics that it gives are fit to show. */
export async function deliverBuild<Options extends Settings>(
  deliveries: readonly Delivery[],
  files: SourceFiles,
  recipe: Recipe<Options>,
): Promise<Written> {
  const { deliver } = await import("../output/index.ts");
  const { force, theme } = recipe.options;
  const sources = new Set([...files.texts.keys(), ...filesUnder(theme)]);
  const written = await deliver(deliveries, { force, sources, remake: remakeBy(recipe) });
  return { ...written, diagnostics: review(written.diagnostics, files) };
}

function remakeBy<Options extends Settings>({ path, options, make }: Recipe<Options>): Remake {
  return (copyOf, withPages) => {
    const moved = (place: string | undefined): string | undefined => (place === undefined ? place : copyOf(place));
    const ofTheCopy: Settings = {
      importFrom: options.importFrom?.map((folder) => copyOf(folder)),
      theme: moved(options.theme),
      out: moved(options.out),
      tangleOut: moved(options.tangleOut),
      allowRun: false,
      onLinked: undefined,
      // What is kept for the web as it is now must not be displaced.
      memory: undefined,
      store: undefined,
    };
    return make(copyOf(path), { ...options, ...ofTheCopy }, withPages);
  };
}

function filesUnder(theme: string | undefined): string[] {
  const folders = theme === undefined ? [] : ["templates", "assets"].map((part) => resolve(theme, part));
  return folders
    .filter((folder) => statOf(folder)?.isDirectory())
    .flatMap((folder) => readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)));
}
