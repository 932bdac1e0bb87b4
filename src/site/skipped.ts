// Records which files of the site are each web's, and gives a skipped web those that it had.
import { remember } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Copy, OutputFile } from "../model/output.ts";
import type { SiteContext } from "./context.ts";
import type { SiteWeb } from "./layout.ts";
import { mathsAssets } from "./maths-assets.ts";

type Content = OutputFile["content"];
export type Route = () => Content | Promise<Content>;
export type PathAndRoute = readonly [path: string, route: Route];

const asWritten = (site: SiteContext, path: string): Copy => site.written?.(path) as Copy;

/** `make` is not called for a skipped web. */
export function recordedRoutes(
  { site, diagnostics }: { readonly site: SiteContext; readonly diagnostics: Diagnostic[] },
  { member: { web } }: SiteWeb,
  name: string,
  make: () => readonly PathAndRoute[],
): PathAndRoute[] {
  const { records } = site;
  const kept = records.get<string[]>(web, name)?.map((path): PathAndRoute => [path, () => asWritten(site, path)]);
  const routes = kept ?? make();
  records.set(
    web,
    name,
    routes.map(([path]) => path),
  );
  return routes.map(([path, route]) => [path, () => records.attribute(web, path, diagnostics, route)]);
}

export function publishMaths(site: SiteContext, { member: { web } }: SiteWeb): void {
  site.records.set(web, "has maths", true);
  for (const file of mathsAssets()) site.published.set(file.path, file);
}

/** Call this once every page is made. A web's figures and downloads are in its folder of extras. */
export function recordPublished(site: SiteContext): void {
  const { records, layout, published } = site;
  const paths = [...published.keys()];
  for (const siteWeb of layout.webs) {
    const { web } = siteWeb.member;
    if (records.get(web, "has maths")) publishMaths(site, siteWeb);
    const own = (): string[] => paths.filter((path) => path.startsWith(`${siteWeb.extras}/`));
    for (const path of records.reuse(web, "published", own))
      remember(published, path, () => ({ path, content: asWritten(site, path) }));
  }
}
