// A web that is compiled again whenever it changes, and whose pages are rendered as they are asked for.
import { randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { dirname, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { type Compiled, type CompileOptions, compile, isHeldBack, type Opened } from "../../build.ts";
import { statOf } from "../../files/disk.ts";
import { type Diagnostic, error, hasErrors } from "../../model/diagnostic.ts";
import type { OutputFile } from "../../model/output.ts";
import { deliverBuild } from "../deliver.ts";
import { review } from "../review.ts";
import type { Stitched } from "../stitch/index.ts";
import { WatchedInputs } from "./inputs.ts";
import { showPreviews, type Viewer } from "./previews.ts";
import type { SiteVersion } from "./protocol.ts";
import { Watcher } from "./watcher.ts";

export interface LiveOptions extends Omit<CompileOptions, "site" | "store" | "memory"> {
  /** Applies to the first tangle only: an edit made later is still safe. */
  readonly force?: boolean;
  /** Carries an edit in a tangled file back into the web, rather than refusing to overwrite it. */
  readonly stitch?: boolean;
}

interface Build {
  /** Absent if compiling threw. */
  readonly compiled?: Compiled;
  readonly crashes: Diagnostic[];
  /** What writing the code found. These hold back no page. */
  writing: readonly Diagnostic[];
  /** How many stitches came before it. After one more, its code is out of date. */
  readonly stitches: number;
}

interface Events {
  /** With the paths that changed, which are none for the first build. */
  built: [changed: readonly string[], notes: readonly string[]];
  stitched: [sources: readonly string[]];
  tangled: [written: readonly string[]];
  /** The version or the diagnostics may be different now. */
  status: [];
}

/** Lets the open tabs ask for their pages before the code is written. */
const headStartMs = 30;

export class LiveSite extends EventEmitter<Events> {
  version: SiteVersion = { pages: 0, assets: 0, scripts: randomUUID() };
  readonly viewers = new Set<Viewer>();
  readonly #path: string;
  readonly #options: CompileOptions;
  readonly #inputs = new WatchedInputs();
  /** The tangled files, if edits in them are to be stitched. Saving one rebuilds nothing until the web changes. */
  readonly #code?: WatchedInputs;
  #stitches = 0;
  readonly #watcher = new Watcher(() => void this.#refresh());
  #force?: boolean;
  /** Outputs that we may not overwrite. Putting one right, or deleting it, clears its error. */
  #refused: readonly string[] = [];
  #latest: Build = { crashes: [], writing: [], stitches: 0 };
  #lastGood?: Build;
  #building: Promise<void>;
  #writing: Promise<void> = Promise.resolve();

  constructor(path: string, { force, stitch, ...options }: LiveOptions) {
    super();
    this.#path = resolve(path);
    this.#options = { ...options, site: true, store: new Map(), memory: new Map() };
    this.#force = force;
    this.#code = stitch ? new WatchedInputs() : undefined;
    this.#building = pause().then(() => this.#build([]));
  }

  /** All that the latest build has found so far. */
  get diagnostics(): Diagnostic[] {
    const all = [...faultsOf(this.#latest), ...this.#latest.writing];
    return this.#latest.compiled ? review(all, this.#latest.compiled.files) : all;
  }

  /** The file as the sources now give it or, while they have errors, as they last did. */
  async file(path: string): Promise<OutputFile | undefined> {
    await this.#refresh();
    const [latest, lastGood] = [this.#latest, this.#lastGood];
    const file = isGood(latest) ? await this.#render(latest, path) : undefined;
    return isGood(latest) ? file : lastGood && this.#render(lastGood, path);
  }

  async close(): Promise<void> {
    await this.#watcher.close();
    await this.#building;
    await this.#writing;
  }

  /** Builds never overlap: each look for changes waits for the one before. */
  #refresh(): Promise<void> {
    this.#building = this.#building.then(async () => {
      const changed = this.#inputs.takeChanges();
      const saved = this.#code?.takeChanges() ?? [];
      if (changed.length > 0) await this.#build(changed);
      else if (saved.length > 0) this.#queueWrite(this.#latest);
    });
    return this.#building;
  }

  async #build(changed: readonly string[]): Promise<void> {
    const crashes: Diagnostic[] = [];
    if (isGood(this.#latest)) this.#lastGood = this.#latest;
    const stitches = this.#stitches;
    const onLinked = (opened: Opened) => this.#preview(opened, changed);
    const compiled = await surviving(crashes, () => compile(this.#path, { ...this.#options, onLinked }));
    // A refusal stands until the next write, or its overlay would blink at every save.
    const build: Build = { compiled, crashes, writing: this.#latest.writing, stitches };
    this.#latest = build;
    this.#advanceVersion(build, changed);
    this.emit("built", changed, compiled?.notes ?? []);
    this.emit("status");
    this.#noteInputs(build);
    // A figure is found by rendering its page, and a preview may already have sent a tab to fetch one.
    if (isGood(build)) for (const { path } of this.viewers) await this.#render(build, path);
    this.#queueWrite(build);
  }

  #queueWrite(build: Build): void {
    this.#writing = this.#writing.then(() => surviving(build.crashes, () => this.#writeCode(build)));
  }

  /** A web that shows the output of chunks gets no preview: that output is not known yet, and would blink. */
  async #preview(opened: Opened, changed: readonly string[]): Promise<void> {
    const earlier = this.#lastGood?.compiled;
    if (!earlier?.site || earlier.results.outputs.size > 0 || changed.every((path) => isAsset(path, opened))) return;
    await showPreviews(this.viewers, earlier.site, opened);
  }

  #advanceVersion(build: Build, changed: readonly string[]): void {
    const assets = changed.filter((path) => isAsset(path, build.compiled) && !this.#refused.includes(path));
    this.version = {
      pages: this.version.pages + 1,
      assets: this.version.assets + Math.min(assets.length, 1),
      scripts: assets.some((path) => /\.m?js$/.test(path)) ? randomUUID() : this.version.scripts,
    };
  }

  #noteInputs(build: Build): void {
    const { project, files, code = [] } = build.compiled ?? {};
    const inputs = this.#inputs;
    const webs = project?.members.flatMap(({ web }) => [web, ...web.modules]) ?? [];
    const folders = webs.filter(({ singleFile }) => !singleFile).map(({ folder }) => folder);
    if (!project) folders.push(statOf(this.#path)?.isFile() ? dirname(this.#path) : this.#path);
    inputs.takeAnyFile(!isGood(build));
    const outputs = code.flatMap(({ folder, files: own }) => own.map(({ path }) => resolve(folder, path)));
    inputs.addOutputs(outputs);
    this.#code?.addFiles(outputs);
    inputs.addFiles([this.#path, ...(files?.texts.keys() ?? [])]);
    inputs.addFiles(webs.flatMap(({ copies }) => copies.map(({ from }) => from)));
    inputs.addTrees([...folders, ...(files?.folders ?? [])]);
    if (this.#options.theme !== undefined) inputs.addFiles(inputs.addTrees([resolve(this.#options.theme)]));
    this.#follow();
  }

  #follow(): void {
    this.#watcher.follow(this.#inputs, ...(this.#code ? [this.#code] : []));
  }

  async #render(build: Build, path: string): Promise<OutputFile | undefined> {
    const { site, files } = build.compiled ?? {};
    const [faults, read] = [faultsOf(build).length, files?.texts.size];
    const file = await surviving(build.crashes, async () => site?.file(path));
    if (files?.texts.size !== read) this.#noteInputs(build);
    if (faultsOf(build).length !== faults) this.emit("status");
    return file;
  }

  async #writeCode(build: Build): Promise<void> {
    if (!build.compiled?.site || !this.#options.tangle) return;
    await pause(headStartMs);
    if (build !== this.#latest || !isGood(build) || build.stitches < this.#stitches) return;
    const { code, files } = build.compiled;
    this.#inputs.dropFiles(this.#refused);
    const options = { ...this.#options, force: this.#force };
    const delivered = await deliverBuild(code, files, { path: this.#path, options, make: tangled });
    this.#force = false;
    const stitched = this.#code && hasErrors(delivered.diagnostics) ? await this.#stitch() : undefined;
    const written = [...delivered.written, ...(stitched?.tangled ?? [])];
    const { diagnostics } = stitched ?? delivered;
    const isNews = diagnostics.length + build.writing.length > 0;
    build.writing = diagnostics;
    const refused = diagnostics.flatMap(({ severity, position }) => (severity === "error" && position?.file) || []);
    this.#refused = refused.filter((path) => !files.texts.has(path));
    this.#inputs.addFiles(this.#refused);
    // The tangle folder may be new.
    if (this.#code && written.length > 0) this.#follow();
    if (written.length > 0) this.emit("tangled", written);
    if (isNews) this.emit("status");
  }

  /** Gives nothing if no file held an edit, so that whatever else kept the code from being written is still shown. */
  async #stitch(): Promise<Stitched | undefined> {
    const { stitch } = await import("../stitch/index.ts");
    const result = await stitch(this.#path, { ...this.#options, memory: new Map() });
    const sources = result.sources.map(({ path }) => path);
    if (sources.length > 0) {
      this.#stitches++;
      this.emit("stitched", sources);
    }
    return sources.length + result.tangled.length + result.diagnostics.length > 0 ? result : undefined;
  }
}

function isAsset(path: string, opened: Opened | undefined): boolean {
  return path.endsWith(".css") || !opened?.files.texts.get(path);
}

async function tangled(path: string, options: CompileOptions): Promise<Compiled["code"]> {
  return (await compile(path, { ...options, site: false })).code;
}

function faultsOf({ compiled, crashes }: Build): Diagnostic[] {
  return [...(compiled?.diagnostics ?? []), ...(compiled?.site?.diagnostics ?? []), ...crashes];
}

function isGood(build: Build): boolean {
  return build.compiled?.site !== undefined && !isHeldBack(faultsOf(build));
}

/** Files vanish half-way through a build when a branch is switched. Nothing that is thrown may end the server. */
async function surviving<Result>(crashes: Diagnostic[], work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (thrown) {
    crashes.push(error(`the build could not finish: ${thrown instanceof Error ? thrown.message : thrown}`));
    return undefined;
  }
}
