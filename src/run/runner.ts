// Expands the chunks of one web into scripts, and runs them for what they print.

import { withGrammars } from "../languages/grammar.ts";
import type { Definition, LinkedWeb, Piece, Target } from "../link/linked.ts";
import { quoted } from "../link/names.ts";
import { edgesOf } from "../link/uses.ts";
import { type Diagnostic, hasErrors } from "../model/diagnostic.ts";
import { joinLines } from "../model/text.ts";
import { Budget } from "../tangle/budget.ts";
import { type Evaluation, Evaluator } from "../tangle/calls/evaluator.ts";
import { rootsInForce } from "../tangle/calls/index.ts";
import { keyOfScript, type Script, takesArguments } from "../tangle/calls/script.ts";
import { tangleChunk, tangleWeb } from "../tangle/index.ts";
import type { Tangling } from "../tangle/tangled.ts";
import { diagnose, labelOf } from "./failure.ts";
import { interpreterFor, plan } from "./launch.ts";
import type { RunOptions } from "./options.ts";
import { atExit, capture } from "./process.ts";
import { type Results, type RunResult, resultKey } from "./results.ts";

/** What the runners of one command share. */
export interface Running {
  readonly options: RunOptions;
  readonly results: Results;
  /** What computed uses printed, as the tangler wants it. */
  readonly values: Map<string, string>;
  readonly diagnostics: Diagnostic[];
}

export class Runner {
  readonly #linked: LinkedWeb;
  readonly #running: Running;
  readonly #reported = new Set<string>();

  constructor(linked: LinkedWeb, running: Running) {
    this.#linked = linked;
    this.#running = running;
  }

  /** Gives nothing if it fails. */
  async printed(script: Script): Promise<string | undefined> {
    const { options, results, diagnostics } = this.#running;
    const { language, where, lines } = script;
    const key = resultKey(
      this.#linked.web.folder,
      interpreterFor(language, options) ?? language,
      where,
      joinLines(lines),
    );
    const result = results.get<string>(key) ?? (await this.#run(script, key));
    if ("value" in result) return result.value;
    if (!this.#reported.has(key)) diagnostics.push(diagnose(script, result.failure));
    this.#reported.add(key);
    return undefined;
  }

  /** Runs the computed uses that tangling these targets will meet. Any other fault is left for the tangler to report. */
  async compute(targets: readonly Target[]): Promise<void> {
    const setting = { linked: this.#linked, budget: new Budget(), diagnostics: [] };
    for (const target of targets) {
      // A chunk that is tangled by itself has no file, and so no rival for one.
      const roots = this.#isFile(target) ? rootsInForce(target) : target.roots;
      for (const root of roots.filter(takesArguments)) {
        if (this.#isFile(target)) await this.#answer(new Evaluator(setting).attribute(target.file.path, root));
      }
      for (const root of this.#callersUnder(roots)) await this.#answer(new Evaluator(setting).lines(root));
    }
  }

  /** `piece` is the one that asks for the run. */
  async scriptOf(definition: Definition, piece: Piece): Promise<Script | undefined> {
    const title = definition.name === undefined ? "this chunk" : quoted(definition.name);
    if (takesArguments(definition)) {
      const setting = { linked: this.#linked, budget: new Budget(), diagnostics: this.#running.diagnostics };
      const script = await this.#answer(new Evaluator(setting).script(definition));
      if (setting.budget.exceeded) setting.diagnostics.push(setting.budget.refusal(title, piece.chunk.position));
      return script;
    }
    const language = this.#linked.languageOf(piece);
    await this.compute([{ file: { path: "" }, language, roots: [definition], sections: [] }]);
    const tangling = await withGrammars(() => tangleChunk(this.#linked, definition, this.#tangling));
    return this.#scriptFrom(tangling, { title, piece, language });
  }

  async scriptOfTarget(target: Target): Promise<Script | undefined> {
    const piece = target.roots[0]?.pieces[0];
    await this.compute([target]);
    const tangling = await withGrammars(() => tangleWeb({ ...this.#linked, targets: [target] }, this.#tangling));
    return piece && this.#scriptFrom(tangling, { title: quoted(target.file.path), piece, language: target.language });
  }

  get #tangling(): Parameters<typeof tangleWeb>[1] {
    return { values: this.#running.values, allowRun: true, lineDirectives: false };
  }

  #isFile({ roots, file }: Target): boolean {
    return roots.some(({ pieces }) => pieces.some(({ chunk }) => chunk.target?.path === file.path));
  }

  #scriptFrom({ files: [file], diagnostics }: Tangling, about: Omit<Script, "lines" | "where">): Script | undefined {
    for (const diagnostic of diagnostics) this.#running.diagnostics.push(diagnostic);
    return file && !hasErrors(diagnostics) ? { ...about, lines: [...file.lines], where: {} } : undefined;
  }

  /** The outermost chunks that take arguments. In a web of several notations, others may stand above them. */
  #callersUnder(roots: readonly Definition[]): Definition[] {
    const reached = new Set(roots);
    for (const definition of reached) {
      if (!takesArguments(definition)) for (const { to } of edgesOf(this.#linked, definition)) reached.add(to);
    }
    return [...reached].filter(takesArguments);
  }

  async #answer<Value>(evaluation: Evaluation<Value>): Promise<Value | undefined> {
    let step = evaluation.next();
    while (!step.done) {
      const printed = await this.printed(step.value);
      if (printed !== undefined) this.#running.values.set(keyOfScript(step.value), printed);
      step = evaluation.next(printed);
    }
    return step.value;
  }

  async #run(script: Script, key: string): Promise<RunResult<string>> {
    const { options, results } = this.#running;
    const planned = plan(script, this.#linked.web.folder, [], options);
    if ("reason" in planned) return { failure: planned };
    const release = atExit(planned.tidy);
    let result: RunResult<string> = { value: "" };
    for (const step of planned.steps) {
      const { stdout, failure } = await capture(step, options);
      const stderr = failure?.stderr?.replaceAll(planned.file, labelOf(0));
      result = failure ? { failure: { ...failure, stderr } } : { value: stdout };
      if (failure) break;
    }
    release();
    planned.tidy();
    results.set(key, result);
    return result;
  }
}
