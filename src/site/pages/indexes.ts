// The indexes of a web: its chunks, its identifiers and its tags.

import type { Place } from "../../link/linked.ts";
import { addTo } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { plainName } from "../commentary/chunk-names.ts";
import type { SiteContext } from "../context.ts";
import type { Leaf, Volume } from "../layout.ts";
import type { IndexPage, Link } from "../page-data.ts";
import { type Recalled, type Rendered, renderOrRecall } from "../remembered.ts";
import { frameOf } from "./frame.ts";

type Entry = IndexPage["groups"][number]["entries"][number];

/** The automatic tags of each paragraph of a section, which only rendering can tell. */
export type AutomaticTags = (leaf: Leaf) => Promise<readonly (readonly string[])[]>;

export interface Index {
  readonly title: string;
  readonly path: string;
  groups(automaticTags: AutomaticTags): Promise<Map<string, Entry[]>>;
}

/** Those that have entries. */
export function indexesOf(site: SiteContext, volume: Volume): Index[] {
  const { linked, leaves, extras } = volume;
  const places = leaves.flatMap(({ section }) => section.paragraphs.map((paragraph) => ({ section, paragraph })));
  const isOwn = ({ section }: Place): boolean => site.layout.leafOf(section)?.volume === volume;
  const linkTo = (place: Place): Link => site.layout.linkToPlace(`${extras}/index`, place, linked);
  const entry = (text: string, place: Place, more: Partial<Entry> = {}): Entry => {
    const { text: note, href } = linkTo(place);
    return { text, href, note, code: false, usedIn: [], ...more };
  };

  const chunks = linked.definitions.filter(({ name, pieces }) => name !== undefined && isOwn(pieces[0]));
  const identifiers = places.flatMap(({ paragraph }) => site.identifiers().definedIn(paragraph));
  const chunkGroups = async (): Promise<Map<string, Entry[]>> =>
    byInitial(
      chunks.map(({ name = "", pieces, usedIn }) =>
        entry(plainName(name, pieces[0].section.conventions), pieces[0], { usedIn: usedIn.map(linkTo) }),
      ),
    );
  const identifierGroups = async (): Promise<Map<string, Entry[]>> =>
    byInitial(
      identifiers.map(({ name, kind, place }) =>
        entry(name, place, { code: true, note: `${kind}, ${linkTo(place).text}` }),
      ),
    );
  const tagGroups = async (automaticTags: AutomaticTags): Promise<Map<string, Entry[]>> => {
    const groups = new Map<string, Entry[]>();
    for (const leaf of leaves) {
      const automatic = await automaticTags(leaf);
      for (const [order, paragraph] of leaf.section.paragraphs.entries()) {
        const place = { section: leaf.section, paragraph };
        for (const tag of new Set([...paragraph.tags, ...(automatic[order] ?? [])])) {
          const { name, memo } = partsOfTag(tag);
          addTo(groups, name, entry(linkTo(place).text, place, { note: memo || (paragraph.heading ?? "") }));
        }
      }
    }
    return new Map([...groups].sort(([one], [other]) => alphabetically(one, other)));
  };

  const hasTags = places.some(({ paragraph }) => paragraph.tags.length > 0);
  return [
    ...(chunks.length > 0 ? [{ title: "Chunks", path: `${extras}/chunks.html`, groups: chunkGroups }] : []),
    ...(identifiers.length > 0
      ? [{ title: "Identifiers", path: `${extras}/identifiers.html`, groups: identifierGroups }]
      : []),
    ...(hasTags ? [{ title: "Tags", path: tagsPath(volume), groups: tagGroups }] : []),
  ];
}

export function indexPage(
  site: SiteContext,
  volume: Volume,
  { title, path, groups }: Index,
  automaticTags: AutomaticTags,
  diagnostics: Diagnostic[],
): Promise<Recalled<Rendered>> {
  const draft = async (): Promise<IndexPage> => ({
    ...frameOf(site, { path, volume, title }, diagnostics),
    kind: "index",
    groups: [...(await groups(automaticTags))].map(([name, entries]) => ({
      id: idOfGroup(name),
      title: name,
      entries,
    })),
  });
  return renderOrRecall(
    site,
    {
      page: { path, volume },
      draft,
      circumstantial: path !== tagsPath(volume),
      render: async (page, _, failures) => ({ html: Buffer.from(site.theme.render(page, failures)) }),
    },
    diagnostics,
  );
}

export function tagLink(site: SiteContext, { path, volume }: Leaf, tag: string): Link {
  const { name } = partsOfTag(tag);
  return { text: name, href: `${site.layout.href(path, tagsPath(volume))}#${idOfGroup(name)}` };
}

function tagsPath(volume: Volume): string {
  return `${volume.extras}/tags.html`;
}

function partsOfTag(tag: string): { name: string; memo: string } {
  const [name = "", ...memo] = tag.split(":");
  return { name: name.trim(), memo: memo.join(":").trim() };
}

/** Different names get different ids, in plain ASCII. */
function idOfGroup(name: string): string {
  return `at-${name.replace(/[^A-Za-z\d-]/gu, (character) => `_${character.codePointAt(0)?.toString(16)}_`)}`;
}

function byInitial(entries: readonly Entry[]): Map<string, Entry[]> {
  const keyed = entries.map((entry) => ({ entry, key: sortKey(entry.text) }));
  const groups = new Map<string, Entry[]>();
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

function alphabetically(one: string, other: string): number {
  return compare(sortKey(one), sortKey(other));
}

function compare(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}
