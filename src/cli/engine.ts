// Sets V8 up for runs that last about a second. Its own settings suit a server.
import "node:crypto";
import "node:zlib";
import { setFlagsFromString } from "node:v8";

/** Optimising code that soon ends costs more than it saves. Leave the flags of patterns alone: to change one crashes V8. */
const forAll = ["--interrupt-budget=600000", "--no-turbo-inlining"];
/** Rendering makes much short-lived garbage, and wants the largest nursery at once. */
const forWeaving = ["--semi-space-growth-factor=16"];
/** Nobody waits on a pause in a run that soon ends, and its second core may have work of its own. */
const simplestCollector = ["--no-parallel-scavenge", "--no-incremental-marking"];
const byCommand = new Map<string | undefined, readonly string[]>([
  ["build", [...forWeaving, ...simplestCollector]],
  // Tangling keeps most of what it allocates, so it does best with the smallest nursery.
  ["tangle", ["--semi-space-growth-factor=1", ...simplestCollector]],
]);

/** Measured on Node 20. Later versions have another compiler for short runs, and lack some of these flags. */
export function tuneEngine(command: string | undefined): void {
  if (!process.versions.v8.startsWith("11.")) return;
  // Under other flags, Node would have to compile its own modules as it loads them. Hence the imports above, and these.
  void process.stdout;
  void performance;
  for (const flag of [...forAll, ...(byCommand.get(command) ?? forWeaving)]) setFlagsFromString(flag);
}
