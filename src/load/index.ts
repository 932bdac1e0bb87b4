// Finds out what a path is, and reads it as a project.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Project } from "../model/project.ts";
import type { SourceFiles } from "./files.ts";

export interface LoadOptions {
  readonly notation?: string;
  readonly importFrom?: readonly string[];
  /** Leaves prose unconverted and documents unsplit, for commands that only tangle. */
  readonly codeOnly?: boolean;
  /** Kept between loads, so that a file which has not changed gives the very same `Section` objects. */
  readonly memory?: LoadMemory;
}

export type LoadMemory = Map<string, unknown>;

export interface Loaded {
  /** Absent when there is nothing at all to work on. */
  readonly project?: Project;
  readonly diagnostics: readonly Diagnostic[];
  /** Things worth telling the user that are no fault, such as which of two readings of a folder was taken. */
  readonly notes: readonly string[];
}

export async function loadProject(_path: string, _files: SourceFiles, _options: LoadOptions): Promise<Loaded> {
  throw new Error("PLACEHOLDER");
}
