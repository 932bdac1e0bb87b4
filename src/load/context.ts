// What the parts of one load share.

import type { FileOptions, SourceFiles } from "../files/source-files.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Web } from "../model/web.ts";
import type { Colony } from "./colony/colony-file.ts";
import type { Unused } from "./contents/declarations.ts";
import type { LoadMemory, Recall } from "./memory.ts";

export interface LoadOptions extends FileOptions {
  readonly notation?: string;
  /** Leaves prose unconverted and documents unsplit, for commands that only tangle. */
  readonly codeOnly?: boolean;
  /** No code is wanted, so a fault that would spoil only the code, such as a missing module, is a warning. */
  readonly pagesOnly?: boolean;
  /** Kept between loads, so that a file which has not changed gives the very same `Section` objects. */
  readonly memory?: LoadMemory;
}

export interface Loading {
  readonly files: SourceFiles;
  readonly options: LoadOptions;
  readonly recall: Recall;
  readonly diagnostics: Diagnostic[];
  readonly unused: Unused[];
  readonly notes: string[];
  /** The colony being read, or the one that the web being read belongs to. */
  readonly colony: Colony | undefined;
  /** The webs with contents files that have been read, by the real path of that file. */
  readonly webs: Map<string, Web>;
}
