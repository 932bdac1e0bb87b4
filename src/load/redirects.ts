// Checks the addresses that a web wants redirected.
import { type Diagnostic, type Position, warning } from "../model/diagnostic.ts";
import type { Redirect } from "../model/navigation.ts";
import { decoded } from "../model/text.ts";
import type { Section } from "../model/web.ts";

const unfit = /^[.\s]|[.\s]$|^_weave$|[\p{Cc}\\:*?"<>|#]|^.{200}|^(con|prn|aux|nul|(com|lpt)\d)(\.|$)/iu;

/** The file that a host would serve at an address. Nothing, if it is no path that the site could have. */
export function fileAt(address: string): string | undefined {
  const names = decoded(address)
    .replace(/\.md$/, ".html")
    .split("/")
    .filter((name) => name !== "" && name !== ".");
  if (!/\.html?$/i.test(names.at(-1) ?? "")) names.push("index.html");
  return address.length > 800 || names.some((name) => unfit.test(name)) ? undefined : names.join("/");
}

/** From the addresses that a page's front matter lists. */
export function redirectsTo(
  { page, file, isDraft }: Section,
  aliases: readonly string[] = [],
  diagnostics: Diagnostic[],
): Redirect[] {
  return (isDraft ? [] : aliases).flatMap((alias) => {
    const from = fileAt(alias);
    if (!from) diagnostics.push(unfitAddress(alias, { file, line: 1 }));
    return from ? { from, to: { page } } : [];
  });
}

export function unfitAddress(address: string, at: Position): Diagnostic {
  return warning(`cannot redirect from "${address}"`, at, "give a path within the site, such as old/page.html");
}

export function splitFragment(address: string): [name: string, fragment: string | undefined] {
  const [name = "", fragment] = address.split("#");
  return [name, fragment && decoded(fragment)];
}
