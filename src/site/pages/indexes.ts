// The indexes of a web: its chunks, its identifiers and its tags.

import { type Place, placesIn } from "../../link/linked.ts";
import { addTo } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { type Cached, cachedPage, type Rendered } from "../cache/pages.ts";
import { plainName } from "../commentary/chunk-names.ts";
import type { AutomaticTags, Index, IndexEntry, SiteContext } from "../context.ts";
import { encoded } from "../html.ts";
import type { SitePage, SiteWeb } from "../layout.ts";
import type { IndexPage, Link } from "../page-data.ts";
import { wordsOf } from "../page-language.ts";
import { frameOf } from "./frame.ts";

/** Those that have entries. */
export function indexesOf(site: SiteContext, siteWeb: SiteWeb): Index[] {
  const { linked, pages, extras } = siteWeb;
  const { t } = wordsOf(site, siteWeb);
  const places = pages.flatMap(({ section }) => placesIn(section));
  const isOwn = ({ section }: Place): boolean => site.layout.pageOf(section)?.siteWeb === siteWeb;
  const linkTo = (place: Place): Link => site.layout.linkToPlace(`${extras}/index`, place, linked);
  const entry = (text: string, place: Place, more: Partial<IndexEntry> = {}): IndexEntry => {
    const { text: note, href } = linkTo(place);
    return { text, href, note, code: false, usedIn: [], ...more };
  };

  const chunks = linked.definitions.filter(({ name, pieces }) => name !== undefined && isOwn(pieces[0]));
  const identifiers = places.flatMap(({ paragraph }) => site.identifiers().definedIn(paragraph));
  const chunkGroups = async (): Promise<Map<string, IndexEntry[]>> =>
    byInitial(
      chunks.map(({ name = "", pieces, usedIn }) =>
        entry(plainName(name, pieces[0].section.conventions), pieces[0], { usedIn: usedIn.map(linkTo) }),
      ),
    );
  const identifierGroups = async (): Promise<Map<string, IndexEntry[]>> =>
    byInitial(
      identifiers.map(({ name, kind, owner, place }) =>
        entry(name, place, { code: true, note: `${t(kind)}${owner ? ` (${owner})` : ""}, ${linkTo(place).text}` }),
      ),
    );
  const tagGroups = async (automaticTags: AutomaticTags): Promise<Map<string, IndexEntry[]>> => {
    const groups = new Map<string, IndexEntry[]>();
    for (const page of pages) {
      const automatic = await automaticTags(page);
      for (const [order, paragraph] of page.section.paragraphs.entries()) {
        const place = { section: page.section, paragraph };
        for (const tag of new Set([...paragraph.tags, ...(automatic[order] ?? [])])) {
          const { name, memo } = partsOfTag(tag);
          addTo(groups, name, entry(linkTo(place).text, place, { note: memo || (paragraph.heading ?? "") }));
        }
      }
    }
    return new Map([...groups].sort(([one], [other]) => compare(sortKey(one), sortKey(other))));
  };

  const hasTags = places.some(({ paragraph }) => paragraph.tags.length > 0);
  return [
    ...(chunks.length > 0 ? [{ title: t("Chunks"), path: `${extras}/chunks.html`, groups: chunkGroups }] : []),
    ...(identifiers.length > 0
      ? [{ title: t("Identifiers"), path: `${extras}/identifiers.html`, groups: identifierGroups }]
      : []),
    ...(hasTags ? [{ title: t("Tags"), path: tagsPath(siteWeb), groups: tagGroups }] : []),
  ];
}

export function indexPage(
  site: SiteContext,
  siteWeb: SiteWeb,
  { title, path, groups }: Index,
  automaticTags: AutomaticTags,
  diagnostics: Diagnostic[],
): Promise<Cached<Rendered>> {
  const draft = async (): Promise<IndexPage> => ({
    ...frameOf(site, { path, siteWeb, title }, diagnostics),
    kind: "index",
    groups: [...(await groups(automaticTags))].map(([name, entries]) => ({
      id: idOfGroup(name),
      title: name,
      entries,
    })),
  });
  return cachedPage(
    site,
    {
      page: { path, siteWeb },
      draft,
      alwaysDraft: path === tagsPath(siteWeb),
      render: async (page, _, failures) => ({ html: encoded(site.theme.render(page, failures)) }),
    },
    diagnostics,
  );
}

export function tagLink(site: SiteContext, { path, siteWeb }: SitePage, tag: string): Link {
  const { name } = partsOfTag(tag);
  return { text: name, href: `${site.layout.href(path, tagsPath(siteWeb))}#${idOfGroup(name)}` };
}

function tagsPath(siteWeb: SiteWeb): string {
  return `${siteWeb.extras}/tags.html`;
}

function partsOfTag(tag: string): { name: string; memo: string } {
  const [name = "", ...memo] = tag.split(":");
  return { name: name.trim(), memo: memo.join(":").trim() };
}

/** Different names get different ids, in plain ASCII. */
function idOfGroup(name: string): string {
  return `at-${name.replace(/[^A-Za-z\d-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`)}`;
}

function byInitial(entries: readonly IndexEntry[]): Map<string, IndexEntry[]> {
  const keyed = entries.map((entry) => ({ entry, key: sortKey(entry.text) }));
  const groups = new Map<string, IndexEntry[]>();
  for (const { entry, key } of keyed.sort((one, other) => compare(one.key, other.key))) {
    addTo(groups, /^\p{L}/u.exec(key)?.[0].toUpperCase() ?? "#", entry);
  }
  return groups;
}

/** Ignores case, accents and opening punctuation. The machine's locale has no say, so every build agrees. */
function sortKey(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/^[^\p{L}\p{N}]+|[\u0300-\u036f]/gu, "");
}

function compare(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}
