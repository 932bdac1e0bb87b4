// The only code that writes or deletes results: plan every folder, then commit them all.
import { setTimeout as pause } from "node:timers/promises";
import { type Diagnostic, hasErrors } from "../model/diagnostic.ts";
import { commit } from "./commit.ts";
import type { Delivery, WriteOptions, Written } from "./delivery.ts";
import { isOutdated, type Plan, planWrites, type Write } from "./plan.ts";

export type { Delivery, Remake, WriteOptions, Written } from "./delivery.ts";

/** Writes nothing at all if any file of any delivery is in conflict. Takes turns with other builds. */
export async function deliver(deliveries: readonly Delivery[], options: WriteOptions): Promise<Written> {
  for (;;) {
    const plan = planWrites(deliveries, options.sources);
    const doubtful = await doubtfulWrites(plan, options);
    if (doubtful.length > 0 || hasErrors(plan.diagnostics)) {
      const { refusals } = await import("./objections.ts");
      if (!plan.folders.some(isOutdated)) return nothingWritten([...plan.diagnostics, ...refusals(doubtful)]);
    } else {
      const outcome = commit(plan.folders);
      if (outcome === "done") return summaryOf(plan);
      if (outcome !== "retry") return nothingWritten([...plan.diagnostics, outcome]);
    }
    // Rivals that both stood back must not try again in step.
    await pause(20 + Math.random() * 100);
  }
}

/** Writes nothing. Gives an error, with the difference as its hint, for each file that `deliver` would change. */
export async function findStale(deliveries: readonly Delivery[], options: WriteOptions): Promise<Diagnostic[]> {
  const { staleFiles } = await import("./objections.ts");
  const { folders, diagnostics } = planWrites(deliveries, options.sources);
  return [...diagnostics, ...folders.flatMap(staleFiles)];
}

async function doubtfulWrites({ folders }: Plan, { force, sources, remake }: WriteOptions): Promise<readonly Write[]> {
  const doubtful = force ? [] : folders.flatMap(({ writes }) => writes.filter(({ doubt }) => doubt));
  if (doubtful.length === 0 || !remake) return doubtful;
  return (await import("./history.ts")).withoutCommitted(doubtful, sources, remake);
}

function summaryOf({ folders, diagnostics }: Plan): Written {
  const pathsOf = (list: "writes" | "unchanged" | "removals") =>
    folders.flatMap((folder) => folder[list].map(({ shown }) => shown));
  return { written: pathsOf("writes"), unchanged: pathsOf("unchanged"), removed: pathsOf("removals"), diagnostics };
}

function nothingWritten(diagnostics: readonly Diagnostic[]): Written {
  return { written: [], unchanged: [], removed: [], diagnostics };
}
