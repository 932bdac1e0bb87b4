// Where everything goes in the site, and the way from one page to another.
import { posix } from "node:path";
import type { LinkedWeb, Place } from "../link/linked.ts";
import { remember } from "../model/collections.ts";
import type { Member, Project } from "../model/project.ts";
import { type Chapter, type Paragraph, type Section, sectionsOf, type Web } from "../model/web.ts";
import { pathToUrl } from "./html.ts";
import type { Link } from "./page-data.ts";

/** Sections' pages are never in a subfolder, so nothing in here can collide with one. */
export const ownFolder = "_weave";
export const assetsFolder = `${ownFolder}/assets`;
export const searchListPath = `${ownFolder}/search.js`;

/** A web of the site. */
export interface Volume {
  readonly member: Member;
  readonly linked: LinkedWeb;
  readonly leaves: readonly Leaf[];
  /** The page that stands for the web: its contents, or its only section. */
  readonly home: string;
  /** The folder of its indexes, tangled views and search data. */
  readonly extras: string;
}

/** A section that has a page. */
export interface Leaf {
  readonly volume: Volume;
  readonly chapter: Chapter;
  readonly section: Section;
  /** Its place among the leaves of its volume. */
  readonly order: number;
  readonly path: string;
}

export class Layout {
  readonly volumes: readonly Volume[];
  readonly #volumeOf = new Map<Web, Volume>();
  readonly #leafOf = new Map<Section, Leaf>();
  readonly #leafOfFile = new Map<string, Leaf>();
  readonly #leafAt = new Map<string, Leaf>();
  readonly #ways = new Map<string, Map<string, string>>();
  #viewpoint: Viewpoint | undefined;

  constructor(project: Project, webs: readonly LinkedWeb[]) {
    this.volumes = project.members.flatMap((member, index) => (webs[index] ? [volumeOf(member, webs[index])] : []));
    for (const volume of this.volumes) {
      remember(this.#volumeOf, volume.member.web, () => volume);
      for (const leaf of volume.leaves) {
        remember(this.#leafOf, leaf.section, () => leaf);
        this.#leafAt.set(leaf.path, leaf);
        remember(this.#leafOfFile, leaf.section.file.normalize(), () => leaf);
      }
    }
  }

  volumeOf(web: Web): Volume | undefined {
    return this.#volumeOf.get(web);
  }

  leafOf(section: Section): Leaf | undefined {
    return this.#leafOf.get(section);
  }

  leafAt(path: string): Leaf | undefined {
    return this.#leafAt.get(path);
  }

  leafOfFile(file: string): Leaf | undefined {
    return this.#leafOfFile.get(file.normalize());
  }

  /** The relative address of one site path, as seen from the page at another. */
  href(from: string, to: string): string {
    const { ways } = this.#seenFrom(from);
    return ways.get(to) ?? remember(ways, to, () => pathToUrl(posix.relative(`/${folderOf(from)}`, `/${to}`)));
  }

  /** `linked` is any web that holds the paragraph. */
  numberOf(place: Place, linked: LinkedWeb): string {
    return (this.leafOf(place.section)?.volume.linked ?? linked).numberOf(place);
  }

  /** Gives nothing for a paragraph of a module that is not in the site. */
  hrefOfPlace(from: string, place: Place): string | undefined {
    const { hrefs } = this.#seenFrom(from);
    const known = hrefs.get(place.paragraph);
    const leaf = known ? undefined : this.leafOf(place.section);
    if (!leaf) return known;
    const href = `${leaf.path === from ? "" : this.href(from, leaf.path)}#${anchorOf(leaf.volume.linked.numberOf(place))}`;
    hrefs.set(place.paragraph, href);
    return href;
  }

  /** `§3.1`, after the section's title if that is another page. */
  linkToPlace(from: string, place: Place, linked: LinkedWeb): Link {
    const href = this.hrefOfPlace(from, place);
    const number = `§${this.numberOf(place, linked)}`;
    return { text: href?.startsWith("#") ? number : `${place.section.title} ${number}`, href };
  }

  /** A page asks for thousands of addresses in a row, many of them again and again. */
  #seenFrom(path: string): Viewpoint {
    if (this.#viewpoint?.path === path) return this.#viewpoint;
    this.#viewpoint = { path, ways: remember(this.#ways, folderOf(path), () => new Map()), hrefs: new Map() };
    return this.#viewpoint;
  }
}

interface Viewpoint {
  readonly path: string;
  readonly ways: Map<string, string>;
  readonly hrefs: Map<Paragraph, string>;
}

function volumeOf(member: Member, linked: LinkedWeb): Volume {
  const { web, sitePath } = member;
  const pathOf = (section: Section): string => posix.join(sitePath, `${section.page}.html`);
  const [first, second] = sectionsOf(web);
  const only = web.singleFile && !second ? first : undefined;
  const leaves: Leaf[] = [];
  const volume: Volume = {
    member,
    linked,
    leaves,
    home: only ? pathOf(only) : posix.join(sitePath, "index.html"),
    // Several single pages may share a folder.
    extras: posix.join(sitePath, ownFolder, only ? `of-${only.page}` : "web"),
  };
  for (const chapter of web.chapters) {
    for (const section of chapter.sections)
      leaves.push({ volume, chapter, section, order: leaves.length, path: pathOf(section) });
  }
  return volume;
}

export function anchorOf(number: string): string {
  return `SP${number.includes(".") ? number.replaceAll(".", "_") : number}`;
}

export function anchorOfLabel(number: string, label: string): string {
  return `${anchorOf(number)}-${label}`;
}

/** With its final slash, or empty. */
export function folderOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** The way from a page up to the top of the site. */
export function rootFrom(path: string): string {
  return "../".repeat(path.split("/").length - 1);
}
