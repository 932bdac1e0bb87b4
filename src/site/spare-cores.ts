// How many further threads this process can afford.
import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

/** A thread may need as much again as the build. */
const leastMemory = 2 ** 31;

export function spareCores(): number {
  return process.availableMemory() < leastMemory || isCapped() ? 0 : availableParallelism() - 1;
}

/** Under `ulimit -v` or `-d`, a thread that cannot reserve its room ends the whole process. */
function isCapped(): boolean {
  try {
    return /^Max (?:address space|data size) +\d/m.test(readFileSync("/proc/self/limits", "utf8"));
  } catch {
    return false;
  }
}
