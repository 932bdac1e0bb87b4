// Runs one script on the user's own streams, for `weave run`.
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Script } from "../tangle/calls/script.ts";
import { diagnose } from "./failure.ts";
import { plan } from "./launch.ts";
import type { RunOptions } from "./options.ts";
import { attach, type Ending } from "./process.ts";

export interface Ended {
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];
}

export async function runAttached(
  script: Script,
  folder: string,
  args: readonly string[],
  options: RunOptions,
): Promise<Ended> {
  const planned = plan(script, folder, args, options);
  if ("reason" in planned) return { status: 1, diagnostics: [diagnose(script, planned)] };
  let ending: Ending = { status: 0 };
  try {
    for (const step of planned.steps) if (ending.status === 0) ending = await attach(step);
  } finally {
    planned.tidy();
  }
  return ending.failure
    ? { status: 1, diagnostics: [diagnose(script, ending.failure)] }
    : { status: ending.status, diagnostics: [] };
}
