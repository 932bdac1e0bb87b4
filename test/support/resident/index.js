// Runs command lines in one long-lived process. Most of a short run goes on starting Node and compiling grammars.
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

/** Only catches a hang. */
const patience = 110_000;

let relay;

function startRelay() {
  const { port1: port, port2: theirs } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { port: theirs, answered };
  new Worker(new URL("relay.js", import.meta.url), { workerData, transferList: [theirs], execArgv: [] }).unref();
  return { port, answered };
}

/** Blocks, as `spawnSync` does, and gives `status`, `stdout` and `stderr`. */
export function runInResident(cwd, words, env) {
  relay ??= startRelay();
  const { port, answered } = relay;
  Atomics.store(answered, 0, 0);
  port.postMessage({ cwd, words, env: { ...env } });
  if (Atomics.wait(answered, 0, 0, patience) !== "timed-out") return receiveMessageOnPort(port).message;
  port.close();
  relay = undefined;
  throw new Error(`weave ${words.join(" ")} did not end`);
}
