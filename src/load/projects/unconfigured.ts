// Reads the documents of tools that have no configuration, and are simply given files.

import { join, posix } from "node:path";
import type { Use } from "../../model/chunk.ts";
import { remember } from "../../model/collections.ts";
import { warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import { homeOf } from "../../model/web.ts";
import { defaultRoot } from "../../notations/common/roots.ts";
import { chunksOf, withChunks } from "../../notations/config/documents.ts";
import type { OtherProject, ProjectContext, ProjectDocument, RecognisedFile } from "../../notations/reader.ts";
import { findNotation } from "../document/choose-notation.ts";
import { stemOf } from "../document/targets.ts";
import { readWithImports } from "./imports.ts";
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
        : withOneProgramForEachFile(withChunksShared(documents, folder, context.diagnostics), folder, context),
    copies: [],
  };
}

function besideItself(document: ProjectDocument, subfolder: string): ProjectDocument {
  if (subfolder === ".") return document;
  return withChunks(document, (chunk) =>
    chunk.target && !posix.isAbsolute(chunk.target.path)
      ? { ...chunk, target: { ...chunk.target, path: posix.join(subfolder, chunk.target.path) } }
      : chunk,
  );
}

/** Of several programs that name one file, its namesake has it, as a makefile would say, or else the last. */
function withOneProgramForEachFile(
  documents: readonly ProjectDocument[],
  folder: string,
  { diagnostics }: ProjectContext,
): ProjectDocument[] {
  const keyOf = (name: string, { file, reading: { shared } }: ProjectDocument): string =>
    `${homeOf(name, { file, shared })} ${name}`;
  const used = new Set(documents.flatMap((each) => usesIn(each).map(({ name }) => keyOf(name, each))));
  const warned = new Map<string, unknown>();
  const claims = documents.flatMap((document) =>
    chunksOf(document).flatMap(({ target, name = "" }) => {
      const key = keyOf(name, document);
      return target && !(target.onlyIfUnused && used.has(key)) ? { path: target.path, document, key } : [];
    }),
  );
  const namesakes = claims.filter(({ path, document }) => stemOf(path) === stemOf(document.file));
  const owners = new Map([...claims, ...namesakes].map((claim) => [claim.path, claim]));
  return documents.map((document) =>
    withChunks(document, (chunk) => {
      const { target, name = "", position } = chunk;
      const key = keyOf(name, document);
      if (!target || (target.onlyIfUnused && used.has(key))) return chunk;
      const owner = owners.get(target.path);
      if (!owner || owner.document === document || owner.key === key) return chunk;
      const message = `${target.path} is tangled from ${nameIn(folder, owner.document.file)}, which names it too`;
      const hint = "name this file alone to tangle it, or join the two with a contents file";
      remember(warned, `${position.file} ${message}`, () => diagnostics.push(warning(message, position, hint)));
      return { ...chunk, target: undefined };
    }),
  );
}

function usesIn(document: ProjectDocument): Use[] {
  return chunksOf(document).flatMap(({ lines }) => lines.flatMap(({ uses = [] }) => uses));
}
