// Every file of the site whose path is known before anything is rendered, with the way to make it.
import { posix } from "node:path";
import { memoize, remember } from "../model/collections.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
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
import { mathsAssets } from "./maths-assets.ts";
import type { SearchPage } from "./page-data.ts";
import { colonyContents, webContents } from "./pages/contents.ts";
import { notFoundPage, sitemap } from "./pages/hosting.ts";
import { indexPage } from "./pages/indexes.ts";
import { redirectPagesOf } from "./pages/redirects.ts";
import { type RenderedSection, renderSection } from "./pages/section.ts";
import { draftSection, isShared, type SectionDraft } from "./pages/section-draft.ts";
import { stepFilesOf, stepPage } from "./pages/steps.ts";
import { tangledPage } from "./pages/tangled.ts";

type Content = OutputFile["content"];
export type Route = () => Content | Promise<Content>;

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
  for (const siteWeb of webs) addSections(routing, siteWeb);
  for (const siteWeb of webs) addExtras(routing, siteWeb);
  if (webs[0]) addSiteWide(routing, webs[0]);
  addOtherAddresses(routing);
  for (const { path, content } of site.theme.assets) routing.table.set(`${assetsFolder}/${path}`, () => content);
  return routing.table;
}

/** The route of a page, which brings KaTeX's files into the site if it needs them. */
function pageRoute(site: SiteContext, render: () => Promise<Cached<{ readonly hasMaths?: boolean }>>): Route {
  return async () => {
    const { html, hasMaths } = await render();
    if (hasMaths) for (const file of mathsAssets()) site.published.set(file.path, file);
    return html;
  };
}

function addSections({ site, table, diagnostics, section }: Routing, siteWeb: SiteWeb): void {
  const add = (path: string, render: Parameters<typeof pageRoute>[1]): void => {
    if (table.has(path)) diagnostics.push(clash(site, siteWeb, path));
    else table.set(path, pageRoute(site, render));
  };
  for (const page of siteWeb.pages) {
    add(page.path, () => section(page));
    if (!isShared(page)) continue;
    const path = `${folderOf(page.path)}${ownFolder}/chunks/${posix.basename(page.path, ".html")}.js`;
    table.set(path, async () => (await section(page)).sharedChunks ?? "");
  }
  const path = siteWeb.contents;
  if (path) add(path, () => webContents(site, { siteWeb, path }, diagnostics));
}

function addExtras({ site, table, diagnostics, section }: Routing, siteWeb: SiteWeb): void {
  const automaticTags: AutomaticTags = async (page) => (await section(page)).tags;
  for (const index of site.indexesOf(siteWeb))
    table.set(index.path, async () => (await indexPage(site, siteWeb, index, automaticTags, diagnostics)).html);
  for (const [view, { pages }] of site.viewsOf(siteWeb).views.entries()) {
    for (const path of pages)
      table.set(path, async () => (await tangledPage(site, { siteWeb, path }, view, diagnostics)).html);
  }
  for (const file of stepFilesOf(siteWeb))
    table.set(file.path, async () => (await stepPage(site, siteWeb, file, diagnostics)).html);
  table.set(searchShardOf(siteWeb), async () => {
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
  });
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
  remember(table, "index.html", () => pageRoute(site, () => colonyContents(site, first, diagnostics)));
  remember(table, "404.html", () => () => site.theme.render(notFoundPage(site, first), diagnostics));
  table.set(".nojekyll", () => "");
  table.set(searchListPath, () => dataScript(scriptJson(layout.webs.map(searchShardOf).map(pathToUrl))));
  if (baseUrl) table.set("sitemap.xml", () => sitemap(baseUrl, pages));
}

/** A landing page keeps its own address too. None of these is in the sitemap. */
function addOtherAddresses({ site, table, diagnostics, section }: Routing): void {
  for (const page of site.layout.webs.flatMap(({ pages }) => pages.filter(({ section }) => section.isLanding)))
    remember(table, namedPathOf(page), () => async () => (await section(page)).html);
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
