// Projects of other tools, which list their documents in a config file or simply keep them in a folder.
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Web } from "../../model/web.ts";
import type { Reading } from "../../notations/reader.ts";
import type { SourceFiles } from "../files.ts";

export interface OtherProject {
  readonly notation: string;
  readonly folder: string;
  readonly title?: string;
  readonly tangleFolder: string;
  /** In the order in which that tool reads them. */
  readonly documents: readonly { readonly file: string; readonly reading: Reading }[];
  readonly copies: Web["copies"];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Reads a file or folder that has no contents file as a project of another tool. Gives nothing when it is
 * none of theirs, which leaves Inweb's single-file webs and folders of plain Markdown.
 */
export async function readOtherProject(
  _path: string,
  _files: SourceFiles,
  _notation: string | undefined,
): Promise<OtherProject | undefined> {
  return undefined; // PLACEHOLDER
}
