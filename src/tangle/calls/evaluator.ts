// Expands chunks that take arguments. It runs nothing: for a computed use it hands out a script, and waits to be told.
import type { Definition, LinkedWeb } from "../../link/linked.ts";
import { quoted } from "../../link/names.ts";
import { findCalls } from "../../model/calls.ts";
import type { Use } from "../../model/chunk.ts";
import { type Diagnostic, error, type Position, warning } from "../../model/diagnostic.ts";
import { limits } from "../../model/limits.ts";
import { joinLines } from "../../model/text.ts";
import type { Budget } from "../budget.ts";
import type { Expansion, LinePart, Origin, TangledLine } from "../lines.ts";
import { type ExpandedRow, type ExpandedRows, indented, sideBySide } from "./rows.ts";
import { lastPiece, placeOptions, type Script } from "./script.ts";

/** Is told what each script printed. It gives nothing after an error, or when a script has no answer. */
export type Evaluation<Result> = Generator<Script, Result | undefined, string | undefined>;

/** Yields the work for each use within, so that depth costs no call stack. */
type Work<Result = ExpandedRows> = Generator<Work | Script, Result, ExpandedRows>;

/** The arguments in force. They reach every chunk below the use that gave them. */
interface Scope {
  readonly values: ReadonlyMap<string, string>;
  /** What is being expanded with just these arguments. To meet one of them again is a cycle. */
  readonly active: Set<string>;
}

export class Evaluator {
  readonly #linked: LinkedWeb;
  readonly #budget: Budget;
  readonly #diagnostics: Diagnostic[];
  readonly #scopes = new Map<string, Scope>();
  readonly #path: string[] = [];
  readonly #told = new Set<string>();
  #nestedRuns = 0;
  #failed = false;

  constructor(setting: { linked: LinkedWeb; budget: Budget; diagnostics: Diagnostic[] }) {
    this.#linked = setting.linked;
    this.#budget = setting.budget;
    this.#diagnostics = setting.diagnostics;
  }

  *lines(definition: Definition, within?: Expansion): Evaluation<TangledLine[]> {
    const rows = yield* this.#drive(this.#definition(definition, this.#scopeOf(new Map()), within));
    return rows && indented(rows);
  }

  script(definition: Definition): Evaluation<Script> {
    return this.#drive(this.#script(definition, this.#scopeOf(new Map())));
  }

  /** Expands something in the header of a definition, such as the path of its target. */
  *attribute(text: string, definition: Definition): Evaluation<string> {
    const lines = yield* this.#drive(this.#text(text, this.#scopeOf(new Map()), headerOf(definition)));
    return lines && joinLines(indented(lines));
  }

