// With `DEBUG=weave:*`, says what was reused and why, what other threads do, and how long each stage takes.
import { createRequire } from "node:module";

type Log = (format: string, ...values: unknown[]) => void;

export function debug(area: "cache" | "pool" | "time"): Log {
  return process.env.DEBUG ? createRequire(import.meta.url)("debug")(`weave:${area}`) : () => {};
}

const logTime = debug("time");

export async function timed<Result>(stage: string, work: () => Result | Promise<Result>): Promise<Result> {
  const start = performance.now();
  const result = await work();
  logTime("%s took %d ms", stage, Math.round(performance.now() - start));
  return result;
}
