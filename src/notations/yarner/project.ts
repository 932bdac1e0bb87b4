// Yarner as Yarner.toml configures it.

import { dirname, relative, resolve } from "node:path";
import { isUnder } from "../../files/paths.ts";
import type { Chunk } from "../../model/chunk.ts";
import { remember } from "../../model/collections.ts";
import { error, warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import type { Web } from "../../model/web.ts";
import { sourceAt, withChunks } from "../config/documents.ts";
import { filesMatching } from "../config/globs.ts";
import { type ConfigTable, readToml } from "../config/table.ts";
import type { OpenTool, ProjectContext, ProjectDocument } from "../reader.ts";
import type { FileReference } from "./parse.ts";
import { type LinkedFiles, readYarner } from "./read.ts";
import {
  type LanguageSettings,
  usualSettings,
  usualSyntax,
  type YarnerSettings,
  type YarnerSyntax,
} from "./settings.ts";

export const openYarner: OpenTool = async (home, file, context) => {
  const config = file === undefined ? undefined : await readToml(file, context);
  const paths = config?.table("paths");
  const folderAt = (base: string, key: string, usual: string): string => {
    const path = resolve(base, paths?.text(key) ?? usual);
    if (context.files.reaches(path)) return path;
    paths?.refuse(key, "leads outside the web's folder and its git repository");
    return base;
  };
  const folder = folderAt(home, "root", ".");
  const tangleFolder = folderAt(folder, "code", config ? "Tangled" : "code");
  const holds = (outer: string, path: string): boolean =>
    isUnder(context.files.realPath(outer), context.files.realPath(path));
  const outputs = [tangleFolder, resolve(folder, paths?.text("docs") ?? ".")].filter((each) => !holds(each, folder));
  const matching = async (key: string, pattern: string): Promise<string[]> => {
    const found = await filesMatching(pattern, { folder, at: paths?.positionOf(key) ?? { file: home } }, context);
    return found.filter((each) => !outputs.some((output) => holds(output, each)));
  };
  const plugins = config?.table("plugin");
  for (const name of plugins?.keys() ?? []) {
    context.diagnostics.push(warning(`the Yarner plugin "${name}" is not run`, plugins?.positionOf(name)));
  }
  const settings = config ? settingsOf(config) : usualSettings;
  return {
    folder,
    tangleFolder,
    listsInOrder: true,
    inputs: async () =>
      (await Promise.all((paths?.texts("files") ?? ["README.md"]).map((each) => matching("files", each)))).flat(),
    copies: () => copiesOf(paths, folder, (pattern) => matching("code_files", pattern)),
    read: async (source, follow) => readYarner(source, settings, linkedFilesIn(folder, follow, context)),
    settle: (documents) => withOneSourceForEachFile(documents, folder, context),
  };
};

function settingsOf(config: ConfigTable): YarnerSettings {
  const parser = config.table("parser");
  const syntax = { ...usualSyntax, block_name_prefix: parser?.text("comment_start") || usualSyntax.block_name_prefix };
  for (const key of Object.keys(syntax) as (keyof YarnerSyntax)[]) {
    const value = parser?.text(key);
    if (value === "" && !/_end$|^link/.test(key)) parser?.refuse(key, "must not be empty");
    else syntax[key] = value ?? syntax[key];
  }
  const languages = config.table("language");
  return {
    syntax,
    entrypoint: config.table("paths")?.text("entrypoint"),
    languages: new Map(languages?.keys().map((extension) => [extension, languageOf(languages.table(extension))])),
  };
}

function languageOf(table: ConfigTable | undefined): LanguageSettings {
  const labels = table?.table("block_labels");
  return {
    clearsBlankLines: table?.flag("clear_blank_lines") ?? true,
    endsInNewline: table?.flag("eof_newline") ?? true,
    labels: labels && {
      commentStart: labels.text("comment_start") ?? "//",
      commentEnd: labels.text("comment_end") ?? "",
      start: labels.text("block_start") ?? "<@",
      next: labels.text("block_next") ?? "<@>",
      end: labels.text("block_end") ?? "@>",
    },
  };
}

function linkedFilesIn(folder: string, follow: (file: string) => void, context: ProjectContext): LinkedFiles {
  const fileOf = ({ path, position }: FileReference): string => {
    const file = resolve(dirname(position.file), path.replaceAll("\\", "/"));
    return context.files.locate(file) ?? file;
  };
  return {
    transclude: (reference, diagnostics) =>
      sourceAt(fileOf(reference), folder, { ...context, diagnostics }, reference.position),
    link(reference) {
      const file = fileOf(reference);
      if (context.files.stat(file)?.isFile()) return follow(file);
      context.files.expect(file);
      context.diagnostics.push(warning(`the linked document ${reference.path} is missing`, reference.position));
    },
  };
}

async function copiesOf(
  paths: ConfigTable | undefined,
  folder: string,
  matching: (pattern: string) => Promise<string[]>,
): Promise<Web["copies"]> {
  const patterns = paths?.texts("code_files") ?? [];
  const changes = paths?.texts("code_paths");
  if (changes && changes.length !== patterns.length)
    paths?.refuse("code_paths", "must have one entry for each of code_files");
  const copies = new Map<string, { from: string; to: string }>();
  for (const [at, pattern] of patterns.entries()) {
    for (const from of await matching(pattern)) {
      const name = nameIn(folder, from);
      const to = moved(name, changes?.[at] ?? "");
      if (remember(copies, to, () => ({ from, to })).from !== from)
        paths?.refuse("code_paths", `sends two files to ${to}`);
    }
  }
  return [...copies.values()];
}

/** For each part of the path in turn, `_` keeps it, `-` drops it, and anything else replaces it. */
function moved(path: string, change: string): string {
  const changes = change.split("/").filter(Boolean);
  const parts = path.split("/").map((part, at) => ((changes[at] ?? "_") === "_" ? part : changes[at]));
  return parts.filter((part) => part !== "-").join("/");
}

/** A file that several documents transclude is tangled once. Any other second claim is an error. */
function withOneSourceForEachFile(
  documents: readonly ProjectDocument[],
  folder: string,
  context: ProjectContext,
): ProjectDocument[] {
  const claims = new Map<string, { document: ProjectDocument; chunk: Chunk }>();
  return documents.map((document) =>
    withChunks(document, (chunk) => {
      const first = chunk.target && remember(claims, chunk.target.path, () => ({ document, chunk }));
      if (!first || first.document === document) return chunk;
      if (first.chunk.position.file !== chunk.position.file) {
        const message = `${chunk.target?.path} is already tangled from ${relative(folder, first.document.file)}`;
        const hint = "transclude one document in the other, or choose another file";
        context.diagnostics.push(error(message, chunk.position, hint));
      }
      // Still top-level, though it now goes nowhere.
      return { ...chunk, target: undefined, phase: "normal" };
    }),
  );
}
