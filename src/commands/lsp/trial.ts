// Tries edits out in memory before they are offered: reads the edited web, tangles it and compares.
import type { Definition, LinkedWeb, Target } from "../../link/linked.ts";
import { asOf, hasVersions, stepsOf } from "../../link/steps.ts";
import { memoize } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { rootedAt } from "../../tangle/index.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import type { Edit } from "./places.ts";
import { refusal } from "./refusal.ts";
import type { Snapshot } from "./snapshot.ts";
import { allTargets, tangleAnyway } from "./tangling.ts";

/** Gives what is wrong with the web after some edits, or nothing. */
export type Test = (before: Snapshot, after: Snapshot) => string | undefined | Promise<string | undefined>;

/** The first of several ways to make a change that passes every test. Throws the first way's fault if none does. */
export async function firstSound(before: Snapshot, ways: Iterable<Edit[]>, ...tests: Test[]): Promise<Edit[]> {
  let firstFault: string | undefined;
  for (const edits of ways) {
    const after = await before.after(edits).catch(() => undefined);
    let fault = after ? undefined : "the web could not be read afterwards";
    for (const test of [hasNoNewError, ...tests]) fault ??= after && (await test(before, after));
    if (fault === undefined) return edits;
    firstFault ??= fault;
  }
  throw refusal(`Nothing was changed: ${firstFault ?? "this notation has no way to write it"}.`);
}

const errorsOf = ({ opened }: Snapshot): Diagnostic[] =>
  opened.diagnostics.filter(({ severity, stopsTangling }) => severity === "error" || stopsTangling);

/** An error that was there before may now be under another name, or on another line. */
const hasNoNewError: Test = (before, after) => {
  const [known, errors] = [errorsOf(before), errorsOf(after)];
  if (errors.length <= known.length) return undefined;
  const fresh = errors.find(({ message }) => !known.some((each) => each.message === message)) ?? errors[0];
  return `the web would have an error, ${fresh?.message}`;
};

export const keepsProse: Test = (before, after) =>
  proseOf(before) === proseOf(after) ? undefined : "the commentary would change";

function proseOf({ linked }: Snapshot): string {
  const paragraphs = linked.sections.flatMap((section) => section.paragraphs);
  return paragraphs
    .map(({ heading = "", commentary }) => (heading + (commentary?.text ?? "")).replace(/\s+/g, ""))
    .join("");
}

function tanglesAlike(essenceOf: (text: string) => string): Test {
  return async (before, after) => {
    const [old, fresh] = [await codeOf(before), await codeOf(after)];
    const differs = (name: string): boolean =>
      old.has(name) !== fresh.has(name) || essenceOf(old.get(name) ?? "") !== essenceOf(fresh.get(name) ?? "");
    const changed = [...old.keys(), ...fresh.keys()].find(differs);
    return changed && `${changed} would not be tangled as it is now`;
  };
}

export const keepsCode = tanglesAlike((text) => text);
export const addsOnlyBraces = tanglesAlike((text) => text.replace(/^[ \t]*[{}]\n/gm, ""));

/** By name: every target, the same at each step of a web that has versions, and the chunks that run or that nothing uses. */
const codeOf = memoize(async ({ linked }: Snapshot): Promise<Map<string, string>> => {
  const whole = { ...linked, targets: allTargets(linked) };
  const code = new Map<string, string>();
  const textOf = withoutAnnotations(linked);
  for (const [at, stage] of [whole, ...stagesOf(whole)].entries()) {
    for (const file of await tangleAnyway(stage, stage.targets)) {
      code.set(at === 0 ? file.path : `${file.path} at step ${at}`, textOf(file));
    }
  }
  const loose = await tangleAnyway(linked, looseTargets(whole));
  return code.set("a chunk that reaches no file", loose.map(textOf).sort().join("\0"));
});

function stagesOf(linked: LinkedWeb): LinkedWeb[] {
  return hasVersions(linked) ? stepsOf(linked).map((step) => asOf(linked, step)) : [];
}

/** Whether its output is shown, or it is a command. */
export function isRun({ pieces }: Definition): boolean {
  return pieces.some(({ chunk: { run } }) => run?.shown || run?.options.menu);
}

function looseTargets(linked: LinkedWeb): Target[] {
  const roots = new Set(linked.targets.flatMap((target) => target.roots));
  const loose = linked.definitions.filter((each) => (each.usedIn.length === 0 && !roots.has(each)) || isRun(each));
  return loose.flatMap((definition) => rootedAt(linked, definition).targets);
}

/** Some tools put comments round each chunk that name it, and those cannot but follow the chunks. */
function withoutAnnotations({ definitions }: LinkedWeb): (file: TangledFile) => string {
  const wrappers = definitions.flatMap(({ pieces }) => pieces.flatMap(({ chunk }) => chunk.wrapper ?? []));
  const annotations = new Set(
    wrappers.flatMap(({ before, beforeFirst = [], after }) =>
      [...before, ...beforeFirst, ...after].map((text) => text.trim()),
    ),
  );
  return ({ lines }) =>
    lines.texts.filter((text, at) => !annotations.has(text.trim()) || lines.originAt(at)).join("\n");
}
