// Links and tangles each web only once. To a live site, a web that no edit has touched is still the same object.
import { linkWeb } from "../link/index.ts";
import type { LinkedWeb } from "../link/linked.ts";
import { remember } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Web } from "../model/web.ts";
import { tangleWeb } from "./index.ts";
import type { TangleOptions, Tangling } from "./tangled.ts";

const linkings = new WeakMap<Web, { readonly linked: LinkedWeb; readonly faults: readonly Diagnostic[] }>();
const tanglings = new WeakMap<LinkedWeb, Tangling>();

export function linkOnce(web: Web, diagnostics: Diagnostic[]): LinkedWeb {
  const { linked, faults } = remember(linkings, web, () => {
    const found: Diagnostic[] = [];
    return { linked: linkWeb(web, found), faults: found };
  });
  for (const fault of faults) diagnostics.push(fault);
  return linked;
}

/** A live site's options never change, but what its chunks print may. */
export function tangleOnce(linked: LinkedWeb, options: TangleOptions): Tangling {
  return options.allowRun ? tangleWeb(linked, options) : remember(tanglings, linked, () => tangleWeb(linked, options));
}
