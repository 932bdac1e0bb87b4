// The site as a set of files, each made when it is first asked for.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";

export interface Site {
  /** Renders no more than this file needs. Gives nothing for a path that is not part of the site. */
  file(path: string): Promise<OutputFile | undefined>;
  all(): Promise<OutputFile[]>;
  /** What rendering has found so far. */
  readonly diagnostics: readonly Diagnostic[];
}
