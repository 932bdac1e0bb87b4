// A thread that talks to the resident process while the test's own thread is blocked.
import { fork } from "node:child_process";
import { workerData } from "node:worker_threads";

const { port, answered } = workerData;
let resident;

function answer(result) {
  port.postMessage(result);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

function start() {
  const child = fork(new URL("process.js", import.meta.url), { stdio: ["ignore", "ignore", "pipe", "ipc"] });
  let lastWords = "";
  child.stderr.on("data", (text) => (lastWords += text));
  return child.on("message", answer).on("close", (status) => {
    resident = undefined;
    answer({ status, stdout: "", stderr: lastWords });
  });
}

port.on("message", (request) => {
  resident ??= start();
  resident.send(request);
});
port.on("close", () => resident?.kill("SIGKILL"));
