// Reads the documents of tools that have no configuration, and are simply given files.

import { join, posix } from "node:path";
import { nameIn } from "../../model/text.ts";
import { defaultRoot } from "../../notations/common/roots.ts";
import { chunksOf, withChunks } from "../../notations/config/documents.ts";
import type { OtherProject, ProjectContext, ProjectDocument, RecognisedFile } from "../../notations/reader.ts";
import { findNotation } from "../document/choose-notation.ts";
import { readWithImports } from "./imports.ts";
import { withOneProgramForEachFile } from "./rival-targets.ts";
import { withChunksShared } from "./sharing.ts";

export async function readUnconfigured(
  found: readonly RecognisedFile[],
  folder: string,
  context: ProjectContext,
): Promise<OtherProject> {
  const documents = readWithImports(found, folder, context).map((document) =>
    findNotation(document.notation)?.tangles === "in-project"
      ? document
      : besideItself(document, posix.dirname(nameIn(folder, document.file))),
  );
  const isOneProgram = found.some(({ notation }) => notation.tangles === "in-project");
  // The `noweb` command refuses the root `*`, so a project that has one is printed by `notangle` instead.
  const isPrinted = documents.some((document) => chunksOf(document).some(({ name }) => name === defaultRoot));
  const writesFiles = !isPrinted && found.every(({ notation }) => notation.tangles !== undefined);
  return {
    folder,
    tangleFolder: writesFiles ? folder : join(folder, "Tangled"),
    documents:
      isOneProgram || documents.length < 2
        ? documents
        : withOneProgramForEachFile(
            withChunksShared(documents, folder, context.diagnostics),
            folder,
            context.diagnostics,
          ),
    copies: [],
  };
}

function besideItself(document: ProjectDocument, subfolder: string): ProjectDocument {
  if (subfolder === ".") return document;
  return withChunks(document, (chunk) =>
    chunk.target && chunk.target.outside !== "home" && !posix.isAbsolute(chunk.target.path)
      ? { ...chunk, target: { ...chunk.target, path: posix.join(subfolder, chunk.target.path) } }
      : chunk,
  );
}
