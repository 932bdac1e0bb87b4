// Runs the chunks that a build shows or depends on. What starts processes is loaded only when one is to be started.

import type { Store } from "../cache/index.ts";
import { piecesOf } from "../link/definitions.ts";
import type { LinkedWeb, Piece } from "../link/linked.ts";
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import { nothingRun } from "../model/run.ts";
import { sectionsOf } from "../model/web.ts";
import { takesArguments } from "../tangle/calls/script.ts";
import type { RunOptions } from "./options.ts";
import type { Ran } from "./request.ts";

export type { RunOptions } from "./options.ts";

/** Without `allowRun` the store is not even read, so a page never shows what an earlier run left there. */
export async function runChunks(
  webs: readonly LinkedWeb[],
  wanted: { readonly pages: boolean; readonly targets: boolean },
  store: Store,
  options: RunOptions,
): Promise<Ran> {
  const requests = webs.map((linked) => ({
    linked,
    shown: wanted.pages ? shownIn(linked) : [],
    computes: wanted.targets && linked.definitions.some(takesArguments),
  }));
  if (!options.allowRun) return { results: nothingRun, diagnostics: notRun(requests.flatMap(({ shown }) => shown)) };
  if (!requests.some(({ shown, computes }) => shown.length > 0 || computes)) {
    return { results: nothingRun, diagnostics: [] };
  }
  const { runRequests } = await import("./run-requests.ts");
  return runRequests(requests, store, options);
}

function shownIn({ web }: LinkedWeb): Piece[] {
  return sectionsOf(web).flatMap((section) => piecesOf(section).filter(({ chunk }) => chunk.run?.shown));
}

function notRun([first, ...others]: readonly Piece[]): Diagnostic[] {
  if (!first) return [];
  const subject = others.length === 0 ? "this chunk was" : `${others.length + 1} chunks were`;
  return [warning(`${subject} not run`, first.chunk.position, "if you trust this web, add --allow-run")];
}
