// Answers one request. Only what the site itself lists is ever sent.
import type { IncomingMessage, ServerResponse } from "node:http";
import { join, posix } from "node:path";
import { lookup } from "mrmime";
import { isCopy, type OutputFile } from "../../model/output.ts";
import { bytesOf } from "../../output/content.ts";
import { packageFolder } from "../../package.ts";
import { sitePathOf } from "./address.ts";
import { canStream, streamFile } from "./disk.ts";
import type { LiveSite } from "./live-site.ts";
import { livePath, type SiteVersion } from "./protocol.ts";

/** Stands behind the error overlay when there has not yet been a good build. */
const emptyPage = `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Not woven yet</title><style>body { margin: 3rem }</style></head>
<body><p>This page will appear when the web's errors are mended.</p></body></html>`;

export async function respond(site: LiveSite, request: IncomingMessage, response: ServerResponse): Promise<void> {
  response.setHeader("Cache-Control", "no-store");
  if (request.method !== "GET" && request.method !== "HEAD") {
    return sendText(response.setHeader("Allow", "GET, HEAD"), 405, "This server only reads.");
  }
  const path = sitePathOf(request.url ?? "");
  if (path === undefined) return sendText(response, 400, "That is not an address.");
  if (`/${path}` === livePath) {
    return send(response, 200, { path, content: { copyOf: join(packageFolder, "dist/serve/live.js") } });
  }

  // Taken first: a page labelled older than it is costs one refresh, but one labelled newer would stay stale.
  const { version } = site;
  const file = await site.file(path);
  if (file?.path.endsWith(".html")) return sendPage(version, response, 200, bytesOf(file.content).toString());
  if (file) return sendAsset(file, request, response);
  if (await site.file(`${path}/index.html`)) {
    return sendText(response.setHeader("Location", `./${encodeURIComponent(posix.basename(path))}/`), 302, "Moved.");
  }
  // This page listens too, so that its tab comes back to life when the section does.
  const notFound = await site.file("404.html");
  sendPage(version, response, notFound ? 404 : 503, notFound ? bytesOf(notFound.content).toString() : emptyPage);
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  send(response, status, { path: "message.txt", content: `${text}\n` });
}

function sendPage(version: SiteVersion, response: ServerResponse, status: number, html: string): void {
  const script = `<script src="${livePath}" data-version='${JSON.stringify(version)}'></script>`;
  const end = html.includes("</body>") ? html.lastIndexOf("</body>") : html.length;
  send(response, status, { path: "page.html", content: html.slice(0, end) + script + html.slice(end) });
}

function sendAsset(file: OutputFile, request: IncomingMessage, response: ServerResponse): void {
  const { path, content } = file;
  if (isCopy(content) && canStream(content.copyOf)) {
    // The name in the site decides the type: a copy of an HTML file is published as text.
    response.setHeader("Content-Type", typeOf(path));
    streamFile(content.copyOf, request, response, () => sendText(response, 404, "That file has gone."));
  } else send(response, 200, file);
}

function send(response: ServerResponse, status: number, file: OutputFile): void {
  const body = bytesOf(file.content);
  response.writeHead(status, { "Content-Type": typeOf(file.path), "Content-Length": body.length }).end(body);
}

function typeOf(path: string): string {
  const type = lookup(path) ?? "application/octet-stream";
  return type.startsWith("text/") ? `${type}; charset=utf-8` : type;
}
