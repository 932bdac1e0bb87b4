// Every file of the site whose path is known before anything is rendered, with the way to make it.
import { posix } from "node:path";
import { lazy, remember } from "../model/collections.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
import { type Cached, cachedPage } from "./cache/pages.ts";
import type { SiteContext } from "./context.ts";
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
import { colonyContents, webContents } from "./pages/contents.ts";
import { notFoundPage, sitemap } from "./pages/hosting.ts";
import { indexPage } from "./pages/indexes.ts";
import { redirectsOf } from "./pages/redirects.ts";
import { type RenderedSection, renderSection } from "./pages/section.ts";
import { draftSection, isShared, type SectionDraft } from "./pages/section-draft.ts";
import { tangledPage } from "./pages/tangled.ts";

type Content = OutputFile["content"];
export type Route = () => Content | Promise<Content>;

export function routesOf(site: SiteContext, diagnostics: Diagnostic[]): ReadonlyMap<string, Route> {
  return new Routes(site, diagnostics).table;
}

class Routes {
  readonly table = new Map<string, Route>();
  readonly #site: SiteContext;
  readonly #diagnostics: Diagnostic[];
  readonly #sections = new Map<SitePage, Promise<Cached<RenderedSection>>>();
  readonly #publishMaths = lazy(() => {
    for (const file of mathsAssets()) this.#site.published.set(file.path, file);
  });

  constructor(site: SiteContext, diagnostics: Diagnostic[]) {
    this.#site = site;
    this.#diagnostics = diagnostics;
    const { webs } = site.layout;
    for (const siteWeb of webs) this.#addSections(siteWeb);
    for (const siteWeb of webs) this.#addExtras(siteWeb);
    if (webs[0]) this.#addSiteWide(webs[0]);
    this.#addOtherAddresses();
    for (const { path, content } of site.theme.assets) this.table.set(`${assetsFolder}/${path}`, () => content);
  }

  #addSections(siteWeb: SiteWeb): void {
    const add = (path: string, route: Route): void => {
      if (this.table.has(path)) this.#diagnostics.push(clash(this.#site, siteWeb, path));
      else this.table.set(path, route);
    };
    for (const page of siteWeb.pages) {
      add(page.path, async () => (await this.#section(page)).html);
      if (!isShared(page)) continue;
      const path = `${folderOf(page.path)}${ownFolder}/chunks/${posix.basename(page.path, ".html")}.js`;
      this.table.set(path, async () => (await this.#section(page)).sharedChunks ?? "");
    }
    const path = siteWeb.contents;
    if (!path) return;
    add(path, async () => (await this.#withMaths(webContents(this.#site, { siteWeb, path }, this.#diagnostics))).html);
  }

  #addExtras(siteWeb: SiteWeb): void {
    const site = this.#site;
    const automaticTags = async (page: SitePage): Promise<RenderedSection["tags"]> => (await this.#section(page)).tags;
    for (const index of site.indexesOf(siteWeb)) {
      this.table.set(
        index.path,
        async () => (await indexPage(site, siteWeb, index, automaticTags, this.#diagnostics)).html,
      );
    }
    for (const [view, { pages }] of site.viewsOf(siteWeb).views.entries()) {
      for (const path of pages)
        this.table.set(path, async () => (await tangledPage(site, { siteWeb, path }, view, this.#diagnostics)).html);
    }
    this.table.set(searchShardOf(siteWeb), async () => {
      const entries: Uint8Array[] = [];
      for (const page of siteWeb.pages) entries.push((await this.#section(page)).search);
      return listScript(entries);
    });
  }

  #addSiteWide(first: SiteWeb): void {
    const site = this.#site;
    const { baseUrl, layout } = site;
    const pages = [...this.table.keys()].filter((path) => path.endsWith(".html"));
    // A web of one page that has a folder to itself is that folder's index too.
    for (const { member, home } of layout.webs) {
      const isAlone = layout.webs.every(
        (other) => other.member === member || other.member.sitePath !== member.sitePath,
      );
      const route = this.table.get(home);
      if (isAlone && route) remember(this.table, posix.join(member.sitePath, "index.html"), () => route);
    }
    remember(
      this.table,
      "index.html",
      () => async () => (await this.#withMaths(colonyContents(site, first, this.#diagnostics))).html,
    );
    remember(this.table, "404.html", () => () => site.theme.render(notFoundPage(site, first), this.#diagnostics));
    this.table.set(".nojekyll", () => "");
    this.table.set(searchListPath, () => dataScript(scriptJson(layout.webs.map(searchShardOf).map(pathToUrl))));
    if (baseUrl) this.table.set("sitemap.xml", () => sitemap(baseUrl, pages));
  }

  /** A landing page keeps its own address too. None of these is in the sitemap. */
  #addOtherAddresses(): void {
    const site = this.#site;
    for (const page of site.layout.webs.flatMap(({ pages }) => pages.filter(({ section }) => section.isLanding)))
      remember(this.table, namedPathOf(page), () => async () => (await this.#section(page)).html);
    for (const [path, page] of redirectsOf(site, this.table.keys()))
      this.table.set(path, () => site.theme.render(page(), this.#diagnostics));
  }

  #section(page: SitePage): Promise<Cached<RenderedSection>> {
    const site = this.#site;
    return remember(this.#sections, page, () => {
      const draft = (): SectionDraft => draftSection(site, page, this.#diagnostics);
      return this.#withMaths(
        cachedPage(site, { page: page, draft, render: (...given) => renderSection(site, ...given) }, this.#diagnostics),
      );
    });
  }

  async #withMaths<Rendered extends { readonly hasMaths: boolean }>(rendering: Promise<Rendered>): Promise<Rendered> {
    const rendered = await rendering;
    if (rendered.hasMaths) this.#publishMaths();
    return rendered;
  }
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
