// The only code that writes or deletes results: plan every folder, then commit them all.
import { setTimeout as pause } from "node:timers/promises";
import { type Diagnostic, hasErrors } from "../model/diagnostic.ts";
import { keepBases } from "./bases.ts";
import { commit } from "./commit.ts";
import type { Delivery, WriteOptions, Written } from "./delivery.ts";
import { isOutdated, planWrites, sparing, type Write, type WritePlan } from "./plan.ts";
import { Turn } from "./turns.ts";

export type { Delivery, Remake, WriteOptions, Written } from "./delivery.ts";

/**
 * Takes turns with other builds. A tangled file that may hold somebody's work is kept, and the others are written.
 * After any other conflict nothing at all is written.
 */
export function deliver(deliveries: readonly Delivery[], options: WriteOptions): Promise<Written> {
  return inTurn(deliveries, async (turn) => {
    const plan = planWrites(deliveries, options.sources);
    const doubtful = await doubtfulWrites(plan, options);
    const refused = doubtful.length > 0 ? await (await import("./objections.ts")).refusals(doubtful) : [];
    const diagnostics = [...plan.diagnostics, ...refused];
    if (hasErrors(diagnostics) && (turn.isDisturbed() || plan.folders.some(isOutdated))) return "retry";
    if (hasErrors(diagnostics.filter(({ isConfined }) => !isConfined))) return nothingWritten(diagnostics);

    const spared = new Set(doubtful);
    const folders = plan.folders.map((folder) => sparing(folder, spared));
    const outcome = commit(folders, turn.isOvertaken);
    if (outcome === "done" && options.keepsBases) keepBases(folders);
    if (outcome === "done") return summaryOf({ folders, diagnostics });
    return outcome === "retry" ? outcome : nothingWritten([...diagnostics, outcome]);
  });
}

/** Writes nothing. Gives an error, with the difference as its hint, for each file that `deliver` would change. */
export async function findStale(deliveries: readonly Delivery[], options: WriteOptions): Promise<Diagnostic[]> {
  const { staleFiles } = await import("./objections.ts");
  return inTurn(deliveries, async (turn) => {
    const { folders, diagnostics } = planWrites(deliveries, options.sources);
    const stale = [...diagnostics, ...folders.flatMap(staleFiles)];
    return turn.isDisturbed() ? "retry" : stale;
  });
}

async function inTurn<Result>(
  deliveries: readonly Delivery[],
  attempt: (turn: Turn) => Promise<Result | "retry">,
): Promise<Result> {
  for (;;) {
    const turn = new Turn(deliveries);
    const result = await attempt(turn).catch((thrown) => {
      // A file can vanish while its difference is being shown.
      if (turn.isDisturbed()) return "retry" as const;
      throw thrown;
    });
    if (result !== "retry") return result;
    // Rivals that both stood back must not try again in step.
    await pause(20 + Math.random() * 100);
  }
}

/** Not even `force` overwrites a source. */
async function doubtfulWrites({ folders }: WritePlan, options: WriteOptions): Promise<readonly Write[]> {
  const { force, sources, remake, stitched } = options;
  const writes = folders.flatMap((folder) => folder.writes);
  const ofSources = writes.filter(({ doubt }) => doubt === "source");
  const isStitched = ({ shown, replaces }: Write): boolean => replaces.includes(stitched?.get(shown) ?? "");
  const others = force ? [] : writes.filter((write) => write.doubt && write.doubt !== "source" && !isStitched(write));
  if (others.length === 0 || !remake) return [...ofSources, ...others];
  return [...ofSources, ...(await (await import("./history.ts")).withoutCommitted(others, sources, remake))];
}

function summaryOf({ folders, diagnostics }: WritePlan): Written {
  const pathsOf = (list: "writes" | "unchanged" | "removals") =>
    folders.flatMap((folder) => folder[list].map(({ shown }) => shown));
  return { written: pathsOf("writes"), unchanged: pathsOf("unchanged"), removed: pathsOf("removals"), diagnostics };
}

function nothingWritten(diagnostics: readonly Diagnostic[]): Written {
  return { written: [], unchanged: [], removed: [], diagnostics };
}
