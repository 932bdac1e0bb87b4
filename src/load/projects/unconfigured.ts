// Reads the documents of tools that have no configuration, and are simply given files.

import { dirname, join, posix } from "node:path";
import { addTo, remember } from "../../model/collections.ts";
import { warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import { defaultRoot } from "../../notations/common/roots.ts";
import { findNotation } from "../document/choose-notation.ts";
import { chunksOf, withChunks } from "./chunks.ts";
import type { Found } from "./find-documents.ts";
import { readWithImports } from "./imports.ts";
import type { Context, OtherProject, ProjectDocument } from "./tool.ts";

export async function readLoose(found: readonly Found[], folder: string, context: Context): Promise<OtherProject> {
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
        : withOneProgramForEachFile(inPrograms(documents), folder, context),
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

/** Only a makefile knows which files are given to the tool together, so those that need one another are taken to be. */
function inPrograms(documents: readonly ProjectDocument[]): ProjectDocument[] {
  const definers = new Map<string | undefined, ProjectDocument[]>();
  const namesOf = (document: ProjectDocument): Set<string | undefined> =>
    new Set(
      chunksOf(document)
        .filter(({ scope }) => scope === "web")
        .map(({ name }) => name),
    );
  for (const document of documents) for (const name of namesOf(document)) addTo(definers, name, document);
  const isMereAddition = new Set(documents.filter((each) => !hasOwnOutput(each)));
  const lacking = new Set(
    documents.flatMap((each) => [...namesUsedIn(each)].filter((name) => !definers.get(name)?.includes(each))),
  );

  // What many programs share, such as a date, must not make one program of them all.
  const isLibrary = (document: ProjectDocument): boolean =>
    [...namesOf(document)].every((name) => definers.get(name)?.length === 1) &&
    [...namesUsedIn(document)].every((name) => definers.get(name)?.includes(document)) &&
    isMereAddition.has(document);
  const libraries = new Set(documents.filter(isLibrary));

  const groups = new Map(documents.map((document) => [document, new Set([document])]));
  for (const user of documents) {
    const own = namesOf(user);
    for (const name of own.size > 0 ? namesUsedIn(user) : []) {
      const all = definers.get(name)?.filter((other) => !libraries.has(other)) ?? [];
      const near = all.filter(({ file }) => dirname(file) === dirname(user.file));
      const parts = near.filter((other) => isMereAddition.has(other));
      const needed = own.has(name)
        ? parts.filter((other) => !lacking.has(name) && !namesUsedIn(other).has(name))
        : ([parts, near].find(({ length }) => length > 0) ?? all);
      const group = groups.get(user) ?? new Set();
      for (const member of needed.flatMap((other) => (group.has(other) ? [] : [...(groups.get(other) ?? [])]))) {
        groups.set(member, group.add(member));
      }
    }
  }
  return documents.map((document) => {
    if (libraries.has(document)) return document;
    const { reading } = withChunks(document, (chunk) => ({ ...chunk, scope: "document" }));
    const [first = document] = groups.get(document) ?? [];
    return { ...document, reading: { ...reading, group: first.file } };
  });
}

const used = new WeakMap<ProjectDocument, Set<string>>();

function namesUsedIn(document: ProjectDocument): Set<string> {
  const uses = (): string[] =>
    chunksOf(document).flatMap(({ lines }) => lines.flatMap((line) => line.uses?.map(({ name }) => name) ?? []));
  return remember(used, document, () => new Set(uses()));
}

/** A root without a dot in its name is as likely to be an addition to another file's chunk. */
function hasOwnOutput(document: ProjectDocument): boolean {
  const isOutput = (name = "", path = ""): boolean => posix.extname(path) !== "" && !namesUsedIn(document).has(name);
  return (
    document.reading.target !== undefined || chunksOf(document).some(({ name, target }) => isOutput(name, target?.path))
  );
}

/** Given to the tool in turn, a later program would overwrite the file of an earlier one. */
function withOneProgramForEachFile(
  documents: readonly ProjectDocument[],
  folder: string,
  { diagnostics }: Context,
): ProjectDocument[] {
  const usedIn = new Map<string | undefined, Set<string>>();
  for (const document of documents) {
    for (const name of namesUsedIn(document)) remember(usedIn, document.reading.group, () => new Set()).add(name);
  }
  const warned = new Map<string, unknown>();
  const owners = new Map<string, ProjectDocument>();
  return documents
    .toReversed()
    .map((document) =>
      withChunks(document, (chunk) => {
        const { target, name = "", position } = chunk;
        const { group } = document.reading;
        if (!target || (target.onlyIfUnused && usedIn.get(group)?.has(name))) return chunk;
        const owner = remember(owners, target.path, () => document);
        if (owner.reading.group === group) return chunk;
        const message = `${target.path} is tangled from ${nameIn(folder, owner.file)}, which names it too`;
        const hint = "name this file alone to tangle it, or join the two with a contents file";
        remember(warned, `${position.file} ${message}`, () => diagnostics.push(warning(message, position, hint)));
        return { ...chunk, target: undefined };
      }),
    )
    .reverse();
}
