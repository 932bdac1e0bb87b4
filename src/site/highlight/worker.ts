// A thread that highlights texts, and sends each one's colours back as soon as it has them.
import { type MessagePort, workerData } from "node:worker_threads";
import { highlight } from "./index.ts";
import type { Code } from "./threads.ts";

const { codes, port } = workerData as { codes: readonly Code[]; port: MessagePort };
for (const [index, { text, language }] of codes.entries()) port.postMessage([index, await highlight(text, language)]);
