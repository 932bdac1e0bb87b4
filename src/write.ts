// A whole build: compiles a web, renders its site, and writes both if nothing is wrong.
import { join, resolve } from "node:path";
import { type Compiled, type CompileOptions, compile, isHeldBack } from "./build.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import { openCache } from "./output/cache.ts";
import { type Delivery, deliver, type Written } from "./output/index.ts";
import { packageIdentity } from "./package.ts";
import { review } from "./review.ts";

export interface WriteOptions extends Omit<CompileOptions, "site" | "store"> {
  readonly out?: string;
  readonly cache: boolean;
  readonly strict?: boolean;
  readonly force?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Outcome extends Pick<Compiled, "code" | "notes"> {
  readonly diagnostics: readonly Diagnostic[];
  /** Both absent when errors kept everything from being written. */
  readonly pages?: Delivery;
  readonly written?: Written;
}

export async function buildAndWrite(path: string, options: WriteOptions): Promise<Outcome> {
  const cache = options.cache ? openCache(resolve(path), packageIdentity()) : undefined;
  const compiled = await compile(path, { ...options, site: true, store: cache });
  const { project, site, code, files, notes } = compiled;
  const siteFiles = (await site?.all(options.onProgress)) ?? [];
  const diagnostics = review([...compiled.diagnostics, ...(site?.diagnostics ?? [])], files, options.strict);
  if (!project || isHeldBack(diagnostics)) return { diagnostics, code, notes };

  const pages: Delivery = {
    kind: "site",
    owner: project.colonyFile ?? project.members[0]?.web.path ?? project.folder,
    folder: options.out === undefined ? join(project.folder, "Woven") : resolve(options.out),
    files: siteFiles,
  };
  const written = await deliver([pages, ...code], { force: options.force, sources: new Set(files.texts.keys()) });
  const all = [...diagnostics, ...review(written.diagnostics, files)];
  return isHeldBack(all) ? { diagnostics: all, code, notes } : { diagnostics: all, code, notes, pages, written };
}
