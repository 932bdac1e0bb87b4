// From the address that a browser asks for to a path in the site.
import { attempt } from "../../model/attempt.ts";

/** Gives nothing for what is not an address. */
export function sitePathOf(address: string): string | undefined {
  if (!address.startsWith("/")) return undefined;
  return attempt(() => decodeURIComponent(address.slice(1).replace(/\?.*/, "")).replace(/(^|\/)$/, "$1index.html"));
}
