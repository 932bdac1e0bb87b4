// Compiles a web and renders its site, without writing either.
import { join, resolve } from "node:path";
import { type Compiled, type CompileOptions, compile, isHeldBack } from "../../build.ts";
import { timed } from "../../debug.ts";
import { findIn } from "../../output/content.ts";
import type { Delivery } from "../../output/index.ts";
import type { SiteContext } from "../../site/context.ts";
import { Pool } from "../../workers/pool.ts";
import { review } from "../review.ts";
import { hooksToStartWorkers } from "./render-ahead.ts";

export interface BuildSettings extends Omit<CompileOptions, "site"> {
  readonly out?: string;
  readonly cache: boolean;
  readonly strict?: boolean;
  readonly force?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Rendered extends Compiled {
  /** Absent if there are errors. */
  readonly pages?: Delivery;
}

/** `work` gets the settings with a pool of workers, which lasts until it is done. */
export function withPool<Result>(
  path: string,
  options: BuildSettings,
  work: (options: BuildSettings) => Promise<Result>,
): Promise<Result> {
  const pool = new Pool();
  return work({ ...options, pool, ...hooksToStartWorkers(pool, path, options) }).finally(() => pool.stop());
}

export async function render(path: string, options: BuildSettings, withPages = true): Promise<Rendered> {
  return renderSite(await compile(path, { ...options, site: withPages }), options);
}

export async function renderSite(compiled: Compiled, options: BuildSettings): Promise<Rendered> {
  const { project, site } = compiled;
  const folder = options.out === undefined ? join(project?.folder ?? "", "Woven") : resolve(options.out);
  const check = findIn(folder);
  const written: SiteContext["written"] = (path, digest) => {
    const known = options.records?.asWritten(join(folder, path));
    return digest === undefined || digest === known?.digest ? known : check(path, digest);
  };
  const files = (await timed("rendering", () => site?.all(options.onProgress, written))) ?? [];
  const diagnostics = review([...compiled.diagnostics, ...(site?.diagnostics ?? [])], compiled.files, options.strict);
  if (!project || isHeldBack(diagnostics)) return { ...compiled, diagnostics };
  const owner = project.colonyFile ?? project.members[0]?.web.path ?? project.folder;
  return { ...compiled, diagnostics, pages: { kind: "site", owner, folder, files } };
}
