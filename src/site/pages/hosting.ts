// What a host such as GitHub Pages looks for: the page for a wrong address, and the sitemap.
import type { SiteContext } from "../context.ts";
import { escapeHtml } from "../html.ts";
import { assetsFolder, type SiteWeb, searchListPath } from "../layout.ts";
import type { Frame, NotFoundPage } from "../page-data.ts";
import { languageOf, wordsOf } from "../page-language.ts";
import { bareWebData, canonicalUrl } from "./frame.ts";

export function notFoundPage(site: SiteContext, siteWeb: SiteWeb): NotFoundPage {
  const root = site.baseUrl ? new URL(site.baseUrl).pathname : "/";
  const frame = bareFrame(site, siteWeb, wordsOf(site, siteWeb).t("Page not found"), root);
  return { ...frame, kind: "not-found", siteUrlKnown: site.baseUrl !== undefined };
}

/** For a page that has no menus. */
export function bareFrame({ project }: SiteContext, siteWeb: SiteWeb, title: string, root: string): Frame {
  const siteTitle = project.title;
  return {
    title,
    description: siteTitle,
    lang: languageOf(siteWeb),
    siteTitle,
    root,
    assets: `${root}${assetsFolder}/`,
    searchData: root + searchListPath,
    web: bareWebData(siteTitle, root),
    navigation: [],
    breadcrumbs: [],
  };
}

export function sitemap(baseUrl: string, pages: readonly string[]): string {
  const entries = pages.map((path) => `<url><loc>${escapeHtml(canonicalUrl(baseUrl, path))}</loc></url>\n`);
  const opening =
    '<?xml version="1.0" encoding="UTF-8"?>\n<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n';
  return `${opening}${entries.join("")}</urlset>\n`;
}
