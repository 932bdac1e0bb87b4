// The entry point of a worker thread. Each job loads only the code that it needs.
import { workerData } from "node:worker_threads";
import { Channel } from "../../workers/channel.ts";
import type { WorkerJob } from "../../workers/pool.ts";

const jobs = {
  highlight: async () => (await import("../../site/highlight/worker.ts")).highlightAhead,
  render: async () => (await import("./render-ahead.ts")).renderAhead,
};

const { name, input, port } = workerData as WorkerJob;
const toBuild = new Channel();
toBuild.connect(port);
const run = await jobs[name]();
await run(input as never, toBuild);
toBuild.disconnect();
