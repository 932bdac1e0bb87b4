// What is handed over for writing, and what comes back.
import type { Diagnostic, Position } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";

export interface Delivery {
  readonly folder: string;
  /** Pages and code may share a folder, as may several webs: each owner tidies only its own files. */
  readonly kind: "site" | "code";
  /** The absolute path of the web or colony that the files come from. */
  readonly owner: string;
  readonly files: readonly OutputFile[];
  /** These are only some of the owner's files, so none is removed as stale. */
  readonly partial?: boolean;
  /** Where in the web the lines belong in which a text differs from one of these files. */
  readonly placesOfEdits?: (file: OutputFile, text: string) => Promise<readonly Position[]>;
}

/** Makes the same deliveries from a copy of the web, running no code. `copyOf` gives the place in it of any path. */
export type Remake = (copyOf: (path: string) => string, withPages: boolean) => Promise<readonly Delivery[]>;

export interface WriteOptions {
  readonly force?: boolean;
  /** Files of the web, which are never overwritten or removed. */
  readonly sources: ReadonlySet<string>;
  /** Lets a file that the manifest doesn't know be recognised as the output of a commit of the web. */
  readonly remake?: Remake;
  /** By path, the digests of edited files whose edits are now in the web, and which may therefore be replaced. */
  readonly stitched?: ReadonlyMap<string, string>;
  /** Keeps a copy of each tangled file in the user's cache folder. */
  readonly keepsBases?: boolean;
}

export interface Written {
  /** Absolute paths. */
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}
