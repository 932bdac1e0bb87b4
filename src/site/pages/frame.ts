// What every page has round its own content: the web's menu, breadcrumbs, and the ways to the assets.

import { addTo, itemsAround, memoize, remember } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { MenuItem } from "../../model/project.ts";
import type { Chapter } from "../../model/web.ts";
import type { SiteContext } from "../context.ts";
import { pathToUrl } from "../html.ts";
import { assetsFolder, folderOf, rootFrom, type SitePage, type SiteWeb, searchListPath } from "../layout.ts";
import { hrefOf, menuOf, sidebarOf, trailTo } from "../menu.ts";
import type { Frame, Link, WebData } from "../page-data.ts";
import { linkToReferent, PageHost } from "../page-host.ts";
import { languageOf, wordsOf } from "../page-language.ts";
import { treeOfViews } from "./tangled-tree.ts";

/** Listing every section on every page would make a huge web grow with the square of its size. */
const mostInMenu = 120;

/** A colony's links are the same on all the pages of a web that share a folder. */
const colonyLinksOf = memoize((_: SiteContext) => new Map<string, Pick<Frame, "navigation" | "breadcrumbs">>());

export interface Subject {
  readonly path: string;
  readonly siteWeb: SiteWeb;
  readonly title: string;
  readonly page?: SitePage;
}

export function frameOf(site: SiteContext, subject: Subject, diagnostics: Diagnostic[]): Frame {
  const { path, siteWeb, title, page } = subject;
  const { web, breadcrumbs, navigation } = siteWeb.member;
  const root = rootFrom(path);
  const linkTo = (to: SitePage | undefined): Link | undefined =>
    to && { text: to.section.title, href: site.layout.href(path, to.path) };
  const contentsText = wordsOf(site, siteWeb, page).t("Contents");
  const isHome = path === siteWeb.home;
  const above = trailTo(menuOf(site, siteWeb), page)
    .slice(0, -1)
    .filter(({ isRange }) => !isRange);
  const within: Link[] = [
    ...above.map((node) => ({ text: node.text, href: hrefOf(site, path, node) })),
    { text: path === siteWeb.contents ? contentsText : title, current: true },
  ];
  const toHome: Link = { text: web.title, href: site.layout.href(path, siteWeb.home), current: isHome };
  const toContents = siteWeb.contents === siteWeb.home ? { ...toHome, text: contentsText } : undefined;
  const colony = remember(colonyLinksOf(site), `${siteWeb.home} ${folderOf(path)}`, () => ({
    navigation: colonyMenu(site, subject, navigation),
    breadcrumbs: breadcrumbs.map((item) => menuLink(site, subject, item)),
  }));
  return {
    title,
    description: page?.section.description ?? web.metadata.get("purpose") ?? web.title,
    lang: languageOf(siteWeb, page),
    root,
    assets: `${root}${assetsFolder}/`,
    siteTitle: site.project.title,
    canonical: site.baseUrl && canonicalUrl(site.baseUrl, path),
    web: webData(site, subject, diagnostics),
    navigation: colony.navigation,
    breadcrumbs: [...colony.breadcrumbs, toHome, ...(isHome ? [] : within)],
    previous: page && (linkTo(siteWeb.pages[page.order - 1]) ?? toContents),
    next: page || isHome ? linkTo(siteWeb.pages[page ? page.order + 1 : 0]) : undefined,
    searchData: root + searchListPath,
  };
}

export function canonicalUrl(baseUrl: string, path: string): string {
  return baseUrl + pathToUrl(path).replace(/(^|\/)index\.html$/, "$1");
}

function webData(site: SiteContext, { path, siteWeb, page }: Subject, diagnostics: Diagnostic[]): WebData {
  const { member, home, contents } = siteWeb;
  const { web } = member;
  const link = (text: string, to: string, current = to === path): Link => ({
    text,
    href: site.layout.href(path, to),
    current,
  });
  const host = new PageHost(site, { path, siteWeb }, diagnostics);
  const asset = (key: string, folder: "" | "Figures"): string | undefined => {
    const name = web.metadata.get(key);
    return name ? host.asset(name, folder, { file: web.path })?.href : undefined;
  };
  const chapters = new Map<Chapter, Link[]>();
  for (const near of itemsAround(siteWeb.pages, page?.order ?? 0, mostInMenu))
    addTo(chapters, near.chapter, link(near.section.title, near.path));
  const { views } = site.viewsOf(siteWeb);
  const currentView = views.findIndex(({ pages }) => pages.includes(path));
  return {
    title: web.title,
    href: site.layout.href(path, home),
    metadata: Object.fromEntries(web.metadata),
    chapters: [...chapters].map(([{ title }, sections]) => ({ title, sections })),
    menu: sidebarOf(site, menuOf(site, siteWeb), path, page),
    contents: contents && contents !== home ? link(wordsOf(site, siteWeb, page).t("Contents"), contents) : undefined,
    indexes: site.indexesOf(siteWeb).map((index) => link(index.title, index.path)),
    targets: itemsAround(views, currentView, mostInMenu).map((view) =>
      link(view.path, view.pages[0] ?? "", view === views[currentView]),
    ),
    targetTree: treeOfViews(views, views[currentView], ({ pages }) => site.layout.href(path, pages[0] ?? "")),
    logo: asset("logo", "Figures"),
    stylesheet: asset("stylesheet", ""),
  };
}

/** Leaves out items that lead outside the site or repeat the last, and headings with nothing under them. */
function colonyMenu(site: SiteContext, subject: Subject, items: readonly MenuItem[]): Link[] {
  const links = items.map((item) => menuLink(site, subject, item)).filter(({ href }, at) => href || !items[at]?.link);
  const distinct = links.filter(({ href }, at) => !href || href !== links[at - 1]?.href);
  return distinct.filter(({ href }, at) => href || distinct[at + 1]?.href);
}

function menuLink(site: SiteContext, { path, siteWeb }: Subject, { text, link }: MenuItem): Link {
  if (link === undefined) return { text };
  if (/^https?:\/\//i.test(link)) return { text, href: link };
  const { web } = siteWeb.member;
  const referent = site.references.resolve(link, { web });
  const current = referent?.kind === "web" && referent.web === web;
  return { text, href: referent && linkToReferent(site, path, referent).href, current };
}

export function bareWebData(title: string, href: string): WebData {
  return { title, href, metadata: {}, chapters: [], menu: [], indexes: [], targets: [], targetTree: [] };
}
