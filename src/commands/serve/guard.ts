// Keeps other sites, open in the same browser, from reading this one.
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

/** Site data comes as scripts, which any page could include if we didn't forbid it. */
export const guardHeaders = new Map([
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["X-Content-Type-Options", "nosniff"],
]);

/** Someone else's domain can be pointed at this machine, so a request must come by a name that can't be theirs. */
export function isTrusted({ headers: { host = "", origin } }: IncomingMessage, boundTo: string): boolean {
  const [, bracketed, plain] = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(host.toLowerCase()) ?? [];
  const name = bracketed ?? plain ?? "";
  const ours = ["localhost", boundTo, ...(isEveryAddress(boundTo) ? [hostname(), `${hostname()}.local`] : [])];
  const isOurs = isIP(name) !== 0 || name.endsWith(".localhost") || ours.some((own) => own.toLowerCase() === name);
  return isOurs && (origin === undefined || origin.toLowerCase() === `http://${host.toLowerCase()}`);
}

export function isEveryAddress(host: string): boolean {
  return host === "0.0.0.0" || host === "::";
}
