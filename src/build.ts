// The pipeline: load, link, run, then tangle and weave.
import { join, resolve } from "node:path";
import { timed } from "./debug.ts";
import { crlfChooser } from "./files/editor-config.ts";
import { SourceFiles } from "./files/source-files.ts";
import { withGrammars } from "./languages/grammar.ts";
import { confined } from "./link/broken.ts";
import { linkWeb } from "./link/index.ts";
import type { LinkedWeb } from "./link/linked.ts";
import { settleUses } from "./link/settle/index.ts";
import { type LoadOptions, loadProject } from "./load/index.ts";
import { lazy, memoize, remember } from "./model/collections.ts";
import { type Diagnostic, hasErrors, warning } from "./model/diagnostic.ts";
import { faultOnWindows } from "./model/file-names.ts";
import type { Project } from "./model/project.ts";
import { nothingRun, type RunResults } from "./model/run.ts";
import { switchIn } from "./model/switches.ts";
import type { Web } from "./model/web.ts";
import type { Delivery } from "./output/index.ts";
import { outputRecogniser } from "./output/own-files.ts";
import { type RunOptions, runChunks } from "./run/index.ts";
import type { Site, SiteOptions } from "./site/index.ts";
import { surroundingsOf } from "./site/surroundings.ts";
import { mayNeedGrammar, tangleWeb, toOutputFile, withCrlf } from "./tangle/index.ts";
import { byPlace } from "./tangle/outside.ts";
import type { TangledFile, TangleOptions, Tangling } from "./tangle/tangled.ts";

export interface Opened {
  /** Absent when there is nothing at all to work on. */
  readonly project?: Project;
  /** One for each member of the project. */
  readonly webs: readonly LinkedWeb[];
  /** Grows as pages include files and figures. */
  readonly files: SourceFiles;
  readonly diagnostics: readonly Diagnostic[];
  readonly notes: readonly string[];
}

