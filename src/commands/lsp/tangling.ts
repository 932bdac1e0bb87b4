// Tangles as much as can be tangled of a web that is half typed.
import { withGrammars } from "../../languages/grammar.ts";
import type { LinkedWeb, Target } from "../../link/linked.ts";
import { cyclesIn } from "../../link/steps.ts";
import { findTargets } from "../../link/targets.ts";
import { positionOfUse } from "../../link/uses.ts";
import { tangleWeb } from "../../tangle/index.ts";
import type { TangledFile } from "../../tangle/tangled.ts";

/** Also those that an error would keep from being written. */
export function allTargets({ web, definitions }: LinkedWeb): Target[] {
  return findTargets(web, definitions);
}

/** A use that is undefined, or that closes a cycle, comes to nothing. */
export async function tangleAnyway(linked: LinkedWeb, targets: readonly Target[]): Promise<readonly TangledFile[]> {
  if (targets.length === 0) return [];
  const sound = withoutCycles({ ...linked, targets });
  return (await withGrammars(() => tangleWeb(sound, { lineDirectives: false, despiteErrors: true }))).files;
}

function withoutCycles(linked: LinkedWeb): LinkedWeb {
  const closing = new Set(cyclesIn(linked).map(({ position }) => JSON.stringify(position)));
  if (closing.size === 0) return linked;
  const used = new Map(linked.used);
  for (const from of linked.definitions.flatMap(({ pieces }) => pieces)) {
    for (const line of from.chunk.lines) {
      for (const use of line.uses ?? []) {
        if (closing.has(JSON.stringify(positionOfUse({ from, line, use })))) used.delete(use);
      }
    }
  }
  // Only so many cycles are reported at a time.
  return used.size < linked.used.size ? withoutCycles({ ...linked, used }) : linked;
}
