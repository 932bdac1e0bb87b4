import { basename, isAbsolute, join, resolve } from "node:path";
import type { Compiled } from "../../build.ts";
import { SourceFiles } from "../../files/source-files.ts";
import { withGrammars } from "../../languages/grammar.ts";
import { piecesOf } from "../../link/definitions.ts";
import type { LinkedWeb, Target } from "../../link/linked.ts";
import { asOf, hasVersions } from "../../link/steps.ts";
import { remember } from "../../model/collections.ts";
import { type Diagnostic, isError } from "../../model/diagnostic.ts";
import { type Alignment, align } from "../../tangle/align.ts";
import { tangleWeb } from "../../tangle/index.ts";
import type { Origin, TangledLine } from "../../tangle/lines.ts";
import { splitHeader } from "../../tangle/split-header.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import { cacheFor } from "../deliver.ts";
import { type CodeOptions, compileCode } from "../tangle/index.ts";
import { websNear } from "./find-web.ts";

export interface TraceOptions extends CodeOptions {
  readonly web?: string;
}

export interface Traced {
  readonly linked: LinkedWeb;
  /** By line of the file. One that the web doesn't give, such as an edit, has no entry. */
  readonly lines: readonly (TangledLine | undefined)[];
  /** By line of the file, the nearest place in the web to each edit. */
  readonly edits?: ReadonlyMap<number, Origin>;
  /** How many lines the file and the web differ in, if the file could be read. */
  readonly differences?: number;
}

/** Loads each web, and reads each file, only once and only when it is needed. */
export class Tracer {
  /** The errors of each web that has been tried, by its path. */
  readonly faults = new Map<string, readonly Diagnostic[]>();
  readonly #options: TraceOptions;
  readonly #webs = new Map<string, Promise<Compiled>>();
  readonly #files = new Map<string, Promise<Traced | undefined>>();

  constructor(options: TraceOptions) {
    this.#options = options;
  }

  /** `path` is as a user or a compiler gave it. Gives nothing if it is no target. */
  trace(path: string): Promise<Traced | undefined> {
    return remember(this.#files, path, async () => {
      const { web } = this.#options;
      for (const candidate of web === undefined ? websNear(resolve(path)) : [resolve(web)]) {
        const compiled = await this.#compiled(candidate);
        const finished = traceIn(compiled, path);
        // The file may have been tangled with --until or --steps.
        const isEarlier = finished?.differences !== 0 && compiled.webs.some(hasVersions);
        const traced = (isEarlier && (await traceInEarlier(compiled, path, finished))) || finished;
        if (traced) return traced;
      }
      return undefined;
    });
  }

  #compiled(web: string): Promise<Compiled> {
    return remember(this.#webs, web, async () => {
      const compiled = await compileCode(web, { ...this.#options, store: cacheFor(web) });
      const errors = compiled.diagnostics.filter(isError);
      if (compiled.project || this.#options.web !== undefined) this.faults.set(web, errors);
      return compiled;
    });
  }
}

function traceIn({ tangled, files }: Compiled, path: string): Traced | undefined {
  if (files.texts.has(resolve(path)) && !tangled.some((file) => homeOf(file) === resolve(path))) return undefined;
  const variants = tangled.flatMap((file) => [file, ...splitHeader(file).filter((half) => half !== file)]);
  const namesakes = variants.filter((file) => basename(file.path) === basename(path));
  const onDisk = readLines(resolve(path));
  if (onDisk) {
    const likeliest = namesakes.toSorted((one, other) => closeness(other, path) - closeness(one, path));
    // Under another name, as after --stdout, a file has to be the very same.
    const atHome = namesakes.filter((file) => homeOf(file) === resolve(path));
    return (
      closest(onDisk, likeliest, isAlike) ?? closest(onDisk, tangled, isSame) ?? closest(onDisk, atHome, () => true)
    );
  }
  // The path is from another folder or machine, so it is taken for the target that it names.
  const [file] = namesakes
    .filter((each) => closeness(each, path) > 0)
    .toSorted((one, other) => closeness(other, path) - closeness(one, path));
  const atHome = file && readLines(homeOf(file));
  return atHome ? closest(atHome, [file], isAlike) : file && { ...file, lines: [...file.lines] };
}

/** Tries the file as it stood after each paragraph with code, and gives the closest if it beats the finished one. */
async function traceInEarlier(
  { webs }: Compiled,
  path: string,
  finished: Traced | undefined,
): Promise<Traced | undefined> {
  const onDisk = readLines(resolve(path));
  const isNamesake = ({ file }: Target): boolean => basename(file.path) === basename(path);
  if (!onDisk) return undefined;
  const earlier = webs
    .filter(({ targets }) => targets.some(isNamesake))
    .flatMap((linked) => linked.sections.flatMap(piecesOf).map((piece) => asOf(linked, piece)));
  const files = await withGrammars(() =>
    earlier.flatMap((linked) => tangleWeb({ ...linked, targets: linked.targets.filter(isNamesake) }).files),
  );
  const gap = ({ lines }: TangledFile): number => Math.abs(lines.length - onDisk.length);
  const likeliest = files.toSorted((one, other) => gap(one) - gap(other));
  const best = closest(onDisk, likeliest, isAlike);
  return (best?.differences ?? Infinity) < (finished?.differences ?? Infinity) ? best : undefined;
}

function homeOf({ linked, path }: TangledFile): string {
  return join(linked.web.tangleFolder, path);
}

/** How much of the target's path the given one ends with, when either is the end of the other. */
function closeness(file: TangledFile, path: string): number {
  const home = homeOf(file);
  if (home === resolve(path)) return Number.MAX_SAFE_INTEGER;
  const tail = join("/", path);
  if (!isAbsolute(path) && home.endsWith(tail)) return tail.length;
  return tail.endsWith(join("/", file.path)) ? file.path.length : 0;
}

const isAlike = (alignment: Alignment): boolean => alignment.isAlike;
const isSame = (alignment: Alignment): boolean => alignment.differences === 0;

function closest(
  onDisk: readonly string[],
  files: readonly TangledFile[],
  willDo: (alignment: Alignment) => boolean,
): Traced | undefined {
  let best: Traced | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const { lines, linked } of files) {
    const alignment = align(onDisk, [...lines]);
    if (!alignment || !willDo(alignment) || alignment.differences >= least) continue;
    best = { linked, lines: alignment.lines, edits: alignment.edits, differences: alignment.differences };
    least = alignment.differences;
    if (least === 0) break;
  }
  return best;
}

function readLines(file: string): string[] | undefined {
  const text = SourceFiles.isFile(file) ? SourceFiles.around(file).read(file, []) : undefined;
  return text?.replace(/\n$/, "").split("\n");
}
