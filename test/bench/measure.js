// Times whole processes.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const scratch = mkdtempSync(join(tmpdir(), "weave-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.env.XDG_CACHE_HOME = join(scratch, "cache");

const launcher = fileURLToPath(new URL("../../bin/weave.js", import.meta.url));
const gnuTime = "/usr/bin/time";

export const weave = (...words) => [process.execPath, launcher, ...words];
export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];

let folders = 0;
export const newFolder = () => mkdtempSync(join(scratch, `${folders++}-`));

/** Runs a command once. Peak memory is known where GNU time is installed. */
export function once(command, { cwd = scratch, statuses = [0] } = {}) {
  const report = join(scratch, "memory");
  const [program, ...words] = existsSync(gnuTime) ? [gnuTime, "-f", "%M", "-o", report, ...command] : command;
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, words, {
    cwd,
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - start) / 1000;
  if (!statuses.includes(status))
    throw new Error(`${command.join(" ")} failed:\n${error ?? stderr.toString().slice(-2000)}`);
  return {
    seconds,
    megabytes: existsSync(report) ? Number(readFileSync(report, "utf8").trim().split("\n").at(-1)) / 1024 : Number.NaN,
  };
}

/** Takes the contenders in turn, `runs` times over, so that all meet the same load. Gives each one's medians. */
export function sideBySide(runs, ...contenders) {
  const rounds = Array.from({ length: runs }, () => contenders.map((run) => run()));
  return contenders.map((_, index) => ({
    seconds: median(rounds.map((round) => round[index].seconds)),
    megabytes: median(rounds.map((round) => round[index].megabytes)),
  }));
}
