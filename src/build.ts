// The pipeline: load, link, run, then tangle and weave.
import { resolve } from "node:path";
import { WebRecords } from "./cache/web-records.ts";
import { timed } from "./debug.ts";
import { type DeliveryOptions, deliveriesOf } from "./deliveries.ts";
import { SourceFiles } from "./files/source-files.ts";
import { confined } from "./link/broken.ts";
import { linkOnce, linkOutline } from "./link/index.ts";
import type { LinkedWeb } from "./link/linked.ts";
import { settleUses } from "./link/settle/index.ts";
import { type Loaded, type LoadOptions, loadProject } from "./load/index.ts";
import { asWarning, type Diagnostic, hasErrors } from "./model/diagnostic.ts";
import { nothingRun, type RunResults } from "./model/run.ts";
import type { Delivery } from "./output/index.ts";
import { outputRecogniser } from "./output/own-files.ts";
import { type RunOptions, runChunks } from "./run/index.ts";
import type { Site, SiteOptions } from "./site/index.ts";
import { surroundingsOf } from "./site/surroundings.ts";
import { lazyTanglings } from "./tangle/programs.ts";
import type { TangledFile } from "./tangle/tangled.ts";

/** Loads and links. */
export async function open(path: string, options: LoadOptions): Promise<Opened> {
  const { records = WebRecords.off } = options;
  const onUse = (file: string): void => records.noteFile(file);
  const files = SourceFiles.around(path, { ...options, onUse, isOutput: outputRecogniser() });
  const { notes, ...loaded } = await timed("loading", () => loadProject(resolve(path), files, options));
  const { project, ...settled } = await timed("settling uses", () => settleUses(loaded.project));
  const members = project?.members.map(({ web }) => web) ?? [];
  const linkings = await timed("linking", () =>
    members.map((web) => (records.isSkipped(web) ? linkOutline(web) : linkOnce(web))),
  );
  const webs = linkings.map(({ linked }) => linked);
  const found = [
    ...loaded.diagnostics,
    ...members.flatMap((web, at) => records.diagnosticsOf(web, "settling", settled.diagnostics[at] ?? [])),
    ...members.flatMap((web, at) => records.diagnosticsOf(web, "linking", linkings[at]?.diagnostics ?? [])),
  ];
  const diagnostics = confined(found, members);
  return { project, webs, files, diagnostics: options.pagesOnly ? diagnostics.map(asForPages) : diagnostics, notes };
}

/** Everything short of rendering pages and writing. */
export async function compile(path: string, options: CompileOptions): Promise<Compiled> {
  const opened = await open(path, { pagesOnly: !options.tangle, ...options });
  const { project, webs, files } = opened;
  const isSound = !isHeldBack(opened.diagnostics);
  if (!project || !(isSound || options.site === "regardless"))
    return { ...opened, results: nothingRun, tangled: [], code: [] };
  await options.onLinked?.(opened);

  const wanted = { pages: Boolean(options.site), targets: options.tangle };
  const { results, ...ran } = await runChunks(isSound ? webs : [], wanted, options.store ?? new Map(), options);
  const diagnostics = [...opened.diagnostics, ...ran.diagnostics];

  const finished = webs.filter(({ web }) => !webs.some((other) => other.web.modules.includes(web)));
  const programs = isSound ? (options.choosePrograms?.(finished, diagnostics) ?? finished) : [];
  const tanglings = await lazyTanglings(programs, { ...options, values: results.values });
  const toWrite = options.tangle
    ? await timed("tangling", () => tanglings.map(({ linked, tangle }) => ({ linked, ...tangle() })))
    : [];
  const { records = WebRecords.off } = options;
  for (const { linked, diagnostics: found } of toWrite)
    for (const fault of records.diagnosticsOf(linked.web, "tangling", found)) diagnostics.push(fault);
  const isPartial = hasErrors(opened.diagnostics);
  const deliveries = await deliveriesOf(toWrite, { project, files, options, records, isPartial, diagnostics });
  const compiled = { ...opened, ...deliveries, diagnostics, results };
  if (!options.site || (isHeldBack(diagnostics) && options.site !== "regardless")) return compiled;

  const { openSite } = await import("./site/index.ts");
  // The site shows the targets even when they are not to be written, but then it does without those that fail.
  const shown = new Map(tanglings.map(({ linked, tangle }) => [linked, () => tangle().files]));
  const source = { project, webs, programs: shown, results, surroundings: surroundingsOf(files) };
  return { ...compiled, site: await timed("identifiers and tangled views", () => openSite(source, options)) };
}

/** Whether there is an error that keeps everything from being written. */
export function isHeldBack(diagnostics: readonly Diagnostic[]): boolean {
  return hasErrors(diagnostics.filter(({ needsRun, isConfined }) => !needsRun && !isConfined));
}

/** A gap in the code does not keep pages from being made. */
function asForPages(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.leavesGap ? asWarning(diagnostic) : diagnostic;
}

export interface Opened extends Loaded {
  /** One for each member of the project. */
  readonly webs: readonly LinkedWeb[];
  /** Grows as pages include files and figures. */
  readonly files: SourceFiles;
}

export interface CompileOptions extends LoadOptions, RunOptions, SiteOptions, DeliveryOptions {
  /** `regardless` opens the site even for a web with errors, to find what else is wrong. */
  readonly site: boolean | "regardless";
  readonly tangle: boolean;
  /** Gives what to tangle in place of the finished programs, such as an earlier step of them. */
  readonly choosePrograms?: (programs: readonly LinkedWeb[], diagnostics: Diagnostic[]) => readonly LinkedWeb[];
  /** A live site's chance to show an edit before the slower stages start. */
  readonly onLinked?: (opened: Opened) => Promise<void>;
}

export interface Compiled extends Opened {
  /** Absent when it was not asked for, or the web has errors. */
  readonly site?: Site;
  readonly results: RunResults;
  readonly tangled: readonly TangledFile[];
  /** The tangled files, ready for `deliver`. */
  readonly code: readonly Delivery[];
}
