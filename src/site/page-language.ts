// The human language of a web's pages.
import type { SiteContext } from "./context.ts";
import type { SiteWeb } from "./layout.ts";
import type { Words } from "./words.ts";

export function languageOf({ member }: SiteWeb): string {
  return member.web.metadata.get("page language") || "en";
}

export function wordsOf({ theme }: SiteContext, siteWeb: SiteWeb): Words {
  return theme.words(languageOf(siteWeb));
}
