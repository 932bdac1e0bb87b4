// Every file of the site whose path is known before anything is rendered, with the way to make it.
import { posix } from "node:path";
import { memoize, remember } from "../model/collections.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { type Cached, cachedPage } from "./cache/pages.ts";
import type { AutomaticTags, SiteContext } from "./context.ts";
import { dataScript, listScript, pathToUrl, scriptJson } from "./html.ts";
import {
  assetsFolder,
  folderOf,
  namedPathOf,
  ownFolder,
  type SitePage,
  type SiteWeb,
  searchListPath,
} from "./layout.ts";
import type { SearchPage } from "./page-data.ts";
import { colonyContents, webContents } from "./pages/contents.ts";
import { notFoundPage, sitemap } from "./pages/hosting.ts";
import { indexPage } from "./pages/indexes.ts";
import { redirectPagesOf } from "./pages/redirects.ts";
import { type RenderedSection, renderSection } from "./pages/section.ts";
import { draftSection, isShared, type SectionDraft } from "./pages/section-draft.ts";
import { stepFilesOf, stepPage } from "./pages/steps.ts";
import { tangledPage } from "./pages/tangled.ts";
import { type PathAndRoute, publishMaths, type Route, recordedRoutes } from "./skipped.ts";

/** A table of routes in the making. */
interface Routing {
  readonly site: SiteContext;
  readonly table: Map<string, Route>;
  readonly diagnostics: Diagnostic[];
  /** Renders a section once, for its page and for the other files that take from it. */
  section(page: SitePage): Promise<Cached<RenderedSection>>;
}

export function routesOf(site: SiteContext, diagnostics: Diagnostic[]): ReadonlyMap<string, Route> {
  const section = memoize((page: SitePage) => {
    const draft = (): SectionDraft => draftSection(site, page, diagnostics);
    return cachedPage(site, { page, draft, render: (...given) => renderSection(site, ...given) }, diagnostics);
  });
  const routing: Routing = { site, table: new Map(), diagnostics, section };
  const { webs } = site.layout;
  for (const siteWeb of webs) {
    for (const [path, route] of recordedRoutes(routing, siteWeb, "sections", () => sectionRoutes(routing, siteWeb))) {
      if (!routing.table.has(path)) routing.table.set(path, route);
      else if (path.endsWith(".html")) diagnostics.push(clash(site, siteWeb, path));
    }
  }
  for (const siteWeb of webs) {
    for (const [path, route] of recordedRoutes(routing, siteWeb, "extras", () => extraRoutes(routing, siteWeb)))
      routing.table.set(path, route);
  }
  if (webs[0]) addSiteWide(routing, webs[0]);
  addOtherAddresses(routing);
  for (const { path, content } of site.theme.assets) routing.table.set(`${assetsFolder}/${path}`, () => content);
  return routing.table;
}

/** The route of a page, which brings KaTeX's files into the site if it needs them. */
function pageRoute(
  site: SiteContext,
  siteWeb: SiteWeb,
  render: () => Promise<Cached<{ readonly hasMaths?: boolean }>>,
): Route {
  return async () => {
    const { html, hasMaths } = await render();
    if (hasMaths) publishMaths(site, siteWeb);
    return html;
  };
}

function sectionRoutes({ site, diagnostics, section }: Routing, siteWeb: SiteWeb): PathAndRoute[] {
  const routes: PathAndRoute[] = [];
  for (const page of siteWeb.pages) {
    routes.push([page.path, pageRoute(site, siteWeb, () => section(page))]);
    if (!isShared(page)) continue;
    const path = `${folderOf(page.path)}${ownFolder}/chunks/${posix.basename(page.path, ".html")}.js`;
    routes.push([path, async () => (await section(page)).sharedChunks ?? ""]);
  }
  const path = siteWeb.contents;
  if (path) routes.push([path, pageRoute(site, siteWeb, () => webContents(site, { siteWeb, path }, diagnostics))]);
  return routes;
}

function extraRoutes({ site, diagnostics, section }: Routing, siteWeb: SiteWeb): PathAndRoute[] {
  const routes: PathAndRoute[] = [];
  const automaticTags: AutomaticTags = async (page) => (await section(page)).tags;
  for (const index of site.indexesOf(siteWeb))
    routes.push([index.path, async () => (await indexPage(site, siteWeb, index, automaticTags, diagnostics)).html]);
  for (const [view, { pages }] of site.viewsOf(siteWeb).views.entries()) {
    for (const path of pages)
      routes.push([path, async () => (await tangledPage(site, { siteWeb, path }, view, diagnostics)).html]);
  }
  for (const file of stepFilesOf(siteWeb))
    routes.push([file.path, async () => (await stepPage(site, siteWeb, file, diagnostics)).html]);
  const searchShard: Route = async () => {
    const entries: Uint8Array[] = [];
    for (const page of siteWeb.pages) entries.push((await section(page)).search);
    for (const { path: title, pages } of site.viewsOf(siteWeb).views) {
      const file: SearchPage = {
        href: pathToUrl(pages[0] ?? ""),
        title,
        web: siteWeb.member.web.title,
        isFile: true,
        paragraphs: [],
      };
      entries.push(Buffer.from(scriptJson(file)));
    }
    return listScript(entries);
  };
  return [...routes, [searchShardOf(siteWeb), searchShard]];
}

function addSiteWide({ site, table, diagnostics }: Routing, first: SiteWeb): void {
  const { baseUrl, layout } = site;
  const pages = [...table.keys()].filter((path) => path.endsWith(".html"));
  // A web of one page that has a folder to itself is that folder's index too.
  for (const { member, home } of layout.webs) {
    const isAlone = layout.webs.every((other) => other.member === member || other.member.sitePath !== member.sitePath);
    const route = table.get(home);
    if (isAlone && route) remember(table, posix.join(member.sitePath, "index.html"), () => route);
  }
  remember(table, "index.html", () => pageRoute(site, first, () => colonyContents(site, first, diagnostics)));
  remember(table, "404.html", () => () => site.theme.render(notFoundPage(site, first), diagnostics));
  table.set(".nojekyll", () => "");
  table.set(searchListPath, () => dataScript(scriptJson(layout.webs.map(searchShardOf).map(pathToUrl))));
  if (baseUrl) table.set("sitemap.xml", () => sitemap(baseUrl, pages));
}

/** A landing page keeps its own address too. None of these is in the sitemap. */
function addOtherAddresses({ site, table, diagnostics }: Routing): void {
  for (const page of site.layout.webs.flatMap(({ pages }) => pages.filter(({ section }) => section.isLanding)))
    remember(table, namedPathOf(page), () => table.get(page.path) as Route);
  for (const [path, page] of redirectPagesOf(site, table.keys()))
    table.set(path, () => site.theme.render(page(), diagnostics));
}

function searchShardOf(siteWeb: SiteWeb): string {
  return `${siteWeb.extras}/search.js`;
}

function clash({ project }: SiteContext, { member }: SiteWeb, path: string): Diagnostic {
  const position = { file: project.colonyFile ?? member.web.path };
  return error(
    `"${member.name}" and another member both have the page ${path}`,
    position,
    'give one a folder of its own with to "..."',
  );
}
