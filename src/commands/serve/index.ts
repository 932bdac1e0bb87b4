// The live preview: a site in memory behind an HTTP server. It writes tangled code, but never pages.
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { guardHeaders, isTrusted } from "./guard.ts";
import { listen } from "./listen.ts";
import { type LiveOptions, LiveSite } from "./live-site.ts";
import { respond, sendText } from "./respond.ts";
import { informTabs } from "./tabs.ts";

export interface ServeOptions extends LiveOptions {
  readonly host?: string;
  readonly port?: number;
}

export interface Serving {
  readonly url: string;
  /** Its first build has not yet been announced, so listeners added at once miss nothing. */
  readonly site: LiveSite;
  close(): Promise<void>;
}

/** Starts on a web with errors too. Gives a diagnostic only when there is nothing to wait for. */
export async function serve(path: string, options: ServeOptions): Promise<Serving | Diagnostic> {
  if (!existsSync(path)) {
    return error("there is no such file or folder", { file: resolve(path) }, "To start a new web, run weave init.");
  }
  const host = options.host?.replace(/^\[(.*)\]$/, "$1") || "127.0.0.1";
  const server = createServer();
  const url = await listen(server, host, options.port);
  if (typeof url !== "string") return url;

  const site = new LiveSite(path, options);
  const hangUp = informTabs(server, site, host);
  server.on("request", (request, response) => {
    response.setHeaders(guardHeaders);
    if (!isTrusted(request, host)) return sendText(response, 403, `This preview is at ${url}`);
    respond(site, request, response).catch((thrown: Error) => {
      if (response.headersSent) response.destroy();
      else sendText(response, 500, thrown.message);
    });
  });
  const close = async (): Promise<void> => {
    hangUp();
    server.close().closeAllConnections();
    await site.close();
  };
  return { url, site, close };
}
