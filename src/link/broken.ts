// Among separate documents, confines an error to the targets that its own document has a part in.
import { addTo } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { type Section, sectionsOf, type Web } from "../model/web.ts";
import type { Definition, Target } from "./linked.ts";
import type { Edge } from "./uses.ts";

/** Marks the errors that need hold back nothing but those targets. */
export function confined(diagnostics: readonly Diagnostic[], webs: readonly Web[]): Diagnostic[] {
  const separate = new Set(webs.flatMap(sectionsOf).flatMap(({ shared, file }) => (shared ? file : [])));
  return diagnostics.map((each) =>
    each.severity === "error" && separate.has(each.position?.file ?? "") ? { ...each, isConfined: true } : each,
  );
}

/** The targets that no document with errors has a part in. `faults` are those of linking; sections record their own. */
export function soundTargets(
  targets: readonly Target[],
  { sections, definitions, edges }: { sections: readonly Section[]; definitions: readonly Definition[]; edges: Edges },
  faults: readonly Diagnostic[],
): readonly Target[] {
  const faulty = new Set(faults.flatMap(({ severity, position }) => (severity === "error" ? position?.file : [])));
  const broken = new Set(
    sections.flatMap(({ shared, file, hasErrors }) => (shared && (hasErrors || faulty.has(file)) ? file : [])),
  );
  if (broken.size === 0) return targets;
  const users = new Map<Definition, Definition[]>();
  for (const user of definitions) for (const { to } of edges(user)) addTo(users, to, user);
  const spoilt = new Set(definitions.filter(({ pieces }) => pieces.some(({ section }) => broken.has(section.file))));
  for (const definition of spoilt) for (const user of users.get(definition) ?? []) spoilt.add(user);
  return targets.filter(({ roots }) => !roots.some((root) => spoilt.has(root)));
}

type Edges = (definition: Definition) => readonly Edge[];
