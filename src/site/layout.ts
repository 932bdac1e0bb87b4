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

/** A web, with the place of its pages in the site. */
export interface SiteWeb {
  readonly member: Member;
  readonly linked: LinkedWeb;
  readonly pages: readonly SitePage[];
  /** The page that stands for the web: its landing page, its contents, or its only section. */
  readonly home: string;
  /** Absent for a web of one page. */
  readonly contents?: string;
  /** The folder of its indexes, tangled views and search data. */
  readonly extras: string;
}

/** The page of one section. */
export interface SitePage {
  readonly siteWeb: SiteWeb;
  readonly chapter: Chapter;
  readonly section: Section;
  /** Its place among the pages of its web. */
  readonly order: number;
  readonly path: string;
}

export class Layout {
  readonly webs: readonly SiteWeb[];
  readonly #siteWebOf = new Map<Web, SiteWeb>();
  readonly #pageOf = new Map<Section, SitePage>();
  readonly #pageOfFile = new Map<string, SitePage>();
  readonly #pageAt = new Map<string, SitePage>();
  readonly #drafts = new Set<string>();
  readonly #ways = new Map<string, Map<string, string>>();
  #viewpoint: Viewpoint | undefined;

  constructor(project: Project, webs: readonly LinkedWeb[]) {
    this.webs = project.members.flatMap((member, index) => (webs[index] ? [siteWebOf(member, webs[index])] : []));
    for (const siteWeb of this.webs) {
      remember(this.#siteWebOf, siteWeb.member.web, () => siteWeb);
      for (const { file, isDraft } of sectionsOf(siteWeb.member.web)) if (isDraft) this.#drafts.add(file.normalize());
      for (const page of siteWeb.pages) {
        remember(this.#pageOf, page.section, () => page);
        this.#pageAt.set(page.path, page).set(namedPathOf(page), page);
        remember(this.#pageOfFile, page.section.file.normalize(), () => page);
      }
    }
  }

  siteWebOf(web: Web): SiteWeb | undefined {
    return this.#siteWebOf.get(web);
  }

  pageOf(section: Section): SitePage | undefined {
    return this.#pageOf.get(section);
  }

  pageAt(path: string): SitePage | undefined {
    return this.#pageAt.get(path);
  }

  pageOfFile(file: string): SitePage | undefined {
    return this.#pageOfFile.get(file.normalize());
  }

  isDraft(file: string): boolean {
    return this.#drafts.has(file.normalize());
  }

  /** The relative address of one site path, as seen from the page at another. */
  href(from: string, to: string): string {
    const { ways } = this.#seenFrom(from);
    return ways.get(to) ?? remember(ways, to, () => pathToUrl(posix.relative(`/${folderOf(from)}`, `/${to}`)));
  }

  /** `linked` is any web that holds the paragraph. */
  numberOf(place: Place, linked: LinkedWeb): string {
    return (this.pageOf(place.section)?.siteWeb.linked ?? linked).numberOf(place);
  }

  /** Gives nothing for a paragraph of a module that is not in the site. */
  hrefOfPlace(from: string, place: Place): string | undefined {
    const { hrefs } = this.#seenFrom(from);
    const known = hrefs.get(place.paragraph);
    const page = known ? undefined : this.pageOf(place.section);
    if (!page) return known;
    const href = `${page.path === from ? "" : this.href(from, page.path)}#${anchorOf(page.siteWeb.linked.numberOf(place))}`;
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

function siteWebOf(member: Member, linked: LinkedWeb): SiteWeb {
  const { web, sitePath } = member;
  const pathOf = ({ isLanding, page }: Section): string => posix.join(sitePath, `${isLanding ? "index" : page}.html`);
  const sections = sectionsOf(web);
  const [first, second] = sections;
  const only = web.singleFile && !second ? first : undefined;
  const home = only ? pathOf(only) : posix.join(sitePath, "index.html");
  // Several single pages may share a folder.
  const extras = posix.join(sitePath, ownFolder, only ? `of-${only.page}` : "web");
  const contents = sections.some(({ isLanding }) => isLanding) ? `${extras}/contents.html` : home;
  const pages: SitePage[] = [];
  const siteWeb: SiteWeb = { member, linked, pages, home, extras, contents: only ? undefined : contents };
  for (const chapter of web.chapters) {
    for (const section of chapter.sections.filter(({ isDraft }) => !isDraft))
      pages.push({ siteWeb, chapter, section, order: pages.length, path: pathOf(section) });
  }
  return siteWeb;
}

/** The path that a page's name gives. It differs from `path` only for a landing page, which is at both. */
export function namedPathOf({ path, section }: SitePage): string {
  return `${folderOf(path)}${section.page}.html`;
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
