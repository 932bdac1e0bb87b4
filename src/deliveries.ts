// Makes tangled targets into files that are ready to write: each in its folder, with line ends, source maps and copies.
import { join, resolve } from "node:path";
import type { WebRecords } from "./cache/web-records.ts";
import { crlfChooser } from "./files/editor-config.ts";
import type { SourceFiles } from "./files/source-files.ts";
import type { LinkedWeb } from "./link/linked.ts";
import { type Diagnostic, hasErrors, warning } from "./model/diagnostic.ts";
import { faultOnWindows } from "./model/file-names.ts";
import type { Copy } from "./model/output.ts";
import type { Project } from "./model/project.ts";
import { switchIn } from "./model/switches.ts";
import type { Web } from "./model/web.ts";
import type { Delivery } from "./output/index.ts";
import { toOutputFile, withCrlf } from "./tangle/index.ts";
import { byPlace } from "./tangle/outside.ts";
import type { TangledFile, Tangling } from "./tangle/tangled.ts";

export interface DeliveryOptions {
  readonly tangleOut?: string;
  readonly home?: string;
  readonly sourceMaps?: boolean;
}

interface Context {
  readonly project: Project;
  readonly files: SourceFiles;
  readonly options: DeliveryOptions;
  readonly records: WebRecords;
  /** The sources have errors, so some targets may be missing. */
  readonly isPartial: boolean;
  readonly diagnostics: Diagnostic[];
}

export async function deliveriesOf(
  tanglings: readonly (Tangling & { linked: LinkedWeb })[],
  context: Context,
): Promise<{ tangled: TangledFile[]; code: Delivery[] }> {
  const { project, files, options, records, diagnostics } = context;
  const tangled: TangledFile[] = [];
  const code: Delivery[] = [];
  const deliveriesFor = async (web: Web, tangling: Tangling): Promise<Delivery[]> => {
    const folder = tangleFolderOf(project, web, options.tangleOut);
    const targets = withLineEnds(tangling.files, files.reaches(folder) ? folder : web.tangleFolder, files);
    const { inProject, inHome } = byPlace(targets, options.home, diagnostics);
    for (const target of targets) tangled.push(target);
    const made = [await deliveryOf(web, inProject, folder, context)];
    if (options.home !== undefined)
      made.push(await deliveryOf({ ...web, copies: [] }, inHome, resolve(options.home), context));
    const listings = made.map(({ folder, files }) => ({ folder, paths: files.map(({ path }) => path) }));
    records.set<Listing[]>(web, "code", listings);
    const partial = context.isPartial || hasErrors(tangling.diagnostics);
    return made.map((delivery) => ({ ...delivery, partial }));
  };
  for (const { linked, ...tangling } of tanglings) {
    const { web } = linked;
    const work = (): Delivery[] | Promise<Delivery[]> => asWritten(web, records) ?? deliveriesFor(web, tangling);
    code.push(...(await records.attribute(web, "delivering", diagnostics, work)));
  }
  return { tangled, code };
}

interface Listing {
  readonly folder: string;
  readonly paths: readonly string[];
}

/** Gives nothing unless the web is skipped. */
function asWritten(web: Web, records: WebRecords): Delivery[] | undefined {
  return records.get<Listing[]>(web, "code")?.map(({ folder, paths }) => {
    const files = paths.map((path) => ({ path, content: records.asWritten(join(folder, path)) as Copy }));
    return { kind: "code", owner: web.path, folder, files };
  });
}

/** In a folder that the command line names, each member of a colony gets a subfolder. */
function tangleFolderOf(project: Project, web: Web, named: string | undefined): string {
  if (named === undefined) return web.tangleFolder;
  const member = project.colonyFile ? project.members.find((candidate) => candidate.web === web) : undefined;
  return join(resolve(named), member?.name.replace(/[/\\]|^\.+$/g, "-") ?? "");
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
  { files, diagnostics, options }: Context,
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
    const at = position ?? { file: web.path };
    if (fault) diagnostics.push(warning(`Windows cannot have the file "${path}": ${fault}`, at, "rename the target"));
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
