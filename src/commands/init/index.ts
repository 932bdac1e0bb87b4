// Starts a new web, or adds the Pages workflow to one. It never replaces a file.
import { basename, dirname, join, resolve } from "node:path";
import { open } from "../../build.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { sectionsOf } from "../../model/web.ts";
import { pagesSetUp } from "./pages.ts";
import type { Program } from "./programs.ts";
import type { StarterSpelling } from "./spellings.ts";
import { ignoreFiles, starterFiles } from "./starter.ts";

export { programs } from "./programs.ts";
export { spellings } from "./spellings.ts";

export interface InitOptions {
  readonly program: Program;
  readonly spelling: StarterSpelling;
  /** What the user said an existing web is written in. */
  readonly notation?: string;
  readonly githubPages?: boolean;
}

export interface Initialised {
  readonly diagnostics: readonly Diagnostic[];
  /** Absolute paths, as are `kept`. */
  readonly written: readonly string[];
  /** Files that we would have written, had they not been there. */
  readonly kept: readonly string[];
  readonly isNewWeb: boolean;
  readonly stillNeeded: readonly string[];
}

/** Files that most repositories have, and which don't make a folder a site of documents. */
const usualDocument = /^(readme|licen[cs]e|changelog|contributing|code_of_conduct|security)\b/i;

export async function init(given: string, options: InitOptions): Promise<Initialised> {
  const path = resolve(given);
  const disk = SourceFiles.around(path);
  const holding = await whatIsAt(path, disk, options.notation);
  const isNewWeb = holding === "nothing" || (holding === "documents" && !options.githubPages);
  const starter = isNewWeb ? starterFiles(titleFor(path), options.program, options.spelling) : [];
  const files = new Map([...starter].map(([name, text]) => [join(path, name), text]));
  const refusal = refusalOf(
    path,
    [...files.keys()].find((file) => exists(file, disk)),
    isNewWeb || Boolean(options.githubPages),
  );
  if (refusal) return { diagnostics: [refusal], written: [], kept: [], isNewWeb, stillNeeded: [] };

  const stillNeeded: string[] = [];
  for (const [name, patterns] of isNewWeb ? ignoreFiles(options.spelling) : []) {
    const ignoreFile = join(path, name);
    files.set(ignoreFile, patterns.map((pattern) => `${pattern}\n`).join(""));
    const listed = SourceFiles.isFile(ignoreFile) ? disk.readSettings(ignoreFile, []) : undefined;
    const missing = patterns.filter((pattern) => listed?.includes(pattern.replace(/\/$/, "")) === false);
    if (missing.length > 0) stillNeeded.push(`Add ${missing.join(" and ")} to ${name}.`);
  }
  if (options.githubPages) {
    const pages = pagesSetUp(
      path,
      SourceFiles.isFile(path) ? dirname(path) : path,
      isNewWeb ? undefined : options.notation,
      disk,
    );
    files.set(pages.path, pages.text);
    if (!exists(pages.path, disk)) stillNeeded.push(...pages.stillNeeded);
  }

  const diagnostics: Diagnostic[] = [];
  const kept = [...files.keys()].filter((file) => exists(file, disk));
  const written = [...files].flatMap(([file, text]) =>
    !kept.includes(file) && disk.create(file, text, diagnostics) ? file : [],
  );
  return { diagnostics, written, kept, isNewWeb, stillNeeded };
}

async function whatIsAt(
  path: string,
  disk: SourceFiles,
  notation: string | undefined,
): Promise<"nothing" | "documents" | "web"> {
  if (!exists(path, disk)) return "nothing";
  const { project, files } = await open(path, { notation, codeOnly: true });
  const webs = project?.members.map(({ web }) => web) ?? [];
  const sections = webs.flatMap(sectionsOf);
  const hasContents = [...files.texts].some(
    ([file, text]) =>
      text !== undefined && dirname(file) === path && /^(contents|colony)\.(w|inweb|txt)$/i.test(basename(file)),
  );
  const hasChunks = sections.some(({ paragraphs }) => paragraphs.some(({ chunk }) => chunk?.name !== undefined));
  if (SourceFiles.isFile(path) || hasContents || hasChunks) return "web";
  return sections.some(({ file }) => !usualDocument.test(basename(file))) ? "documents" : "nothing";
}

function refusalOf(path: string, file: string | undefined, hasWork: boolean): Diagnostic | undefined {
  if (!hasWork) {
    const hint = "Name a new folder, as in weave init my-web. To add only the Pages workflow, add --github-pages.";
    return error(
      SourceFiles.isFile(path) ? "this is a file, not a folder" : "there is a web here already",
      { file: path },
      hint,
    );
  }
  return file
    ? error("this file is in the way, so nothing was written", { file }, "Move it, or name a new folder.")
    : undefined;
}

/** `prime-sieve` gives `Prime Sieve`. */
function titleFor(folder: string): string {
  const words = basename(folder).match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["My", "Web"];
  return words.map((word) => word.replace(/^./u, (initial) => initial.toUpperCase())).join(" ");
}

/** A symlink that leads nowhere counts, since writing would follow it. */
function exists(path: string, disk: SourceFiles): boolean {
  return disk.stat(path) !== undefined || disk.list(dirname(path)).some(({ name }) => name === basename(path));
}
