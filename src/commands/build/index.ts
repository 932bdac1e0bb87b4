// A whole build: compiles a web, renders its site, and writes both if nothing is wrong.
import { join } from "node:path";
import { type Compiled, isHeldBack } from "../../build.ts";
import { timed } from "../../debug.ts";
import { journalled, noteContent } from "../../files/journal.ts";
import { isCopy } from "../../model/output.ts";
import type { Delivery, Written } from "../../output/index.ts";
import { cacheFor, deliverBuild } from "../deliver.ts";
import { type Increment, keepWebs, renderIncrementally } from "./incremental.ts";
import { findLastBuild, keepBuild } from "./last-build.ts";
import { type BuildSettings, render, withPool } from "./render.ts";

export type { BuildSettings } from "./render.ts";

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
  const last = store && findLastBuild<BuildOutcome>(store, given);
  if (last?.saved.size === 0) return asAlreadyWritten(last.outcome);

  const rendering = (): Promise<Increment> =>
    store ? renderIncrementally(path, options, last) : withPool(path, options, (pooled) => render(path, pooled));
  const [rendered, inputs] = await journalled(async () => withCopiesNoted(await rendering()));
  const { diagnostics, code, notes, files, pages, kept, skipsWebs } = rendered;
  if (!pages) return { diagnostics, code, notes };
  const written = await timed("writing", () => deliverBuild([pages, ...code], files, { path, options, make }));
  const all = [...diagnostics, ...written.diagnostics];
  if (isHeldBack(all)) return { diagnostics: all, code, notes };
  const outcome = { diagnostics: all, code: code.map(listingOf), notes, pages: listingOf(pages) };
  if (store && written.diagnostics.length === 0) {
    const id = keepBuild(store, given, { inputs, outcome, last, skipsWebs }, [pages, ...code]);
    if (kept) keepWebs(store, id, kept);
  }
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

/** What is copied is read only as it is written. */
function withCopiesNoted(rendered: Increment): Increment {
  for (const { content } of [rendered.pages ?? [], rendered.code].flat().flatMap(({ files }) => files))
    if (isCopy(content) && !content.digest) noteContent(content.copyOf);
  return rendered;
}

async function make(path: string, options: BuildSettings, withPages: boolean): Promise<readonly Delivery[]> {
  const { code, pages } = await render(path, { ...options, strict: false }, withPages);
  return pages ? [pages, ...code] : code;
}

function isRedirect(content: unknown): boolean {
  return typeof content === "string" && content.includes('<meta http-equiv="refresh"');
}
