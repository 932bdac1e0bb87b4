// The public API. Everything exported here is kept for ever, so it shows none of the inner model.
import { compile, open } from "./build.ts";
import { buildAndWrite } from "./commands/build/index.ts";
import { type WebOutline, webOutlineOf } from "./commands/inspect.ts";
import { review } from "./commands/review.ts";
import { hasErrors, type Diagnostic as InnerDiagnostic } from "./model/diagnostic.ts";
import { toOutputFile } from "./tangle/index.ts";

export type { ChunkOutline, ChunkPlace, SectionOutline, TargetOutline, WebOutline } from "./commands/inspect.ts";
export type { Position } from "./model/diagnostic.ts";

export type Diagnostic = Pick<InnerDiagnostic, "severity" | "message" | "position" | "excerpt" | "hint">;

export interface LoadOptions {
  /** A notation's name, as for `--notation`. */
  readonly notation?: string;
  /** What files that are not UTF-8 are in, as for `--encoding`. */
  readonly encoding?: string;
  /** A change file for a CWEB file, as for `--change`. */
  readonly change?: string;
  /** Where Org targets that start with `~/` go, as for `--home`. */
  readonly home?: string;
  /** Further folders in which to look for modules. */
  readonly importFrom?: readonly string[];
  /** Files and folders that the web may use, though they are outside it, ignored by git or dot files. */
  readonly allowPath?: readonly string[];
  /** Treats warnings as errors. */
  readonly strict?: boolean;
}

export interface TangleOptions extends LoadOptions {
  readonly lineDirectives?: boolean;
  readonly expandTabs?: number;
}

export interface BuildOptions extends LoadOptions {
  readonly out?: string;
  readonly tangleOut?: string;
  /** True unless given. */
  readonly tangle?: boolean;
  /** True unless given. */
  readonly cache?: boolean;
  readonly baseUrl?: string;
  readonly theme?: string;
  readonly force?: boolean;
}

export interface Result {
  /** No diagnostic is an error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface LoadResult extends Result {
  /** One web, or each member of a colony. */
  readonly webs: readonly WebOutline[];
}

export interface TangleResult extends Result {
  /** Each `path` is relative to the tangle folder of the web whose title is `web`. */
  readonly files: readonly { readonly web: string; readonly path: string; readonly text: string }[];
}

export interface BuildResult extends Result {
  /** Absolute paths. */
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
}

/** Reads and links a web or colony. */
export async function load(path: string, options: LoadOptions = {}): Promise<LoadResult> {
  const { webs, diagnostics, files } = await open(path, options);
  return { ...resultOf(review(diagnostics, files, options.strict)), webs: webs.map(webOutlineOf) };
}

/** Gives the text of every target, and writes nothing. */
export async function tangle(path: string, options: TangleOptions = {}): Promise<TangleResult> {
  const compiled = await compile(path, { ...options, allowRun: false, site: false, tangle: true, codeOnly: true });
  const files = compiled.tangled.map((file) => {
    return { web: file.linked.web.title, path: file.path, text: String(toOutputFile(file).content) };
  });
  return { ...resultOf(review(compiled.diagnostics, compiled.files, options.strict)), files };
}

/** Does what `weave build` does. */
export async function build(path: string, options: BuildOptions = {}): Promise<BuildResult> {
  const settings = { ...options, allowRun: false, tangle: options.tangle ?? true, cache: options.cache ?? true };
  const outcome = await buildAndWrite(path, settings);
  const { written = [], unchanged = [], removed = [] } = outcome.written ?? {};
  return { ...resultOf(outcome.diagnostics), written, unchanged, removed };
}

function resultOf(found: readonly InnerDiagnostic[]): Result {
  const diagnostics = found.map(({ severity, message, position, excerpt, hint }) => {
    return { severity, message, position, excerpt, hint };
  });
  return { ok: !hasErrors(found), diagnostics };
}
