// Sums up all that the pages of one web are drafted from. While it stays the same, none of them need be drafted.
import type { Place } from "../link/linked.ts";
import { remember } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import type { Paragraph } from "../model/web.ts";
import type { SiteContext } from "./context.ts";
import type { SiteWeb } from "./layout.ts";
import { frameOf } from "./pages/frame.ts";
import { viewsShowing } from "./pages/tangled-view.ts";
import { repositoryUrl } from "./repository.ts";
import { digestOf, digestOfWeb } from "./sources.ts";

/** Gives nothing where it would not pay: a site's only web has changed whenever it is built again. */
export function circumstancesOf(site: SiteContext, siteWeb: SiteWeb, diagnostics: Diagnostic[]): string | undefined {
  const { layout, results, store } = site;
  if (!store || layout.webs.length === 1 || results.outputs.size + results.values.size > 0) return undefined;
  const { web } = siteWeb.member;
  return digestOf([
    site.theme.fingerprint,
    digestOfWeb(web),
    layout.webs.map(({ member, extras }) => [member.web.path, extras]),
    frameOf(site, { path: siteWeb.home, siteWeb, title: "" }, diagnostics),
    repositoryUrl(web, web.path, "edit", site.surroundings),
    siteWeb.pages.map((page) => viewsShowing(site, page)),
    identifierLinks(site, siteWeb),
  ]);
}

/** Where each mention leads, and where each definition is used. */
function identifierLinks({ layout, identifiers }: SiteContext, { pages, linked }: SiteWeb): unknown {
  const { definedIn, mentionsIn } = identifiers();
  const indexes = new Map<Paragraph, number>();
  const links: string[] = [];
  const indexOf = (place: Place): number =>
    remember(indexes, place.paragraph, () => {
      const path = layout.pageOf(place.section)?.path;
      return links.push(`${path} ${place.section.title} ${layout.numberOf(place, linked)}`);
    });
  const facts: (number | string)[] = [];
  for (const { section } of pages) {
    for (const paragraph of section.paragraphs) {
      facts.push("");
      for (const { usedIn } of definedIn(paragraph)) facts.push(usedIn.map(indexOf).join());
      for (const listing of [paragraph, paragraph.chunk]) {
        for (const { start, identifier } of listing ? mentionsIn(listing) : []) {
          facts.push(start, identifier.name.length, identifier.kind, indexOf(identifier.place));
        }
        facts.push("");
      }
    }
  }
  return [links, facts];
}
