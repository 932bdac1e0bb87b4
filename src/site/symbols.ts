// Parses the programs of a site, or takes what an earlier build found in them.

import { type Cache, digestOf } from "../cache/index.ts";
import { keyOfWeb } from "../cache/web-records.ts";
import { withGrammars } from "../languages/grammar.ts";
import { parserOf } from "../languages/index.ts";
import { carryOver, type Symbols } from "../link/identifiers/symbols.ts";
import type { LinkedWeb } from "../link/linked.ts";
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import type { RunResults } from "../model/run.ts";
import type { TangledFile } from "../tangle/tangled.ts";
import { digestOfWeb } from "./cache/sources.ts";

export type ProgramSymbols = ReadonlyMap<LinkedWeb, Symbols>;

export interface Programs {
  /** One for each member of the project. */
  readonly webs: readonly LinkedWeb[];
  /** The webs that get tangled views, and the way to their targets. */
  readonly programs: ReadonlyMap<LinkedWeb, () => readonly TangledFile[]>;
  readonly results: RunResults;
}

export async function symbolsOf(
  { webs, programs, results }: Programs,
  cache: Cache,
  diagnostics: Diagnostic[],
): Promise<ProgramSymbols> {
  const found = new Map<LinkedWeb, Symbols>();
  const modules = new Set(webs.flatMap(({ web }) => web.modules));
  for (const linked of webs.filter((each) => !modules.has(each.web) && hasParser(each))) {
    const key = `symbols ${keyOfWeb(linked.web)}`;
    const tangle = programs.get(linked);
    const inputs = cache.isOn
      ? { sources: digestOfWeb(linked.web), values: digestOf([!tangle, ...results.values]) }
      : {};
    const parse = async (): Promise<Symbols> =>
      (await import("../symbols/index.ts")).findSymbols(linked, tangle ? await withGrammars(tangle) : [], cache);
    try {
      found.set(linked, cache.find<Symbols>(key, inputs) ?? cache.keep(key, inputs, await parse()));
    } catch (thrown) {
      // WebAssembly reserves gigabytes of addresses, which a cap on them refuses.
      if (!(thrown instanceof Error && /out of memory|could not allocate memory/i.test(thrown.message))) throw thrown;
      const hint = "raise the limit on virtual memory (ulimit -v)";
      diagnostics.push(
        warning("identifiers are not linked, for want of memory to parse in", { file: linked.web.path }, hint),
      );
    }
  }
  return found;
}

export function hasParser(linked: LinkedWeb): boolean {
  return linked.definitions.some(({ pieces }) => parserOf(linked.languageOf(pieces[0])));
}

/** For a preview, which cannot wait for its webs to be tangled and parsed. */
export function symbolsCarriedOver(earlier: ProgramSymbols, webs: readonly LinkedWeb[]): ProgramSymbols {
  return new Map(
    [...earlier].flatMap(([linked, symbols]) => {
      const later = webs.find(({ web }) => keyOfWeb(web) === keyOfWeb(linked.web));
      return later ? [[later, later === linked ? symbols : carryOver(symbols, linked, later)]] : [];
    }),
  );
}
