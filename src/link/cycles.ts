// Finds chunks that use themselves.
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { Definition } from "./linked.ts";
import { quoted } from "./names.ts";
import { type Edge, positionOfUse } from "./uses.ts";

/** In a thicket of chunks that all use one another, further cycles would only repeat the first ones. */
const mostCycles = 50;

export function findCycles(
  definitions: readonly Definition[],
  edgesFrom: (definition: Definition) => readonly Edge[],
  isTangled: (definition: Definition) => boolean,
): Diagnostic[] {
  const cycles: Diagnostic[] = [];
  const finished = new Set<Definition>();
  const depthOnPath = new Map<Definition, number>();
  const path: { definition: Definition; next: number }[] = [];
  const enter = (definition: Definition): void => {
    depthOnPath.set(definition, path.length);
    path.push({ definition, next: 0 });
  };

  for (const root of definitions) {
    if (!finished.has(root)) enter(root);
    for (let step = path.at(-1); step && cycles.length < mostCycles; step = path.at(-1)) {
      const edge = edgesFrom(step.definition)[step.next++];
      if (!edge) {
        finished.add(step.definition);
        depthOnPath.delete(step.definition);
        path.pop();
      } else if (depthOnPath.has(edge.to)) {
        // An argument may stand in for the chunk, so only tangling can tell.
        if (edge.use.call) continue;
        const chain = path.slice(depthOnPath.get(edge.to)).map(({ definition }) => definition);
        const fault = cycleError(chain, edge);
        // The search ends at the last that it reports, so that one must stop any tangling.
        const isHarmless = cycles.length + 1 < mostCycles && chain.every((link) => isIdle(link) && !isTangled(link));
        cycles.push(isHarmless ? { ...fault, severity: "warning", stopsTangling: true } : fault);
      } else if (!finished.has(edge.to)) enter(edge.to);
    }
  }
  return cycles;
}

function isIdle({ pieces }: Definition): boolean {
  return pieces.every(({ section, chunk }) => section.rules.cycle === "error-if-tangled" && !chunk.target);
}

function cycleError(chain: readonly Definition[], closing: Edge): Diagnostic {
  const names = [...chain, closing.to].map(({ name }) => quoted(name)).join(" → ");
  const hint = "a cycle would expand for ever: remove one of these uses";
  return error(`chunk ${quoted(closing.to.name)} uses itself, in the cycle ${names}`, positionOfUse(closing), hint);
}
