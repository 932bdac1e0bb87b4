// Runs a chunk, a target or a whole single-file web by name, and the lists of commands that chunks can be.
import { resolve } from "node:path";
import { type Opened, open } from "../build.ts";
import { SourceFiles } from "../files/source-files.ts";
import type { Definition, Piece } from "../link/linked.ts";
import { quoted } from "../link/names.ts";
import { isWebFile } from "../load/document/choose-notation.ts";
import type { LoadOptions } from "../load/index.ts";
import { type Diagnostic, error, hasErrors, isError } from "../model/diagnostic.ts";
import { nothingRun } from "../model/run.ts";
import { runAttached } from "../run/command.ts";
import type { RunOptions } from "../run/options.ts";
import { Results } from "../run/results.ts";
import { Runner } from "../run/runner.ts";
import { pathOf } from "../tangle/calls/index.ts";
import { lastPiece, type Script, takesArguments } from "../tangle/calls/script.ts";
import { textOf, toOutputFile } from "../tangle/index.ts";
import { review } from "./review.ts";
import { compileCode, writeCode } from "./tangle/index.ts";
import { findRoot, type Root, tangleRoot } from "./tangle/print-chunk.ts";

export interface CommandOptions extends LoadOptions, RunOptions {
  readonly web?: string;
}

/** Where everything goes that the chunks don't print themselves. */
export interface Listener {
  print(text: string): void;
  report(diagnostics: readonly Diagnostic[]): void;
}

/** Gives the exit status. Without a name, lists what there is to run. */
export async function runNamed(
  name: string | undefined,
  args: readonly string[],
  options: CommandOptions,
  listener: Listener,
): Promise<number> {
  const openAt = async (path: string): Promise<Commands> =>
    new Commands(path, await open(path, { ...options, codeOnly: true }), { ...options, allowRun: true }, listener);
  if (name === undefined) return (await openAt(options.web ?? ".")).list();
  const isFile = options.web === undefined && SourceFiles.isFile(name);
  // Any other file may well be a target that was tangled here.
  const commands = isFile && isWebFile(name) ? undefined : await openAt(options.web ?? ".");
  return commands && (!isFile || commands.has(name)) ? commands.run(name, args) : (await openAt(name)).runProgram(args);
}

class Commands {
  readonly #path: string;
  readonly #opened: Opened;
  readonly #options: CommandOptions;
  readonly #listener: Listener;
  readonly #lists = new Set<Definition>();

  constructor(path: string, opened: Opened, options: CommandOptions, listener: Listener) {
    this.#path = path;
    this.#opened = opened;
    this.#options = options;
    this.#listener = listener;
  }

