// The tree of a web's pages, and as much of it as the sidebar of one page shows.
import { remember } from "../model/collections.ts";
import { allEntries, type NavEntry } from "../model/navigation.ts";
import type { SiteContext } from "./context.ts";
import type { SitePage, SiteWeb } from "./layout.ts";
import type { MenuLink } from "./page-data.ts";
import { wordsOf } from "./page-language.ts";

export interface MenuNode {
  readonly text: string;
  readonly page?: SitePage;
  readonly url?: string;
  readonly purpose?: string;
  readonly collapsed?: boolean;
  /** Stands for a stretch of a very long list. */
  readonly isRange?: boolean;
  readonly children: readonly MenuNode[];
}

interface Menu {
  readonly tree: readonly MenuNode[];
  /** The tree, with its very long lists cut into ranges. */
  readonly folded: readonly MenuNode[];
  readonly pageCount: number;
  readonly parents: ReadonlyMap<MenuNode, MenuNode>;
  readonly nodes: ReadonlyMap<SitePage | undefined, MenuNode>;
}

/** The most pages with which every group starts open, and with which the top groups do. */
const mostAllOpen = 30;
const mostTopOpen = 60;
/** Listing every page on every page would make a huge web grow with the square of its size. */
const mostListed = 250;
const longestList = 400;
const rangeLength = 100;

const menus = new WeakMap<SiteWeb, Menu>();

export function menuOf(site: SiteContext, siteWeb: SiteWeb): Menu {
  return remember(menus, siteWeb, () => {
    const tree = treeOf(site, siteWeb);
    const folded = inRanges(tree);
    const all = allEntries(folded);
    return {
      tree,
      folded,
      pageCount: siteWeb.pages.length,
      parents: new Map(all.flatMap((node) => node.children.map((child) => [child, node] as const))),
      nodes: new Map(all.filter(({ page }) => page).map((node) => [node.page, node])),
    };
  });
}

function treeOf(site: SiteContext, siteWeb: SiteWeb): MenuNode[] {
  const { navigation, chapters } = siteWeb.member.web;
  const pages = new Map(siteWeb.pages.map((page) => [page.section.page, page]));
  const nodeOf = ({ title, page, url, collapsed, isRemainder, children }: NavEntry): MenuNode => ({
    text: isRemainder ? wordsOf(site, siteWeb).t("More pages") : title,
    page: page === undefined ? undefined : pages.get(page),
    url,
    collapsed,
    children: children.map(nodeOf),
  });
  if (navigation) return navigation.map(nodeOf);
  return chapters.flatMap(({ title, purpose, sections }): MenuNode[] => {
    // A landing page with a hero banner is left out: it has little to read, and the web's title already leads to it.
    const listed = sections.filter(({ isDraft, isLanding, hero }) => !isDraft && !(isLanding && hero));
    const children = listed.map((section) => ({ text: section.title, page: pages.get(section.page), children: [] }));
    return title || purpose ? [{ text: title, purpose, children }] : children;
  });
}

function inRanges(nodes: readonly MenuNode[]): MenuNode[] {
  const list = nodes.flatMap((node) => {
    const children = inRanges(node.children);
    return node.text ? { ...node, children } : children;
  });
  if (list.length <= longestList) return list;
  return Array.from({ length: Math.ceil(list.length / rangeLength) }, (_, at) => {
    const children = list.slice(at * rangeLength, (at + 1) * rangeLength);
    return { text: `${children[0]?.text} – ${children.at(-1)?.text}`, isRange: true, children };
  });
}

/** The way down to a page, which comes last. Empty for a page that is not in the menu. */
export function trailTo({ nodes, parents }: Menu, page: SitePage | undefined): MenuNode[] {
  const trail: MenuNode[] = [];
  for (let node = nodes.get(page); node; node = parents.get(node)) trail.unshift(node);
  return trail;
}

export function hrefOf({ layout }: SiteContext, from: string, { page, url }: MenuNode): string | undefined {
  return page ? layout.href(from, page.path) : url;
}

/** In a large web, a group that the page is not in is only a link to its first page. */
export function sidebarOf(site: SiteContext, menu: Menu, path: string, page: SitePage | undefined): MenuLink[] {
  const trail = trailTo(menu, page);
  const linksOf = (nodes: readonly MenuNode[], depth: number): MenuLink[] =>
    nodes.map((node) => linkOf(node, depth)).filter((link) => link !== undefined);
  const linkOf = (node: MenuNode, depth: number): MenuLink | undefined => {
    const { text, children, collapsed } = node;
    const href = hrefOf(site, path, node);
    const current = node === trail.at(-1) || undefined;
    if (children.length === 0) return href === undefined ? undefined : { text, href, current };
    const isOnTrail = trail[depth] === node;
    if (!isOnTrail && menu.pageCount > mostListed)
      return { text, href: hrefOf(site, path, firstLinkIn(node)), abridged: true };
    const startsOpen = collapsed === undefined ? menu.pageCount <= (depth ? mostAllOpen : mostTopOpen) : !collapsed;
    return { text, href, current, open: isOnTrail || startsOpen, children: linksOf(children, depth + 1) };
  };
  return linksOf(menu.folded, 0);
}

function firstLinkIn(node: MenuNode): MenuNode {
  const first = node.children.find(({ url }) => !url) ?? node.children[0];
  return node.page || !first ? node : firstLinkIn(first);
}
