// The human language of a web's pages.
import type { SiteContext } from "./context.ts";
import type { SitePage, SiteWeb } from "./layout.ts";
import type { Words } from "./words.ts";

export function languageOf({ member }: SiteWeb, page?: SitePage): string {
  return page?.section.pageLanguage || member.web.metadata.get("page language") || "en";
}

export function wordsOf({ theme }: SiteContext, siteWeb: SiteWeb, page?: SitePage): Words {
  return theme.words(languageOf(siteWeb, page));
}
