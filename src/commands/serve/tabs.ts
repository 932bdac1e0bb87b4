// Tells the open tabs about every build.
import type { Server } from "node:http";
import { relative } from "node:path";
import { WebSocketServer } from "ws";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { sitePathOf } from "./address.ts";
import { isTrusted } from "./guard.ts";
import type { LiveSite } from "./live-site.ts";
import type { Viewer } from "./previews.ts";
import { livePath, type Preview, type Problem, type Status } from "./protocol.ts";

const mostProblems = 20;
const longestExcerpt = 1000;

/** Gives a function that hangs up on them all. */
export function informTabs(server: Server, site: LiveSite, host: string): () => void {
  // Tabs only listen, so anything long that arrives is not from one.
  const sockets = new WebSocketServer({ noServer: true, path: livePath, maxPayload: 1024 });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    if (!isTrusted(request, host)) socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n");
    else {
      sockets.handleUpgrade(request, socket, head, (tab) => {
        tab.on("error", () => tab.terminate()).send(statusOf(site));
        const path = sitePathOf(new URLSearchParams(request.url?.replace(/^[^?]*/, "")).get("page") ?? "");
        if (!path) return;
        const viewer: Viewer = { path, show: (html) => tab.send(JSON.stringify({ html } satisfies Preview)) };
        site.viewers.add(viewer);
        tab.on("close", () => site.viewers.delete(viewer));
      });
    }
  });
  site.on("status", () => {
    const status = statusOf(site);
    for (const tab of sockets.clients) tab.send(status);
  });
  return () => {
    for (const tab of sockets.clients) tab.terminate();
  };
}

function statusOf({ version, diagnostics }: LiveSite): string {
  const errors = diagnostics.filter(({ severity, needsRun }) => severity === "error" && !needsRun);
  const problems = errors.slice(0, mostProblems).map(problemOf);
  if (errors.length > mostProblems)
    problems.push({ message: `${errors.length - mostProblems} more are in the terminal` });
  return JSON.stringify({ version, problems } satisfies Status);
}

function problemOf({ position, message, excerpt, hint }: Diagnostic): Problem {
  const { file, line, column } = position ?? {};
  const place = file && [relative(process.cwd(), file) || file, line, line && column].filter(Boolean).join(":");
  return { place, message, excerpt: excerpt?.slice(0, longestExcerpt), column, hint };
}
