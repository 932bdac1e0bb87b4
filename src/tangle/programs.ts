// Tangles each of a build's programs when it is first wanted, whether to be written or to be shown.
import { withGrammars } from "../languages/grammar.ts";
import type { LinkedWeb } from "../link/linked.ts";
import { lazy, remember } from "../model/collections.ts";
import { mayNeedGrammar, tangleWeb } from "./index.ts";
import type { TangleOptions, Tangling } from "./tangled.ts";

export async function lazyTanglings(
  programs: readonly LinkedWeb[],
  options: TangleOptions,
): Promise<{ linked: LinkedWeb; tangle: () => Tangling }[]> {
  const tanglings = programs.map((linked) => ({ linked, tangle: lazy(() => tangleOnce(linked, options)) }));
  // The site tangles on demand, and cannot wait for a grammar to load.
  for (const { linked, tangle } of tanglings) if (mayNeedGrammar(linked)) await withGrammars(tangle);
  return tanglings;
}

const tangledWebs = new WeakMap<LinkedWeb, Tangling>();

/** A live site's options never change, but what its chunks print may. */
function tangleOnce(linked: LinkedWeb, options: TangleOptions): Tangling {
  return options.allowRun
    ? tangleWeb(linked, options)
    : remember(tangledWebs, linked, () => tangleWeb(linked, options));
}
