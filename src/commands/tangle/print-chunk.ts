// Tangles one chunk by name, whatever is wrong with chunks that it doesn't use.
import { type CompileOptions, type Opened, open } from "../../build.ts";
import { withGrammars } from "../../languages/grammar.ts";
import type { Definition, LinkedWeb, Piece } from "../../link/linked.ts";
import { quoted } from "../../link/names.ts";
import { nearestName } from "../../link/scope.ts";
import { edgesOf } from "../../link/uses.ts";
import { addTo, partitionPoint } from "../../model/collections.ts";
import { type Diagnostic, error, hasErrors, isError } from "../../model/diagnostic.ts";
import { runChunks } from "../../run/index.ts";
import { pathOf } from "../../tangle/calls/index.ts";
import { rootedAt, tangleChunk, tangleWeb } from "../../tangle/index.ts";
import type { Tangling } from "../../tangle/tangled.ts";
import { review } from "../review.ts";
import { earlierPrograms, type StepOptions } from "./steps.ts";

export interface Root {
  readonly linked: LinkedWeb;
  readonly definitions: readonly Definition[];
  /** Set when the name is that of a whole target. */
  readonly target?: LinkedWeb["targets"][number];
}

/** `name` may also be the path of a target. */
export async function tangleRoot(
  path: string,
  name: string,
  options: Omit<CompileOptions, "site" | "tangle"> & Pick<StepOptions, "until">,
): Promise<Tangling> {
  const finished = await open(path, { ...options, codeOnly: true });
  const faults = [...finished.diagnostics];
  const opened = { ...finished, webs: earlierPrograms(finished.webs, options, faults), diagnostics: faults };
  const done = (diagnostics: Diagnostic[], files: Tangling["files"] = []): Tangling => ({
    files,
    diagnostics: review(diagnostics, opened.files),
  });
  const { root, diagnostics } = findRoot(opened, name);
  if (!root || hasErrors(diagnostics.filter(({ leavesGap }) => !leavesGap))) return done(diagnostics);

  const { linked, target, definitions } = root;
  const chunk = target ? undefined : definitions[0];
  const alone = chunk ? rootedAt(linked, chunk) : { ...linked, targets: target ? [target] : [] };
  const runnable = hasErrors(diagnostics) ? [] : [alone];
  const ran = await runChunks(runnable, { pages: false, targets: true }, options.store ?? new Map(), options);
  // What is printed goes to no file, so only the command line can ask for line directives.
  const settings = { ...options, lineDirectives: options.lineDirectives ?? false, values: ran.results.values };
  const tangling = await withGrammars(() =>
    chunk ? tangleChunk(linked, chunk, settings) : tangleWeb(alone, settings),
  );
  return done([...diagnostics, ...ran.diagnostics, ...tangling.diagnostics], tangling.files);
}

/** The chunk or target of this name, and the diagnostics that bear on it. */
export function findRoot(opened: Opened, name: string): { root?: Root; diagnostics: Diagnostic[] } {
  if (opened.webs.length === 0) return { diagnostics: [...opened.diagnostics] };
  const roots = findRoots(opened.webs, name);
  const [root] = roots;
  if (root && roots.length === 1) return { root, diagnostics: concerning(root, opened.diagnostics).map(asForTangling) };
  const errors = opened.diagnostics.filter(isError);
  return { diagnostics: [...errors, root ? ambiguity(name, roots) : absence(name, opened.webs)] };
}

function findRoots(webs: readonly LinkedWeb[], name: string): Root[] {
  const roots = new Map<unknown, Root>();
  for (const linked of webs) {
    const named = linked.definitions.filter((definition) => definition.name === name);
    // Members of a colony share their modules' chunks.
    for (const definition of named) roots.set(definition.pieces[0].chunk, { linked, definitions: [definition] });
    const target = named.length === 0 ? linked.targets.find((each) => pathOf(linked, each) === name) : undefined;
    if (target) roots.set(target, { linked, definitions: target.roots, target });
  }
  return [...roots.values()];
}

function absence(name: string, webs: readonly LinkedWeb[]): Diagnostic {
  const names = webs.flatMap(({ definitions, targets }) => [
    ...definitions.flatMap((definition) => definition.name ?? []),
    ...targets.map(({ file }) => file.path),
  ]);
  const nearest = nearestName(name, names);
  const hint = nearest === undefined ? "weave inspect lists the chunks" : `did you mean ${quoted(nearest)}?`;
  return error(`there is no chunk ${quoted(name)}`, undefined, hint);
}

function ambiguity(name: string, roots: readonly Root[]): Diagnostic {
  const places = roots.flatMap(({ definitions: [first] }) => first?.pieces[0] ?? []);
  const titles = places.map(({ section }) => quoted(section.title)).join(", ");
  const message = `${quoted(name)} could mean the chunk in any of the sections ${titles}`;
  return error(message, places[1]?.chunk.position, "rename one of them");
}

function asForTangling(diagnostic: Diagnostic): Diagnostic {
  return diagnostic.stopsTangling ? { ...diagnostic, severity: "error" } : diagnostic;
}

/** Leaves out what is said about chunks that the root doesn't reach. */
function concerning({ linked, definitions }: Root, diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const reached = new Set(definitions);
  for (const definition of reached) for (const { to } of edgesOf(linked, definition)) reached.add(to);
  const others = new Map<string, Piece["chunk"][]>();
  for (const { pieces } of linked.definitions.filter((definition) => !reached.has(definition))) {
    for (const { chunk } of pieces) addTo(others, chunk.position.file, chunk);
  }
  for (const chunks of others.values()) chunks.sort((one, other) => one.position.line - other.position.line);
  return diagnostics.filter(({ position }) => {
    const chunks = (position && others.get(position.file)) ?? [];
    const line = position?.line ?? 0;
    // A fault in a header is kept: it may be a second definition of a chunk that is reached.
    const chunk = chunks[partitionPoint(chunks, (candidate) => candidate.position.line < line) - 1];
    return line > (chunk?.lines.at(-1)?.line ?? -1);
  });
}
