// The pipeline: load, link, run, then tangle and weave, then write.
import type { LinkedWeb } from "./link/linked.ts";
import type { SourceFiles } from "./load/files.ts";
import type { LoadOptions } from "./load/index.ts";
import type { Diagnostic } from "./model/diagnostic.ts";
import type { Project } from "./model/project.ts";
import type { Store } from "./model/store.ts";
import type { Delivery } from "./output/index.ts";
import type { RunOptions } from "./run/index.ts";
import type { Site } from "./site/index.ts";
import type { TangledFile, TangleOptions } from "./tangle/tangled.ts";

export interface Opened {
  /** Absent when there is nothing at all to work on. */
  readonly project?: Project;
  /** One for each member of the project. */
  readonly webs: readonly LinkedWeb[];
  /** Grows as pages include files and figures. */
  readonly files: SourceFiles;
  readonly diagnostics: readonly Diagnostic[];
  readonly notes: readonly string[];
}

export interface CompileOptions extends LoadOptions, RunOptions, Omit<TangleOptions, "values"> {
  readonly site: boolean;
  readonly tangle: boolean;
  readonly tangleOut?: string;
  readonly theme?: string;
  readonly baseUrl?: string;
  /** Run results and rendered sections. A `Map` will do. */
  readonly store?: Store;
}

export interface Compiled extends Opened {
  /** Absent when it was not asked for, or the web has errors. */
  readonly site?: Site;
  readonly tangled: readonly TangledFile[];
  /** The tangled files, ready for `deliver`. */
  readonly code: readonly Delivery[];
}

/** Loads and links. */
export async function open(_path: string, _options: LoadOptions): Promise<Opened> {
  throw new Error("PLACEHOLDER");
}

/** Everything short of rendering pages and writing. */
export async function compile(_path: string, _options: CompileOptions): Promise<Compiled> {
  throw new Error("PLACEHOLDER");
}

/** Fit to show: without repeats, with excerpts, and with warnings as errors if `strict`. */
export function review(diagnostics: readonly Diagnostic[], _files: SourceFiles, _strict = false): Diagnostic[] {
  return [...diagnostics];
}
