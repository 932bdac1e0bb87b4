// Two threads that have the same site open share the work. Neither waits: what has not arrived is done again.
import type { LinkedWeb } from "../link/linked.ts";
import { remember } from "../model/collections.ts";
import type { SiteContext } from "./context.ts";
import { isQuick } from "./highlight/index.ts";
import { digestOf, digestOfWeb } from "./sources.ts";

export type { Partner } from "./context.ts";

const digests = new WeakMap<SiteContext, string>();

/** Each thread reads the sources for itself, so a page is only good for one that has read the same. */
export function keyOfPage(site: SiteContext, path: string): string {
  const { project, theme, baseUrl } = site;
  const digest = remember(digests, site, () => {
    const members = project.members.map((member) => ({ ...member, web: digestOfWeb(member.web) }));
    return digestOf([{ ...project, members }, theme.fingerprint, baseUrl]);
  });
  return `page ${digest} ${path}`;
}

/** Where shiki's grammars take most of the time, the highlighter's own threads do better than a partner. */
export function isMostlyQuick(webs: readonly LinkedWeb[]): boolean {
  const languages = webs.flatMap(({ definitions, languageOf }) =>
    definitions.map(({ pieces }) => languageOf(pieces[0])),
  );
  return languages.filter((language) => !isQuick(language)).length <= languages.length / 10;
}
