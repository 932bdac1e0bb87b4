// The only code that writes or deletes results: plan every folder, then commit them all.
import type { Diagnostic } from "../model/diagnostic.ts";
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
}

export interface WriteOptions {
  readonly force?: boolean;
  /** Files of the web, which are never overwritten or removed. */
  readonly sources: ReadonlySet<string>;
}

export interface Written {
  /** Absolute paths. */
  readonly written: readonly string[];
  readonly unchanged: readonly string[];
  readonly removed: readonly string[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Writes nothing at all if any file of any delivery is in conflict. */
export async function deliver(_deliveries: readonly Delivery[], _options: WriteOptions): Promise<Written> {
  throw new Error("PLACEHOLDER");
}

/** Writes nothing. Gives an error, with the difference as its hint, for each file that `deliver` would change. */
export async function findStale(_deliveries: readonly Delivery[], _options: WriteOptions): Promise<Diagnostic[]> {
  throw new Error("PLACEHOLDER");
}
