// A whole build: compiles a web, renders its site, and writes both if nothing is wrong.
import { join, resolve } from "node:path";
import { type Compiled, type CompileOptions, compile, isHeldBack } from "../../build.ts";
import { timed } from "../../debug.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { findIn } from "../../output/content.ts";
import type { Delivery, Written } from "../../output/index.ts";
import { Pool } from "../../workers/pool.ts";
import { cacheFor, deliverBuild } from "../deliver.ts";
import { review } from "../review.ts";
import { hooksToRenderAhead } from "./render-ahead.ts";

export interface WriteOptions extends Omit<CompileOptions, "site"> {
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

export async function buildAndWrite(path: string, given: Omit<WriteOptions, "store">): Promise<Outcome> {
  const options: WriteOptions = { ...given, store: given.cache ? cacheFor(path) : undefined };
  const pool = new Pool();
  const rendering = render(path, { ...options, pool, ...hooksToRenderAhead(pool, path, options) }, true);
  const { diagnostics, code, notes, files, pages } = await rendering.finally(() => pool.stop());
  if (!pages) return { diagnostics, code, notes };
  const written = await timed("writing", () => deliverBuild([pages, ...code], files, { path, options, make }));
  const all = [...diagnostics, ...written.diagnostics];
  return isHeldBack(all) ? { diagnostics: all, code, notes } : { diagnostics: all, code, notes, pages, written };
}

async function make(path: string, options: WriteOptions, withPages: boolean): Promise<readonly Delivery[]> {
  const { code, pages } = await render(path, { ...options, strict: false }, withPages);
  return pages ? [pages, ...code] : code;
}

/** Gives no pages if there are errors. */
async function render(path: string, options: WriteOptions, withPages: boolean): Promise<Compiled & Outcome> {
  const compiled = await compile(path, { ...options, site: withPages });
  const { project, site } = compiled;
  const folder = options.out === undefined ? join(project?.folder ?? "", "Woven") : resolve(options.out);
  const files = (await timed("rendering", () => site?.all(options.onProgress, findIn(folder)))) ?? [];
  const diagnostics = review([...compiled.diagnostics, ...(site?.diagnostics ?? [])], compiled.files, options.strict);
  if (!project || isHeldBack(diagnostics)) return { ...compiled, diagnostics };
  const owner = project.colonyFile ?? project.members[0]?.web.path ?? project.folder;
  return { ...compiled, diagnostics, pages: { kind: "site", owner, folder, files } };
}