  has(name: string): boolean {
    return findRoot(this.#opened, name).root !== undefined;
  }

  list(): number {
    const { webs, project, diagnostics } = this.#opened;
    const commands = webs.flatMap(({ definitions }) => definitions.filter(isCommand).flatMap(({ name }) => name ?? []));
    const targets = webs.flatMap((linked) => linked.targets.map((target) => pathOf(linked, target)));
    const lists = Object.entries({ Commands: commands, Targets: targets }).filter(([, names]) => names.length > 0);
    const texts = lists.map(
      ([title, names]) => `${title}:\n${[...new Set(names)].map((name) => `  ${name}\n`).join("")}`,
    );
    if (project) this.#listener.print(texts.join("\n") || "This web has no commands and no targets.\n");
    return this.#tell(diagnostics.filter(isError));
  }

  async run(name: string, args: readonly string[]): Promise<number> {
    const { root, diagnostics } = findRoot(this.#opened, name);
    return this.#tell(diagnostics) || (root ? this.#runRoot(root, args) : 1);
  }

  /** Runs the web's only target. */
  async runProgram(args: readonly string[]): Promise<number> {
    const { webs, diagnostics } = this.#opened;
    if (this.#tell(diagnostics)) return 1;
    const all = webs.flatMap((linked) =>
      linked.targets.map((target) => ({ linked, target, definitions: target.roots })),
    );
    const [root, another] = all.length > 1 ? all.filter(({ target }) => target.sections.length > 0) : all;
    if (root && !another) return this.#runRoot(root, args);
    const hint = `weave run --web ${this.#path} lists what can be run by name`;
    return this.#tell([
      error(
        `this web has ${all.length || "no"} targets, so it is not one program`,
        { file: resolve(this.#path) },
        hint,
      ),
    ]);
  }

  async #runRoot({ linked, target, definitions: [definition] }: Root, args: readonly string[]): Promise<number> {
    const diagnostics: Diagnostic[] = [];
    const runner = new Runner(linked, {
      options: this.#options,
      results: new Results(new Map()),
      values: new Map(),
      diagnostics,
    });
    const script = target
      ? await runner.scriptOfTarget(target)
      : definition && (await runner.scriptOf(definition, askingPiece(definition)));
    if (this.#tell(diagnostics) || !script) return 1;
    const { run } = script.piece.chunk;
    if (definition && !target && run?.options.list) return this.#runList(definition, script);
    // A program works on the user's files, and a command on the web's.
    const ended = await runAttached(script, run && !target ? linked.web.folder : process.cwd(), args, this.#options);
    this.#tell(ended.diagnostics);
    return ended.status;
  }

  async #runList(definition: Definition, { title, piece, lines }: Script): Promise<number> {
    if (this.#lists.has(definition)) return this.#tell([error(`the list ${title} runs itself`, piece.chunk.position)]);
    const steps = lines
      .filter(({ text }) => text.trim() !== "")
      .map((line) => ({ ...line, work: this.#workFor(line.text.trim()) }));
    const hint = "a list may hold run NAME, tangle, tangle NAME, expand NAME, status, cmds and files";
    const faults = steps
      .filter(({ work }) => !work)
      .map(({ text, origin }) =>
        error(`unknown command ${quoted(text.trim())}`, origin && { file: origin.file, line: origin.line }, hint),
      );
    this.#lists.add(definition);
    let status = this.#tell(faults);
    for (const { work } of steps) status ||= (await work?.()) ?? 0;
    this.#lists.delete(definition);
    return status;
  }

  #workFor(command: string): (() => Promise<number> | number) | undefined {
    const [verb = "", ...words] = command.split(/\s+/);
    const name = words.join(" ");
    if (verb === "run" && name) return () => this.run(name, []);
    if (verb === "tangle") return () => (name ? this.#tangleOne(name) : this.#tangle());
    if (verb === "expand" && name) return () => this.#expand(name);
    return ["status", "cmds", "files"].includes(verb) ? () => this.list() : undefined;
  }

  async #expand(name: string): Promise<number> {
    const { files, diagnostics } = await tangleRoot(this.#path, name, this.#options);
    for (const file of files) this.#listener.print(textOf(file));
    return this.#tell(diagnostics);
  }

  async #tangle(): Promise<number> {
    const compiled = await compileCode(this.#path, this.#options);
    return (
      this.#tell(compiled.diagnostics) || this.#tell((await writeCode(this.#path, this.#options, compiled)).diagnostics)
    );
  }

  async #tangleOne(name: string): Promise<number> {
    const { root, diagnostics } = findRoot(this.#opened, name);
    if (this.#tell(diagnostics) || !root) return 1;
    const { web, targets } = root.linked;
    const target = root.target ?? targets.find(({ roots }) => roots.some((each) => root.definitions.includes(each)));
    if (!target)
      return this.#tell([
        error(`${quoted(name)} has no file to be tangled to`, root.definitions[0]?.pieces[0].chunk.position),
      ]);
    const tangling = await tangleRoot(this.#path, pathOf(root.linked, target), this.#options);
    if (this.#tell(tangling.diagnostics)) return 1;
    const files = tangling.files.map(toOutputFile);
    const code = [{ kind: "code", owner: web.path, folder: web.tangleFolder, files, partial: true } as const];
    const compiled = { ...this.#opened, results: nothingRun, tangled: tangling.files, code };
    return this.#tell((await writeCode(this.#path, this.#options, compiled)).diagnostics);
  }

  /** Gives the exit status that they call for. */
  #tell(diagnostics: readonly Diagnostic[]): number {
    this.#listener.report(review(diagnostics, this.#opened.files));
    return hasErrors(diagnostics) ? 1 : 0;
  }
}

function askingPiece(definition: Definition): Piece {
  if (takesArguments(definition)) return lastPiece(definition);
  return definition.pieces.find(({ chunk }) => chunk.run) ?? definition.pieces[0];
}

function isCommand(definition: Definition): boolean {
  const pieces = takesArguments(definition) ? [lastPiece(definition)] : definition.pieces;
  return pieces.some(({ chunk }) => chunk.run?.options.menu === "true");
}
