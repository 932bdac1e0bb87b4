// Finds out what a path is, and reads it as a project.
import { basename, resolve } from "node:path";
import { Cache } from "../cache/index.ts";
import type { SourceFiles } from "../files/source-files.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { Project } from "../model/project.ts";
import { colonyFileIn, isColonyFile, readColony } from "./colony/colony-file.ts";
import { colonyAbove, neighbourOf } from "./colony/external-webs.ts";
import { loadMembers } from "./colony/index.ts";
import { contentsFileIn } from "./contents/contents-file.ts";
import { warnOfUnused } from "./contents/declarations.ts";
import type { LoadContext, LoadOptions } from "./context.ts";
import { checkNotation } from "./document/choose-notation.ts";
import { overLimits } from "./size-limits.ts";
import { declarationIn, loadAnyWeb } from "./web-at-path.ts";

export type { LoadOptions } from "./context.ts";

export interface Loaded {
  /** Absent when there is nothing at all to work on. */
  readonly project?: Project;
  readonly diagnostics: readonly Diagnostic[];
  /** Things worth telling the user that are no fault, such as which of two readings of a folder was taken. */
  readonly notes: readonly string[];
}

export async function loadProject(given: string, files: SourceFiles, options: LoadOptions): Promise<Loaded> {
  const diagnostics: Diagnostic[] = [];
  const path = files.locate(resolve(given));
  if (!path) {
    files.expect(resolve(given));
    diagnostics.push(error("there is no such file or folder", { file: resolve(given) }, "name a web's folder or file"));
  }
  if (!path || !checkNotation(options.notation, { file: path }, diagnostics)) return { diagnostics, notes: [] };

  const cache = new Cache(options.memory);
  const context: LoadContext = {
    files,
    options,
    cache,
    diagnostics,
    unused: [],
    notes: [],
    colony: undefined,
    webs: new Map(),
  };
  const colonyFile = colonyFileAt(path, files);
  const isAlsoWeb = colonyFile !== undefined && contentsFileIn(path, files) !== undefined;
  const project = await (colonyFile && !isAlsoWeb ? loadColony(colonyFile, context) : loadLoneWeb(path, context));
  if (options.change !== undefined && !files.texts.has(resolve(options.change))) {
    const hint = "name the .w file that it changes";
    diagnostics.push(error("a change file applies to one CWEB file", { file: path }, hint));
  }
  warnOfUnused(context.unused, diagnostics);
  const excesses = project?.members.flatMap(({ web }) => overLimits(web, !options.codeOnly)) ?? [];
  if (excesses.length > 0) return { diagnostics: [...diagnostics, ...excesses], notes: [] };
  if (project)
    for (const key of options.memory?.keys() ?? []) if (!cache.keysUsed.has(key)) options.memory?.delete(key);
  const note = `This folder is both a web and a colony: taking the web. Name ${basename(colonyFile ?? "")} to mean the colony.`;
  if (isAlsoWeb) context.notes.push(note);
  return { project, diagnostics, notes: context.notes };
}

function colonyFileAt(path: string, files: SourceFiles): string | undefined {
  if (files.stat(path)?.isDirectory()) return colonyFileIn(path, files);
  const declared = /\.inweb$/i.test(path) ? declarationIn(path, files.read(path, []) ?? "") : undefined;
  return isColonyFile(path) || declared?.type === "colony" ? path : undefined;
}

async function loadColony(file: string, context: LoadContext): Promise<Project | undefined> {
  const colony = readColony(file, context.files, context.diagnostics);
  if (!colony) return undefined;
  for (const unused of colony.unused) context.unused.push(unused);
  const { members, elsewhere } = await loadMembers(colony, { ...context, colony });
  if (members.length === 0) return undefined;
  const home = members.find(
    ({ sitePath, web }) => !sitePath && (!web.singleFile || web.chapters[0]?.sections[0]?.page === "index"),
  );
  return {
    title: home?.web.title ?? basename(colony.folder),
    folder: colony.folder,
    colonyFile: file,
    members,
    neighbours: elsewhere.map((other) => neighbourOf(other, colony, context.files)),
  };
}

async function loadLoneWeb(path: string, context: LoadContext): Promise<Project | undefined> {
  const { colony, listing } = colonyAbove(path, context.files, context.diagnostics) ?? {};
  const web = await loadAnyWeb(path, { ...context, colony });
  if (!web) return undefined;
  const members = [{ name: listing?.name ?? web.title, web, sitePath: "", breadcrumbs: [], navigation: [] }];
  const neighbours = colony?.members
    .filter((other) => other !== listing)
    .map((other) => neighbourOf(other, colony, context.files));
  return {
    title: web.title,
    folder: web.folder,
    members,
    neighbours: neighbours ?? [],
  };
}
