// From the address that a browser asks for to a path in the site.

/** Gives nothing for what is not an address. */
export function sitePathOf(address: string): string | undefined {
  if (!address.startsWith("/")) return undefined;
  try {
    return decodeURIComponent(address.slice(1).replace(/\?.*/, "")).replace(/(^|\/)$/, "$1index.html");
  } catch {
    return undefined;
  }
}
