// Carries edits in tangled files back into the web. It writes nothing until the new web has been seen to give them.
import { posix } from "node:path";
import { type Compiled, isHeldBack } from "../../build.ts";
import { withGrammars } from "../../languages/grammar.ts";
import { type Diagnostic, hasErrors, warning } from "../../model/diagnostic.ts";
import type { OutputFile } from "../../model/output.ts";
import type { EditedFile } from "../../output/edits.ts";
import { deliverBuild, editsIn } from "../deliver.ts";
import { type CodeOptions, compileCode } from "../tangle/index.ts";
import { textsOf } from "./changes.ts";
import { areSame, directivesAskedFor, type Edited, readEdited } from "./edited.ts";
import { type Approach, type Plan, planStitch } from "./plan.ts";
import { type Trial, tryOut } from "./trial.ts";

export interface StitchOptions extends CodeOptions {
  readonly dryRun?: boolean;
  /** Takes each edited file as it stands, over whatever the web has made of it since. */
  readonly force?: boolean;
}

export interface Stitched {
  /** They are fit to show. */
  readonly diagnostics: readonly Diagnostic[];
  /** The sources that changed, or in a dry run would. */
  readonly sources: readonly { readonly path: string; readonly before: string; readonly after: string }[];
  /** The tangled files that were then brought up to date. */
  readonly tangled: readonly string[];
}

const nothing = (diagnostics: readonly Diagnostic[]): Stitched => ({ diagnostics, sources: [], tangled: [] });

const make = async (web: string, options: CodeOptions) => (await compileCode(web, options)).code;

export async function stitch(path: string, given: StitchOptions): Promise<Stitched> {
  // With a memory, trying the result out reads only the sources that change.
  const options = { memory: new Map(), ...given, force: false, allowRun: false };
  const before = await compileCode(path, options);
  if (!before.project || isHeldBack(before.diagnostics)) return nothing(before.diagnostics);
  const { edited, diagnostics: faults } = await editsIn(before.code, before.files, { path, options, make });
  const asTangled = optionsBehind(edited, options);
  if (asTangled) return stitch(path, { ...given, ...asTangled });

  const diagnostics = [...before.diagnostics.filter(({ isConfined }) => isConfined), ...faults];
  const found: Diagnostic[] = [];
  const files = edited.flatMap((onDisk) => {
    const { delivery, output } = onDisk;
    // A web's second delivery is the one to the folder that `--home` names.
    const isInHome = before.code.find(({ owner }) => owner === delivery.owner) !== delivery;
    const name = isInHome ? `~/${output.path}` : output.path;
    const file = before.tangled.find((each) => each.linked.web.path === delivery.owner && each.path === name);
    if (!file) diagnostics.push(notTangled(onDisk));
    return (file && readEdited(onDisk, file, given.force ?? false, found)) ?? [];
  });
  const changed = files.filter(({ tangled, lines }) => !areSame(textsOf(tangled), textsOf(lines)));
  if (hasErrors(found) || isHeldBack(faults) || files.length === 0) return nothing([...diagnostics, ...found]);

  const { plan, trial } = await planAndTry(changed, before, (unsaved) => compileCode(path, { ...options, unsaved }));
  for (const file of files) if (!changed.includes(file)) diagnostics.push(nothingNew(file.onDisk));
  const joins = [...plan.placements.values()].flatMap((placement) => placement.joins);
  const all = [...diagnostics, ...found, ...trial.diagnostics, ...joins];
  if (!trial.result) return nothing(all.filter(({ severity }) => severity === "error"));
  const { texts, compiled } = trial.result;
  const failures = await before.files.rewrite(texts, { dryRun: given.dryRun });
  if (hasErrors(failures)) return nothing(failures);
  const sources = [...texts].map(([file, after]) => ({
    path: file,
    before: before.files.texts.get(file) ?? "",
    after,
  }));
  if (given.dryRun) return { diagnostics: all, sources, tangled: [] };

  // A file may stay as it is: if it holds a join, or is saved again just now. Its next stitch must start from here.
  for (const { onDisk } of files) {
    const output = compiled.code
      .filter(({ owner, folder }) => owner === onDisk.delivery.owner && folder === onDisk.delivery.folder)
      .flatMap((delivery) => delivery.files)
      .find(isFor(onDisk));
    if (output) onDisk.rebase(output.content);
  }
  const isWhole = (file: Edited): boolean => !plan.placements.get(file)?.joins.length;
  const stitched = new Set(files.filter(isWhole).map(({ onDisk }) => onDisk));
  const digests = new Map([...stitched].map((file) => [file.path, file.digest]));
  const recipe = { path, options: { ...options, stitched: digests }, make };
  const written = await deliverBuild(deliveriesAfter(compiled, edited, stitched), compiled.files, recipe);
  return { diagnostics: [...all, ...written.diagnostics], sources, tangled: written.written };
}

/** The options that the files were evidently tangled with, if they are not yet among those given. */
function optionsBehind(edited: readonly EditedFile[], options: CodeOptions): CodeOptions | undefined {
  const lineDirectives = options.lineDirectives ?? edited.map(directivesAskedFor).find((asked) => asked !== undefined);
  const sourceMaps = options.sourceMaps ?? (edited.some(({ hasSourceMap }) => hasSourceMap) || undefined);
  const isNews = lineDirectives !== options.lineDirectives || sourceMaps !== options.sourceMaps;
  return isNews ? { lineDirectives, sourceMaps } : undefined;
}

function notTangled({ path }: EditedFile): Diagnostic {
  return warning("this file has been edited, but it comes from no chunk, so it is left alone", { file: path });
}

function nothingNew({ path }: EditedFile): Diagnostic {
  const message = "the edits here are in the web already, or are only to what weave adds, such as line directives";
  return warning(message, { file: path });
}

async function planAndTry(
  files: readonly Edited[],
  before: Compiled,
  compileWith: (texts: ReadonlyMap<string, string>) => Promise<Compiled>,
): Promise<{ plan: Plan; trial: Trial }> {
  const programs = new Set(before.tangled.map(({ linked }) => linked));
  const attempt = async (approach: Approach) => {
    const plan = await withGrammars(() => planStitch(files, programs, approach));
    return { plan, trial: await tryOut(plan, before, compileWith) };
  };
  let first = await attempt({ isNarrow: true, movesUses: true });
  // An edit can shift a whole chunk, however long.
  if (!first.trial.result && first.plan.taken.isNarrow) first = await attempt({ isNarrow: false, movesUses: true });
  if (first.trial.result || !first.plan.taken.movesUses) return first;
  // A use cannot go to a section that does not see its chunk. Its code can.
  const second = await attempt({ isNarrow: false, movesUses: false });
  return second.trial.result ? second : first;
}

const isFor = (edited: EditedFile) => (output: OutputFile) =>
  posix.normalize(output.path) === posix.normalize(edited.output.path);

/** Leaves out the files that still hold an edit. Nothing is removed. */
function deliveriesAfter({ code }: Compiled, edited: readonly EditedFile[], stitched: ReadonlySet<EditedFile>) {
  const kept = edited.filter((file) => !stitched.has(file));
  return code.map((delivery) => {
    const own = kept.filter((file) => file.delivery.owner === delivery.owner);
    return {
      ...delivery,
      partial: true,
      files: delivery.files.filter((output) => !own.some((file) => isFor(file)(output))),
    };
  });
}
