// What reading a project needs to know of the tool that it was written for.

import type { SourceFiles } from "../../files/source-files.ts";
import type { Diagnostic, Position } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { Web } from "../../model/web.ts";
import type { Reading, Source } from "../../notations/reader.ts";

export interface Context {
  readonly files: SourceFiles;
  readonly diagnostics: Diagnostic[];
}

export interface ProjectDocument {
  readonly file: string;
  readonly notation: string;
  readonly reading: Reading;
}

/** A tool as one project has configured it. */
export interface Tool {
  readonly notation: string;
  /** Where the paths of documents start. */
  readonly folder: string;
  readonly tangleFolder: string;
  /** The documents that the configuration lists, in the order in which the tool reads them. */
  inputs(): Promise<string[]>;
  /** That order is the author's choice, and so one to read them in too. */
  readonly listsInOrder?: boolean;
  copies?(): Promise<Web["copies"]>;
  /** Calls `follow` with any further document that this one brings into the project. */
  read(source: Source, follow: (file: string) => void): Promise<Reading>;
  /** Settles what the tool does when several documents claim one file. */
  settle(documents: readonly ProjectDocument[]): ProjectDocument[];
}

export function sourceAt(file: string, folder: string, context: Context, wantedAt?: Position): Source | undefined {
  const text = context.files.read(file, context.diagnostics, wantedAt);
  return text === undefined
    ? undefined
    : { file, text, firstLine: 1, name: nameIn(folder, file), alone: false, conventions: {} };
}

export interface OtherProject {
  readonly folder: string;
  /** The author has listed the documents in the order in which to read them. */
  readonly listsInOrder?: boolean;
  readonly tangleFolder: string;
  readonly documents: readonly ProjectDocument[];
  readonly tangleOrder?: Web["tangleOrder"];
  readonly copies: Web["copies"];
}
