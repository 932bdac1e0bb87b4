// Tangles chunks that take arguments, with the values that the run stage has computed for them.
import type { Definition, LinkedWeb, Target } from "../../link/linked.ts";
import { quoted } from "../../link/names.ts";
import { error, warning } from "../../model/diagnostic.ts";
import { Budget } from "../budget.ts";
import type { Expansion, TangledLine } from "../lines.ts";
import type { TangleJob } from "../tangled.ts";
import { type Evaluation, Evaluator } from "./evaluator.ts";
import { keyOfScript, lastPiece, takesArguments } from "./script.ts";

export function expandCalls(job: TangleJob, definition: Definition, within: Expansion | undefined): TangledLine[] {
  return withValues(job, new Evaluator(job).lines(definition, within)) ?? [];
}

/** The one root that fills a target, if they take arguments: the last whose last piece names the file. */
export function rootsInForce({ roots, file }: Target): readonly Definition[] {
  if (!roots.every(takesArguments)) return roots;
  return roots.filter((root) => lastPiece(root).chunk.target?.path === file.path).slice(-1);
}

/** The job's target with only the roots in force, and the uses in its path expanded. Nothing, if no root is left. */
export function settleTarget(job: TangleJob): Target | undefined {
  const { target, diagnostics } = job;
  if (job.isFragment || target.roots.length === 0 || !target.roots.every(takesArguments)) return target;
  const roots = rootsInForce(target);
  const path = quoted(target.file.path);
  for (const root of target.roots.filter((each) => !roots.includes(each))) {
    const { position, target: named } = lastPiece(root).chunk;
    diagnostics.push(
      named?.path === target.file.path
        ? warning(`a later block replaces this one in ${path}`, position, "give them one name to join them")
        : warning(`${quoted(root.name)} is not written to ${path}`, position, "only its last block's attributes count"),
    );
  }
  const [root] = roots;
  const expanded = root && withValues(job, new Evaluator(job).attribute(target.file.path, root));
  if (expanded === "") diagnostics.push(error(`the path ${path} comes to nothing`, root?.pieces[0].chunk.position));
  return expanded ? { ...target, roots, file: { ...target.file, path: expanded } } : undefined;
}

/** The path of a target as the user knows it: expanded, unless that takes a run. */
export function pathOf(linked: LinkedWeb, target: Target): string {
  const [root] = rootsInForce(target);
  const { path } = target.file;
  if (!root || !takesArguments(root)) return path;
  const step = new Evaluator({ linked, budget: new Budget(), diagnostics: [] }).attribute(path, root).next();
  return (step.done && step.value) || path;
}

function withValues<Result>(
  { options, target, diagnostics }: TangleJob,
  evaluation: Evaluation<Result>,
): Result | undefined {
  let step = evaluation.next();
  while (!step.done) {
    const { title, piece } = step.value;
    const value = options.values?.get(keyOfScript(step.value));
    if (value === undefined) {
      const message = `${quoted(target.file.path)} needs what ${title} prints`;
      diagnostics.push(
        options.allowRun
          ? error(`${message}, and it did not run to its end`, piece.chunk.position)
          : { ...error(`${message}, so it is tangled only with --allow-run`, piece.chunk.position), needsRun: true },
      );
    }
    step = evaluation.next(value);
  }
  return step.value;
}
