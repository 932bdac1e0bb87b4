// The entry point of a worker thread. Each job has a bundle of its own, with only the code that it needs.
import { workerData } from "node:worker_threads";
import type * as Renderer from "../commands/build/render-ahead.ts";
import type * as Highlighter from "../site/highlight/worker.ts";
import { Channel } from "../workers/channel.ts";
import type { WorkerJob } from "../workers/pool.ts";
import { loadBundle } from "./load-bundle.ts";

const jobs = {
  highlight: () => loadBundle<typeof Highlighter>("highlighter").highlightAhead,
  render: () => loadBundle<typeof Renderer>("renderer").renderAhead,
};

const { name, input, port } = workerData as WorkerJob;
const toBuild = new Channel();
toBuild.connect(port);
void jobs[name]()(input as never, toBuild).then(() => toBuild.disconnect());
