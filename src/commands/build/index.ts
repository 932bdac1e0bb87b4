// A whole build: compiles a web, renders its site, and writes both if nothing is wrong.
import { join, resolve } from "node:path";
import { type Compiled, type CompileOptions, compile, isHeldBack } from "../../build.ts";
import { timed } from "../../debug.ts";
import { journalled, noteContent } from "../../files/journal.ts";
import { isCopy } from "../../model/output.ts";
import { findIn } from "../../output/content.ts";
import type { Delivery, Written } from "../../output/index.ts";
import { Pool } from "../../workers/pool.ts";
import { cacheFor, deliverBuild } from "../deliver.ts";
import { review } from "../review.ts";
import { hooksToStartWorkers } from "./render-ahead.ts";
import { findUnchanged, keepBuild } from "./unchanged.ts";

export interface BuildSettings extends Omit<CompileOptions, "site"> {
  readonly out?: string;
  readonly cache: boolean;
  readonly strict?: boolean;
  readonly force?: boolean;
  readonly onProgress?: (done: number, total: number) => void;
}

/** Where files went, without their content. */
interface FolderListing {
  readonly folder: string;
  readonly files: readonly { readonly path: string; readonly isRedirect?: boolean }[];
}

export interface BuildOutcome extends Pick<Compiled, "notes" | "diagnostics"> {
  readonly code: readonly FolderListing[];
  /** Both absent when errors kept everything from being written. */
  readonly pages?: FolderListing;
  readonly written?: Written;
}

export async function buildAndWrite(path: string, given: Omit<BuildSettings, "store">): Promise<BuildOutcome> {
  const options: BuildSettings = { ...given, store: given.cache ? cacheFor(path) : undefined };
  // What chunks print may depend on anything.
  const store = given.allowRun ? undefined : options.store;
  const unchanged = store && findUnchanged<BuildOutcome>(store, given);
  if (unchanged) return asAlreadyWritten(unchanged);

  const [{ diagnostics, code, notes, files, pages }, journal] = await journalled(() => renderWithPool(path, options));
  if (!pages) return { diagnostics, code, notes };
  const written = await timed("writing", () => deliverBuild([pages, ...code], files, { path, options, make }));
  const all = [...diagnostics, ...written.diagnostics];
  if (isHeldBack(all)) return { diagnostics: all, code, notes };
  const outcome = { diagnostics: all, code: code.map(listingOf), notes, pages: listingOf(pages) };
  if (store && written.diagnostics.length === 0) keepBuild(store, given, { journal, outcome }, [pages, ...code]);
  return { ...outcome, written };
}

function listingOf({ folder, files }: Delivery): FolderListing {
  return {
    folder,
    files: files.map(({ path, content }) => (isRedirect(content) ? { path, isRedirect: true } : { path })),
  };
}

function asAlreadyWritten(outcome: BuildOutcome): BuildOutcome {
  const listings = [outcome.pages ?? [], outcome.code].flat();
  const unchanged = listings.flatMap(({ folder, files }) => files.map(({ path }) => join(folder, path)));
  return { ...outcome, written: { written: [], unchanged, removed: [], diagnostics: [] } };
}

async function renderWithPool(path: string, options: BuildSettings): Promise<Rendered> {
  const pool = new Pool();
  const rendering = render(path, { ...options, pool, ...hooksToStartWorkers(pool, path, options) }, true);
  const rendered = await rendering.finally(() => pool.stop());
  // What is copied is read only as it is written.
  for (const { content } of [rendered.pages ?? [], rendered.code].flat().flatMap(({ files }) => files))
    if (isCopy(content) && !content.digest) noteContent(content.copyOf);
  return rendered;
}

async function make(path: string, options: BuildSettings, withPages: boolean): Promise<readonly Delivery[]> {
  const { code, pages } = await render(path, { ...options, strict: false }, withPages);
  return pages ? [pages, ...code] : code;
}

interface Rendered extends Compiled {
  /** Absent if there are errors. */
  readonly pages?: Delivery;
}

async function render(path: string, options: BuildSettings, withPages: boolean): Promise<Rendered> {
  const compiled = await compile(path, { ...options, site: withPages });
  const { project, site } = compiled;
  const folder = options.out === undefined ? join(project?.folder ?? "", "Woven") : resolve(options.out);
  const files = (await timed("rendering", () => site?.all(options.onProgress, findIn(folder)))) ?? [];
  const diagnostics = review([...compiled.diagnostics, ...(site?.diagnostics ?? [])], compiled.files, options.strict);
  if (!project || isHeldBack(diagnostics)) return { ...compiled, diagnostics };
  const owner = project.colonyFile ?? project.members[0]?.web.path ?? project.folder;
  return { ...compiled, diagnostics, pages: { kind: "site", owner, folder, files } };
}

function isRedirect(content: unknown): boolean {
  return typeof content === "string" && content.includes('<meta http-equiv="refresh"');
}
