// Workers run ahead of a build, and leave their results where it will look. If one fails, it does the work itself.

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, Worker } from "node:worker_threads";
import { debug } from "../debug.ts";
import { attempt } from "../model/attempt.ts";
import { packageFolder } from "../package.ts";
import { Channel } from "./channel.ts";

/** What a worker is started with. `cli/start-worker.ts` lists the jobs. */
export interface WorkerJob {
  readonly name: "highlight" | "render";
  readonly input: unknown;
  readonly port: MessagePort;
}

const mostWorkers = 4;
/** A worker may need as much again as the build. */
const leastMemory = 2 ** 31;
/** Under a limit V8 lets less garbage pile up. A worker that passes it ends, and the build carries on. */
const resourceLimits = { maxOldGenerationSizeMb: 1_000 };
const log = debug("pool");

export class Pool extends Channel {
  readonly #workers: Worker[] = [];
  #job: WorkerJob["name"] | undefined;

  /** How many workers have been started on this. */
  busyWith(name: WorkerJob["name"]): number {
    return name === this.#job ? this.#workers.length : 0;
  }

  /** How many more workers this process can afford. */
  get room(): number {
    if (process.availableMemory() < leastMemory || isCapped()) return 0;
    return Math.max(0, Math.min(availableParallelism() - 1, mostWorkers) - this.#workers.length);
  }

  /** The pool does one job at a time, so this stops any other. */
  start(name: WorkerJob["name"], input: unknown): Worker {
    if (name !== this.#job) this.stop();
    this.#job = name;
    log("starting a worker to %s", name);
    const { port1: ours, port2: port } = new MessageChannel();
    const workerData: WorkerJob = { name, input, port };
    const worker = new Worker(join(packageFolder, "dist/start-worker.cjs"), {
      workerData,
      transferList: [port],
      resourceLimits,
    });
    // The build then does the work itself, and reports any fault that is the web's.
    worker.on("error", (failure) => log("a worker failed: %s", failure.stack));
    this.#workers.push(worker);
    this.connect(ours);
    return worker;
  }

  stop(): void {
    this.disconnect();
    for (const worker of this.#workers.splice(0)) void worker.terminate();
  }
}

/** Under `ulimit -v` or `-d`, a thread that cannot reserve its room ends the whole process. */
function isCapped(): boolean {
  return (
    attempt(() => /^Max (?:address space|data size) +\d/m.test(readFileSync("/proc/self/limits", "utf8"))) ?? false
  );
}
