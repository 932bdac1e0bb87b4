// The pages that send a reader on from an old address.
import { posix } from "node:path";
import type { Redirect } from "../../model/navigation.ts";
import { folded } from "../../model/text.ts";
import type { SiteContext } from "../context.ts";
import { folderOf, rootFrom, type SiteWeb } from "../layout.ts";
import type { RedirectPage } from "../page-data.ts";
import { wordsOf } from "../page-language.ts";
import { canonicalUrl } from "./frame.ts";
import { bareFrame } from "./hosting.ts";

/** By path. None displaces one of `taken`, or an earlier redirect, even where letter case makes no difference. */
export function redirectPagesOf(site: SiteContext, taken: Iterable<string>): Map<string, () => RedirectPage> {
  const files = new Set([...taken].map(folded));
  const folders = new Map<string, string>();
  const pages = new Map<string, () => RedirectPage>();
  const claim = (path: string): boolean => {
    const above = foldersOf(path);
    const isSpeltAnotherWay = (folder: string): boolean => (folders.get(folded(folder)) ?? folder) !== folder;
    if (files.has(folded(path)) || folders.has(folded(path))) return false;
    if (above.some((folder) => files.has(folded(folder)) || isSpeltAnotherWay(folder))) return false;
    for (const folder of above) folders.set(folded(folder), folder);
    files.add(folded(path));
    return true;
  };
  for (const { member } of site.layout.webs)
    for (const each of foldersOf(`${member.sitePath}/`)) folders.set(folded(each), each);
  for (const siteWeb of site.layout.webs) {
    const { web, sitePath } = siteWeb.member;
    const renamed = siteWeb.pages.flatMap(({ section: { formerPage, page } }): Redirect[] =>
      formerPage ? [{ from: `${formerPage}.html`, to: { page } }] : [],
    );
    for (const { from, to } of [...renamed, ...(web.redirects ?? [])]) {
      const path = posix.join(sitePath, from);
      if (claim(path)) pages.set(path, () => redirectPage(site, siteWeb, path, to));
    }
  }
  return pages;
}

function foldersOf(path: string): string[] {
  const names = folderOf(path).split("/").filter(Boolean);
  return names.map((_, at) => names.slice(0, at + 1).join("/"));
}

function redirectPage(site: SiteContext, siteWeb: SiteWeb, path: string, to: Redirect["to"]): RedirectPage {
  const frame = bareFrame(site, siteWeb, wordsOf(site, siteWeb).t("This page has moved"), rootFrom(path));
  if (to && "url" in to) return { ...frame, kind: "redirect", target: { text: to.url, href: to.url } };
  const { web, sitePath } = siteWeb.member;
  const page = to && site.layout.pageAt(posix.join(sitePath, `${to.page}.html`));
  const target = page?.path ?? siteWeb.home;
  const href = site.layout.href(path, target) + (to?.fragment ? `#${encodeURIComponent(to.fragment)}` : "");
  const canonical = site.baseUrl && canonicalUrl(site.baseUrl, target);
  return { ...frame, kind: "redirect", canonical, target: { text: page?.section.title ?? web.title, href } };
}
