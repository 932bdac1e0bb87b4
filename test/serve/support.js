// Servers on loopback that end with the test, and ways to talk to them.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { expect, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { serve } from "../../src/commands/serve/index.ts";
import { launcher } from "../support/webs.js";

/** For what happens in its own time. The limit only catches a hang. */
export const eventually = (look) => expect.poll(look, { timeout: 30_000, interval: 20 });

/** Sends the path and headers exactly as they are given, which `fetch` would not. */
export async function get(url, path, { method = "GET", ...headers } = {}) {
  const [response] = await once(request(url, { path, method, headers, agent: false }).end(), "response");
  const bytes = Buffer.concat(await response.toArray());
  return { status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() };
}

export async function served(folder, options = {}) {
  const preview = await serve(folder, { port: 0, tangle: false, ...options });
  onTestFinished(() => preview.close());
  const text = async (path) => (await get(preview.url, path)).text;
  return { ...preview, text, get: (path, headers) => get(preview.url, path, headers) };
}

export const socketTo = (url, { page = "", ...options } = {}) =>
  new WebSocket(`${url.replace("http", "ws")}_weave/live.js?${new URLSearchParams({ page })}`, options);

export const withoutLiveScript = (html) => html.replace(/<script src="\/_weave\/live\.js"[^>]*><\/script>/, "");

/** Listens as a tab does. It asks for no page, so only the watcher can bring it news. */
export async function listener(url) {
  const statuses = [];
  const socket = socketTo(url).on("message", (data) => statuses.push(JSON.parse(data)));
  await once(socket, "message");
  return {
    problems: () => statuses.at(-1).problems,
    version: () => statuses.at(-1).version,
  };
}

/** Runs `weave serve` until it has printed its address, or has ended. */
export async function startCommand(cwd, words, env = process.env) {
  const child = spawn(process.execPath, [launcher, "serve", ...words], { cwd, env });
  const run = { child, stdout: "", stderr: "", ended: once(child, "close") };
  onTestFinished(() => void child.kill());
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (data) => (run[stream] += data));
  await Promise.race([run.ended, once(child.stdout, "data")]);
  return Object.assign(run, { url: /http:\S+/.exec(run.stdout)?.[0] });
}