export interface CompileOptions extends LoadOptions, RunOptions, SiteOptions, Omit<TangleOptions, "values"> {
  /** `regardless` opens the site even for a web with errors, to find what else is wrong. */
  readonly site: boolean | "regardless";
  readonly tangle: boolean;
  readonly tangleOut?: string;
  readonly sourceMaps?: boolean;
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

/** Loads and links. */
export async function open(path: string, options: LoadOptions): Promise<Opened> {
  const files = SourceFiles.around(path, { ...options, isOutput: outputRecogniser() });
  const { notes, ...loaded } = await timed("loading", () => loadProject(resolve(path), files, options));
  const { project, ...settled } = await timed("settling uses", () => settleUses(loaded.project));
  const members = project?.members.map(({ web }) => web) ?? [];
  const linkings = await timed("linking", () => members.map(linkOnce));
  const webs = linkings.map(({ linked }) => linked);
  const found = [loaded, settled, ...linkings].flatMap((stage) => stage.diagnostics);
  const diagnostics = confined(found, members);
  return { project, webs, files, diagnostics: options.pagesOnly ? diagnostics.map(asForPages) : diagnostics, notes };
}

/** To a live site, a web that no edit has touched is still the same object. */
const linkOnce = memoize((web: Web) => {
  const diagnostics: Diagnostic[] = [];
  return { linked: linkWeb(web, diagnostics), diagnostics };
});

const tangledWebs = new WeakMap<LinkedWeb, Tangling>();

/** A live site's options never change, but what its chunks print may. */
function tangleOnce(linked: LinkedWeb, options: TangleOptions): Tangling {
  return options.allowRun
    ? tangleWeb(linked, options)
    : remember(tangledWebs, linked, () => tangleWeb(linked, options));
}

function asForPages(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.leavesGap ? { ...diagnostic, severity: "warning" } : diagnostic;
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
  const ran = await runChunks(isSound ? webs : [], wanted, options.store ?? new Map(), options);
  const { results } = ran;

  const finished = isSound ? webs.filter(({ web }) => !webs.some((other) => other.web.modules.includes(web))) : [];
  const chosen: { diagnostics: Diagnostic[] } = { diagnostics: [] };
  const programs = (isSound && options.choosePrograms?.(finished, chosen.diagnostics)) || finished;
  const tanglings = programs.map((linked) => ({
    linked,
    tangle: lazy(() => tangleOnce(linked, { ...options, values: results.values })),
  }));
  // The site tangles on demand, and cannot wait for a grammar to load.
  for (const { linked, tangle } of tanglings) if (mayNeedGrammar(linked)) await withGrammars(tangle);
  const toWrite = options.tangle
    ? await timed("tangling", () => tanglings.map(({ linked, tangle }) => ({ linked, ...tangle() })))
    : [];
  const diagnostics = [opened, ran, chosen, ...toWrite].flatMap((stage) => stage.diagnostics);
  const tangled: TangledFile[] = [];
  const code: Delivery[] = [];
  for (const { linked, ...tangling } of toWrite) {
    const folder = tangleFolderOf(project, linked, options.tangleOut);
    const targets = withLineEnds(tangling.files, files.reaches(folder) ? folder : linked.web.tangleFolder, files);
    const { inProject, inHome } = byPlace(targets, options.home, diagnostics);
    const partial = hasErrors(tangling.diagnostics) || hasErrors(opened.diagnostics);
    const context = { files, diagnostics, options };
    for (const target of targets) tangled.push(target);
    code.push({ ...(await deliveryOf(linked.web, inProject, folder, context)), partial });
    if (options.home === undefined) continue;
    code.push({
      ...(await deliveryOf({ ...linked.web, copies: [] }, inHome, resolve(options.home), context)),
      partial,
    });
  }

  if (!options.site || (isHeldBack(diagnostics) && options.site !== "regardless")) {
    return { ...opened, diagnostics, results, tangled, code };
  }
  const { openSite } = await import("./site/index.ts");
  // The site shows the targets even when they are not to be written, but then it does without those that fail.
  const shown = new Map(tanglings.map(({ linked, tangle }) => [linked, () => tangle().files]));
  const site = await timed("identifiers and tangled views", () =>
    openSite({ project, webs, programs: shown, results, surroundings: surroundingsOf(files) }, options),
  );
  return { ...opened, diagnostics, results, tangled, code, site };
}

/** As the `.editorconfig` files round `folder` have them. */
function withLineEnds(targets: readonly TangledFile[], folder: string, files: SourceFiles): TangledFile[] {
  const wantsCrlf = crlfChooser(files, new Set(targets.map(({ path }) => join(folder, path))));
  return targets.map((file) => (wantsCrlf(join(folder, file.path)) ? withCrlf(file) : file));
}

async function deliveryOf(
  web: Web,
  targets: readonly TangledFile[],
  folder: string,
  { files, diagnostics, options }: { files: SourceFiles; diagnostics: Diagnostic[]; options: CompileOptions },
): Promise<Delivery> {
  const copies = web.copies.flatMap(({ from, to }) => {
    const content = files.copy(from, diagnostics);
    return content ? { path: to, content } : [];
  });
  const wantsMaps = options.sourceMaps ?? switchIn(web.metadata, "source maps");
  const withSourceMap = wantsMaps && (await import("./tangle/source-map.ts")).withSourceMap;
  const outputs = targets.flatMap((file) =>
    withSourceMap ? withSourceMap(file, folder, files.texts) : toOutputFile(file),
  );
  for (const { path, position } of outputs) {
    const fault = faultOnWindows(path);
    if (fault)
      diagnostics.push(
        warning(
          `Windows cannot have the file "${path}": ${fault}`,
          position ?? { file: web.path },
          "rename the target",
        ),
      );
  }
  return {
    kind: "code",
    owner: web.path,
    folder,
    files: [...outputs, ...copies],
    async placesOfEdits({ path }, text) {
      const { placesOfEdits } = await import("./tangle/align.ts");
      return placesOfEdits(text, targets.find((target) => target.path === path)?.lines ?? []);
    },
  };
}

/** Whether there is an error that keeps everything from being written. */
export function isHeldBack(diagnostics: readonly Diagnostic[]): boolean {
  return hasErrors(diagnostics.filter(({ needsRun, isConfined }) => !needsRun && !isConfined));
}

/** In a folder that the command line names, each member of a colony gets a subfolder. */
function tangleFolderOf(project: Project, { web }: LinkedWeb, named: string | undefined): string {
  if (named === undefined) return web.tangleFolder;
  const member = project.colonyFile ? project.members.find((candidate) => candidate.web === web) : undefined;
  return join(resolve(named), member?.name.replace(/[/\\]|^\.+$/g, "-") ?? "");
}
