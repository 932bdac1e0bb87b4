// Highlights on the other cores. Nothing ever waits for them: what they have not done in time is done without them.
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { packageFolder } from "../../package.ts";
import { spareCores } from "../spare-cores.ts";
import type { Runs } from "./runs.ts";

export interface Code {
  readonly text: string;
  readonly language: string;
}

export interface Threads {
  /** What has been done since the last call. */
  collect(): Iterable<readonly [Code, Runs]>;
  stop(): void;
}

/** A thread takes about as long to load its grammars as to highlight this many characters. */
const leastShare = 150_000;
const mostThreads = 4;

/** They start from the end of the list, to meet a caller that starts from its beginning. */
export function startThreads(codes: readonly Code[], spare = spareCores()): Threads {
  const size = codes.reduce((sum, { text }) => sum + text.length, 0);
  const count = Math.max(0, Math.min(spare, mostThreads, Math.floor(size / leastShare) - 1));
  const threads = Array.from({ length: count }, (_, thread) => {
    const share = codes.filter((_, index) => index % count === thread).reverse();
    const { port1, port2: port } = new MessageChannel();
    const options = { workerData: { codes: share, port }, transferList: [port] };
    const worker = new Worker(join(packageFolder, "dist/highlighter.js"), options).on("error", () => {});
    worker.unref();
    return { share, worker, inbox: port1 };
  });
  return {
    *collect() {
      for (const { share, inbox } of threads) {
        for (let got = receiveMessageOnPort(inbox); got; got = receiveMessageOnPort(inbox)) {
          const [index, runs] = got.message as [number, Runs];
          yield [share[index] as Code, runs];
        }
      }
    },
    stop() {
      for (const { worker, inbox } of threads) {
        inbox.close();
        void worker.terminate();
      }
    },
  };
}
