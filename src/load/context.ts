// What the parts of one load share.

import type { Cache, Store } from "../cache/index.ts";
import type { WebRecords } from "../cache/web-records.ts";
import type { FileOptions, SourceFiles } from "../files/source-files.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Web } from "../model/web.ts";
import type { Colony } from "./colony/colony-file.ts";
import type { Unused } from "./contents/declarations.ts";

export interface LoadOptions extends FileOptions {
  readonly notation?: string;
  /** The folder that `~` stands for in the names of targets. */
  readonly home?: string;
  /** Leaves prose unconverted and documents unsplit, for commands that only tangle. */
  readonly codeOnly?: boolean;
  /** No code is wanted, so a fault that would spoil only the code, such as a missing module, is a warning. */
  readonly pagesOnly?: boolean;
  /** Kept between loads, so that a file which has not changed gives the very same `Section` objects. */
  readonly memory?: Store & Pick<Map<string, unknown>, "keys" | "delete">;
  /** Says which webs to skip, and takes note of the others. */
  readonly records?: WebRecords;
}

export interface LoadContext {
  readonly files: SourceFiles;
  readonly options: LoadOptions;
  readonly cache: Cache;
  readonly diagnostics: Diagnostic[];
  readonly unused: Unused[];
  readonly notes: string[];
  /** The colony being read, or the one that the web being read belongs to. */
  readonly colony: Colony | undefined;
  /** The webs with contents files that have been read, by the real path of that file. */
  readonly webs: Map<string, Web>;
}