  *#drive<Result>(root: Work<Result>): Evaluation<Result> {
    const stack: Work[] = [];
    let answer: ExpandedRows = [];
    while (!this.#failed && !this.#budget.exceeded) {
      const top = stack.at(-1);
      const step: IteratorResult<Work | Script, ExpandedRows | Result> = (top ?? root).next(answer);
      if (step.done && !top) return this.#failed || this.#budget.exceeded ? undefined : (step.value as Result);
      if (step.done) {
        stack.pop();
        answer = step.value as ExpandedRows;
      } else if ("piece" in step.value) {
        const printed = yield step.value;
        this.#failed = printed === undefined;
        answer = [{ text: printed ?? "" }];
      } else this.#budget.reach(stack.push(step.value));
    }
    return undefined;
  }

  *#definition({ pieces }: Definition, scope: Scope, within: Expansion | undefined): Work {
    const lines: ExpandedRow[] = [];
    for (const piece of pieces) {
      const expansion = { piece, within };
      const { position, lines: own } = piece.chunk;
      if (own.length === 0) lines.push({ text: "" });
      this.#budget.spend(1, 0);
      for (const code of own) {
        const origin = { place: piece, file: position.file, line: code.line, code, expansion };
        for (const line of yield* this.#line(code.text, code.uses ?? [], scope, origin)) lines.push(line);
      }
    }
    return lines;
  }

  /** Expands text that is no line of a chunk: an argument, a default, or what a script printed. */
  *#text(text: string, scope: Scope, { code: _, ...origin }: Origin): Work {
    const { uses } = findCalls(text);
    const lines: ExpandedRow[] = [];
    for (let start = 0, next = 0; start <= text.length && !this.#budget.exceeded; ) {
      const own: Use[] = [];
      let end = lineEnd(text, start);
      for (let use = uses[next]; use && use.start < end; use = uses[++next]) {
        own.push({ ...use, start: use.start - start, end: use.end - start });
        if (use.end > end) end = lineEnd(text, use.end);
      }
      for (const line of yield* this.#line(text.slice(start, end), own, scope, origin)) lines.push(line);
      start = end + 1;
    }
    return lines;
  }

  *#line(text: string, uses: readonly Use[], scope: Scope, origin: Origin): Work {
    this.#budget.spend(1, text.length);
    if (uses.length === 0) return [{ text, origin }];
    const parts: (LinePart | ExpandedRows)[] = [];
    let from = 0;
    for (const use of uses) {
      if (use.start < from) continue;
      const value = yield* this.#use(use, scope, origin);
      if (!value) return [];
      parts.push({ text: text.slice(from, use.start), origin, index: from }, value);
      from = use.end;
    }
    return sideBySide([...parts, { text: text.slice(from), origin, index: from }], origin, this.#budget);
  }

  /** Gives nothing if the name is neither an argument nor a chunk, and has no default. */
  *#use(use: Use, outer: Scope, origin: Origin): Work<ExpandedRows | undefined> {
    const { name, call } = use;
    const given = call?.arguments.map((each) => [each.name, each.value] as const) ?? [];
    const scope = given.length > 0 ? this.#scopeOf(new Map([...outer.values, ...given])) : outer;
    const meaning = outer.values.get(name) ?? this.#linked.find(name, origin.place.section);
    if (meaning === undefined) {
      if (call?.fallback !== undefined) return yield this.#text(call.fallback, scope, origin);
      const hint = `define it, or write @<${name}{}@> to keep the line`;
      this.#tell(warning(`undefined chunk ${quoted(name)}: its line is left out`, positionOf(use, origin), hint));
      return undefined;
    }

    const key = typeof meaning === "string" ? `argument ${meaning}` : `chunk ${name}`;
    if (scope.active.has(key)) return this.#refuseCycle(use, origin);
    scope.active.add(key);
    this.#path.push(name);
    const lines = yield typeof meaning === "string"
      ? this.#text(meaning, scope, origin)
      : call?.runs
        ? this.#computed(meaning, scope, origin)
        : this.#definition(meaning, scope, origin.expansion);
    this.#path.pop();
    scope.active.delete(key);
    return lines;
  }

  *#computed(definition: Definition, scope: Scope, origin: Origin): Work {
    if (++this.#nestedRuns > limits.nestedRuns) {
      const message = `${quoted(definition.name)} passes the limit of ${limits.nestedRuns} runs nested in one another`;
      return this.#fail(error(message, { file: origin.file, line: origin.line }));
    }
    const printed = joinLines(yield yield* this.#script(definition, scope));
    const lines = yield this.#text(printed.replace(/\r?\n$/, ""), scope, origin);
    this.#nestedRuns--;
    return lines;
  }

  *#script(definition: Definition, scope: Scope): Work<Script> {
    const piece = lastPiece(definition);
    const lines = indented(yield this.#definition(definition, scope, undefined));
    const where: Record<string, string> = {};
    for (const option of placeOptions) {
      const text = piece.chunk.run?.options[option];
      if (text !== undefined) where[option] = joinLines(indented(yield this.#text(text, scope, headerOf(definition))));
    }
    return { title: quoted(definition.name), piece, language: this.#linked.languageOf(piece), lines, where };
  }

  #scopeOf(values: ReadonlyMap<string, string>): Scope {
    const key = JSON.stringify([...values]);
    this.#budget.spend(values.size / 16, key.length / 16);
    const scope = this.#scopes.get(key) ?? { values, active: new Set() };
    if (!this.#scopes.has(key)) this.#budget.spend(values.size, key.length);
    this.#scopes.set(key, scope);
    return scope;
  }

  #refuseCycle(use: Use, origin: Origin): ExpandedRows {
    const cycle = [...this.#path.slice(Math.max(0, this.#path.lastIndexOf(use.name))), use.name];
    const message = `${quoted(use.name)} uses itself, in the cycle ${cycle.map(quoted).join(" → ")}`;
    const hint = "remove one of these uses; an argument is expanded where it is used, so it cannot name itself";
    return this.#fail(error(message, positionOf(use, origin), hint));
  }

  #fail(diagnostic: Diagnostic): ExpandedRows {
    this.#diagnostics.push(diagnostic);
    this.#failed = true;
    return [];
  }

  #tell(diagnostic: Diagnostic): void {
    const key = JSON.stringify([diagnostic.message, diagnostic.position]);
    if (!this.#told.has(key)) this.#diagnostics.push(diagnostic);
    this.#told.add(key);
  }
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

function headerOf(definition: Definition): Origin {
  const piece = lastPiece(definition);
  return { place: piece, ...piece.chunk.position };
}

function positionOf({ start }: Use, { file, line, code }: Origin): Position {
  return { file, line, column: code && (code.offset ?? 0) + start + 1 };
}
