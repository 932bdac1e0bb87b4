// Writes a web, or a colony of them, as one document.

import { resolve } from "node:path";
import { type Opened, open } from "../../build.ts";
import { Cache } from "../../cache/index.ts";
import { withGrammars } from "../../languages/grammar.ts";
import { linkIdentifiers } from "../../link/identifiers/index.ts";
import type { LinkedWeb } from "../../link/linked.ts";
import { References } from "../../link/references.ts";
import type { LoadOptions } from "../../load/index.ts";
import { lazy } from "../../model/collections.ts";
import { type Diagnostic, hasErrors, warning } from "../../model/diagnostic.ts";
import type { Project } from "../../model/project.ts";
import type { RunResults } from "../../model/run.ts";
import { sectionsOf } from "../../model/web.ts";
import { deliver } from "../../output/index.ts";
import { type RunOptions, runChunks } from "../../run/index.ts";
import { surroundingsOf } from "../../site/surroundings.ts";
import { symbolsOf } from "../../site/symbols.ts";
import { tangleWeb } from "../../tangle/index.ts";
import { cacheFor } from "../deliver.ts";
import { review } from "../review.ts";
import { type Format, joinBlocks } from "./format.ts";
import { anchorOfSection, type ExportJob } from "./job.ts";
import { writeSection } from "./section.ts";

const formats = {
  markdown: async () => (await import("./markdown.ts")).markdownFormat,
  latex: async () => (await import("./latex/index.ts")).latexFormat(),
  text: async () => (await import("./text.ts")).textFormat,
} satisfies Record<string, () => Promise<Format>>;

export interface ExportOptions extends LoadOptions, RunOptions {
  readonly format: keyof typeof formats;
  /** The folder in which to save the figures that chunks draw. */
  readonly figures?: string;
  readonly cache?: boolean;
}

export interface Exported {
  /** Absent when there are errors. */
  readonly document?: string;
  readonly diagnostics: readonly Diagnostic[];
}

export async function exportDocument(path: string, options: ExportOptions): Promise<Exported> {
  const opened = await open(path, { ...options, pagesOnly: true });
  const { project, webs, files } = opened;
  if (!project || hasErrors(opened.diagnostics)) return { diagnostics: review(opened.diagnostics, files) };
  const store = options.cache ? cacheFor(path) : new Map();
  const { results, ...ran } = await runChunks(webs, { pages: true, targets: false }, store, options);
  const diagnostics = [...opened.diagnostics, ...ran.diagnostics];
  if (hasErrors(diagnostics)) return { diagnostics: review(diagnostics, files) };

  const programs = new Map(webs.map((linked) => [linked, () => tangleWeb(linked, { values: results.values }).files]));
  const symbols = await symbolsOf({ webs, programs, results }, new Cache(store), diagnostics);
  const shared: Omit<ExportJob, "format" | "diagnostics" | "notes"> = {
    folder: project.folder,
    webs,
    references: new References(
      project,
      lazy(() => linkIdentifiers(webs, symbols)),
    ),
    surroundings: surroundingsOf(files),
    results,
    figureFolder: options.figures?.replace(/\/$/, ""),
    sections: new Map(
      webs
        .flatMap(({ web }) => sectionsOf(web))
        .filter(({ isDraft }) => !isDraft)
        .map((section, at) => [section, at + 1]),
    ),
  };
  // Code that is quoted is tangled.
  const { document, job } = await withGrammars(async () => {
    const job: ExportJob = { ...shared, format: await formats[options.format](), diagnostics: [], notes: 0 };
    return { document: writeProject(job, project, webs), job };
  });
  const all = [...diagnostics, ...job.diagnostics, ...(await saveFigures(path, opened, results, options))];
  return { document: hasErrors(all) ? undefined : document, diagnostics: review(all, files) };
}

function writeProject(job: ExportJob, project: Project, webs: readonly LinkedWeb[]): string {
  const { format } = job;
  const [first] = webs;
  if (first && !project.colonyFile) {
    const { title, metadata } = first.web;
    return format.document(format.text(title), format.text(metadata.get("author") ?? ""), writeWeb(job, first, 0));
  }
  const members = webs.flatMap((linked) => [
    format.heading(format.text(linked.web.title), 1),
    writeWeb(job, linked, 1),
  ]);
  return format.document(format.text(project.title), "", joinBlocks(members));
}

/** `level` is that of its title. */
function writeWeb(job: ExportJob, linked: LinkedWeb, level: number): string {
  const { format } = job;
  const { web } = linked;
  const italic = (text = ""): string => text && format.emphasis("em", format.text(text));
  const blocks = [web.singleFile && sectionsOf(web)[0]?.purpose ? "" : italic(web.metadata.get("purpose"))];
  for (const { title, purpose, sections } of web.chapters) {
    if (title) blocks.push(format.heading(format.text(title), level + 1), italic(purpose));
    for (const section of sections.filter(({ isDraft }) => !isDraft)) {
      // The first page of a document bears the web's own title.
      const isTitled = title !== "" || section !== sections[0] || section.title !== web.title;
      const own = level + (title ? 1 : 0) + (isTitled ? 1 : 0);
      const heading = isTitled ? format.heading(format.text(section.title), own) : "";
      const anchor = format.anchor(anchorOfSection(job, section) ?? "");
      blocks.push(anchor, heading, writeSection({ job, linked, section, level: own }));
    }
  }
  return joinBlocks(blocks);
}

/** Markdown can carry a figure within it, and plain text cannot show one anyway. */
async function saveFigures(
  web: string,
  { files: sources }: Opened,
  { outputs }: RunResults,
  { figures: folder, format }: ExportOptions,
): Promise<readonly Diagnostic[]> {
  const figures = [...outputs.values()].flat().filter((output) => output.kind === "figure");
  const files = figures.map(({ name, bytes }) => ({ path: name, content: bytes }));
  if (files.length === 0 || (folder === undefined && format !== "latex")) return [];
  if (folder === undefined) {
    return [warning("the figures that chunks drew are left out", undefined, "add --figures DIR to save them")];
  }
  // An owner of their own keeps them from displacing code that was tangled to the same folder.
  const delivery = { kind: "code", owner: resolve(web, "figures"), folder: resolve(folder), files } as const;
  return (await deliver([delivery], { sources: new Set(sources.texts.keys()) })).diagnostics;
}
