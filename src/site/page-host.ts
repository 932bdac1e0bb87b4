// Answers what the commentary of one page asks about the world outside it.
import { extname, join, posix, resolve } from "node:path";
import { slug } from "github-slugger";
import type { Recorder } from "../cache/recorder.ts";
import { languageId } from "../languages/index.ts";
import type { LinkedWeb, Place } from "../link/linked.ts";
import type { Referent } from "../link/references.ts";
import { partitionPoint } from "../model/collections.ts";
import { type Diagnostic, type Position, warning } from "../model/diagnostic.ts";
import { decoded } from "../model/text.ts";
import type { Section } from "../model/web.ts";
import { splitHeading } from "../prose/attribute-lists.ts";
import { withoutMarkup } from "../prose/plain-text.ts";
import { anchorsOf } from "./anchors.ts";
import { paint } from "./code/paint.ts";
import type { AssetFolder, CommentaryHost, Quotation, ReferenceLink, WantedQuotation } from "./commentary/host.ts";
import type { RenderingContext, SiteContext } from "./context.ts";
import { isKnownLanguage } from "./highlight/index.ts";
import { anchorOfLabel, folderOf, type SitePage, type SiteWeb } from "./layout.ts";
import { findQuotation, targetPathsOf } from "./quotations.ts";
import { repositoryUrl } from "./repository.ts";
import { findFile, placesFor, publishFile } from "./web-files.ts";

/** Whatever a page asks through this is recorded, and asked again before the cached page is used. */
export type Questions = Recorder<PageHost>;

export interface PageLocation {
  readonly path: string;
  readonly siteWeb: SiteWeb;
  readonly section?: Section;
}

/** Its methods take and give plain data. */
export class PageHost implements Omit<CommentaryHost, "code"> {
  readonly #site: SiteContext;
  readonly #location: PageLocation;
  readonly #diagnostics: Diagnostic[];

  constructor(site: SiteContext, location: PageLocation, diagnostics: Diagnostic[]) {
    this.#site = site;
    this.#location = location;
    this.#diagnostics = diagnostics;
  }

  reference(target: string, at: Position): ReferenceLink | undefined {
    const { web } = this.#location.siteWeb.member;
    const referent = this.#site.references.resolve(target, { web, place: this.#placeAt(at) });
    if (referent) return linkToReferent(this.#site, this.#location.path, referent);
    const nearest = this.#site.references.suggestion(target, web);
    const hint = nearest ? `did you mean //${nearest}//?` : "name a section, a chapter, a web, a function or a #label";
    this.warn(`unresolved cross-reference //${target}//`, at, hint);
    return undefined;
  }

  section(title: string): string | undefined {
    const section = this.#site.references.titled(title, this.#location.siteWeb.member.web);
    return section && linkToReferent(this.#site, this.#location.path, { kind: "section", section, text: title }).href;
  }

  link(address: string, at: Position): string | undefined {
    const [, name = "", fragment = ""] = /^([^#?]*)[^#]*#?(.*)$/s.exec(address)?.map(decoded) ?? [];
    if (!name) return this.#withinPage(fragment, at);
    const { path } = this.#location;
    const { layout } = this.#site;
    const named = posix.join(folderOf(path), name);
    const file = [at, { file: this.#file ?? at.file }]
      .flatMap((from) => this.#filesNamed(name, from))
      .find((each) => layout.pageOfFile(each) ?? layout.isDraft(each));
    const page = file ? layout.pageOfFile(file) : layout.pageAt(named);
    if (page) return this.#site.layout.href(path, page.path) + this.#fragmentIn(page, fragment, at);
    if (file) {
      this.warn(`"${name}" is a draft, so it is not linked`, at);
      return undefined;
    }
    if (this.#site.layout.webs.some(({ home }) => home === named)) return this.#site.layout.href(path, named);
    const titled = this.section(decoded(address));
    if (titled) return titled;
    return this.#linkToFile(name, at);
  }

  chunk(name: string): ReturnType<CommentaryHost["chunk"]> {
    const { siteWeb, section, path } = this.#location;
    const definition = section && siteWeb.linked.find(name, section);
    const href = definition && this.#site.layout.hrefOfPlace(path, definition.pieces[0]);
    return href
      ? { href, name: definition.name ?? name, number: siteWeb.linked.numberOf(definition.pieces[0]) }
      : undefined;
  }

  asset(name: string, folder: AssetFolder, at: Position): ReturnType<CommentaryHost["asset"]> {
    const { siteWeb, path } = this.#location;
    const file = findFile(this.#site, siteWeb, { name, folder, at, page: this.#file }, this.#diagnostics);
    return file && { href: this.#site.layout.href(path, publishFile(this.#site, siteWeb, file)), size: file.size };
  }

  include(name: string, folder: AssetFolder, at: Position): string | undefined {
    const { siteWeb } = this.#location;
    const file = findFile(this.#site, siteWeb, { name, folder, at, page: this.#file }, this.#diagnostics);
    return file && this.#site.surroundings.read(file.path, this.#diagnostics, at);
  }

  quote(wanted: WantedQuotation, at: Position): Quotation | undefined {
    const { siteWeb, section, path } = this.#location;
    const { layout, surroundings, results } = this.#site;
    const webs = (file?: string): LinkedWeb[] => websToQuote(this.#site, file);
    const from = { surroundings, results, webs, linked: siteWeb.linked, section, diagnostics: this.#diagnostics };
    const found = findQuotation(from, wanted, at);
    if (!found) return undefined;
    const { place, ...quotation } = found;
    return { ...quotation, href: place && layout.hrefOfPlace(path, place) };
  }

  warn(message: string, at: Position, hint?: string): void {
    this.#diagnostics.push(warning(message, at, hint));
  }

  unknownLanguage(language: string, at: Position): void {
    const message = `unknown language "${language}" is shown as plain text`;
    this.#diagnostics.push({ ...warning(message, at, 'check its spelling, or write "text"'), once: true });
  }

  get #file(): string | undefined {
    return this.#location.section?.file;
  }

  #linkToFile(name: string, at: Position): string | undefined {
    const { siteWeb, path } = this.#location;
    const { surroundings, layout } = this.#site;
    const { web } = siteWeb.member;
    // Only the repository's host can show a folder.
    const orFolder = repositoryUrl(web, web.folder, "tree", surroundings) !== undefined;
    const file = findFile(this.#site, siteWeb, { name, folder: "", at, orFolder, page: this.#file }, this.#diagnostics);
    if (!file) return undefined;
    const atHost = repositoryUrl(web, file.path, file.isFolder ? "tree" : "blob", surroundings);
    return atHost ?? layout.href(path, publishFile(this.#site, siteWeb, file));
  }

  #placeAt({ line = 0 }: Position): Place | undefined {
    const { section } = this.#location;
    const count = partitionPoint(section?.paragraphs ?? [], ({ position }) => position.line <= line);
    const paragraph = section?.paragraphs[Math.max(count - 1, 0)];
    return section && paragraph && { section, paragraph };
  }

  #withinPage(fragment: string, at: Position): string | undefined {
    const { siteWeb, section, path } = this.#location;
    const labelled = this.#site.references.label(fragment, { web: siteWeb.member.web, place: this.#placeAt(at) });
    if (labelled) return linkToReferent(this.#site, path, labelled).href;
    const page = section && this.#site.layout.pageOf(section);
    if (!page) return undefined;
    const holder = holderOf(this.#site, fragment, page);
    const anchor = this.#fragmentIn(holder, fragment, at);
    if (!anchor && !isTop(holder, fragment)) return undefined;
    return holder === page ? anchor || "#" : this.#site.layout.href(path, holder.path) + anchor;
  }

  #fragmentIn(page: SitePage, fragment: string, at: Position): string {
    if (fragment === "") return "";
    const anchors = anchorsOf(this.#site, page);
    const anchor = anchors.find(fragment) ?? (isTop(page, fragment) ? undefined : anchors.findAlike(fragment));
    if (anchor) return `#${encodeURIComponent(anchor)}`;
    if (!isTop(page, fragment)) this.warn(`"${page.section.title}" has no heading or label #${fragment}`, at);
    return "";
  }

  /** The documents that a link could mean, as MkDocs, mdBook and VitePress read it too. */
  #filesNamed(name: string, at: Position): string[] {
    const { siteWeb } = this.#location;
    const { pageFolders } = siteWeb.member.web;
    const places = placesFor(this.#site, siteWeb, name, "", at);
    if (pageFolders && name.startsWith("/")) places.unshift(...pageFolders.map((top) => resolve(top, `.${name}`)));
    // MkDocs gives each page a folder, from which `../other/` is the page beside it.
    else if (pageFolders) places.push(resolve(at.file, name));
    return places.flatMap((place) => {
      const folder = place.replace(/[/\\]index\.(html|md)$/, "");
      const indexes = ["README.md", "index.md", "_index.md"].map((index) => join(folder, index));
      const sources = [".md", extname(at.file)].map((extension) => place.replace(/\.html$/, () => extension));
      return [place, `${place}.md`, ...sources, ...indexes];
    });
  }
}

/** Every call is recorded for the page cache, except highlighting, whose result depends on its arguments alone. */
export function hostFrom(site: RenderingContext, questions: Questions): CommentaryHost {
  return {
    reference: (...given) => questions.ask("reference", ...given),
    section: (...given) => questions.ask("section", ...given),
    link: (...given) => questions.ask("link", ...given),
    chunk: (...given) => questions.ask("chunk", ...given),
    asset: (...given) => questions.ask("asset", ...given),
    include: (...given) => questions.ask("include", ...given),
    quote: (...given) => questions.ask("quote", ...given),
    warn: (...given) => questions.ask("warn", ...given),
    async code(text, language, at) {
      await warnIfUnknown(languageId(language), at, questions);
      return paint(text, await site.colours.of(text, languageId(language)));
    },
  };
}

export async function warnIfUnknown(language: string, at: Position, questions: Questions): Promise<void> {
  if (!(await isKnownLanguage(language))) questions.ask("unknownLanguage", language, at);
}

export function linkToReferent({ layout }: SiteContext, from: string, referent: Referent): ReferenceLink {
  const { text } = referent;
  const toPage = (path: string | undefined): ReferenceLink => ({ text, href: path && layout.href(from, path) });
  switch (referent.kind) {
    case "elsewhere":
      return { text, href: referent.url };
    case "web":
      return toPage(layout.siteWebOf(referent.web)?.home);
    case "section":
      return toPage(layout.pageOf(referent.section)?.path);
    case "identifier":
      return { text, href: layout.hrefOfPlace(from, referent.place), code: true };
    case "paragraph":
      return { text, href: layout.hrefOfPlace(from, referent.place) };
    case "line": {
      const page = layout.pageOf(referent.place.section);
      const anchor = page && anchorOfLabel(page.siteWeb.linked.numberOf(referent.place), text);
      return { text, href: page && `${page.path === from ? "" : layout.href(from, page.path)}#${anchor}` };
    }
  }
}

function websToQuote({ layout, records }: SiteContext, file: string | undefined): LinkedWeb[] {
  const pathsOf = (linked: LinkedWeb): string[] => records.get(linked.web, "targets") ?? targetPathsOf(linked);
  const webs = layout.webs.map(({ linked }) => linked).filter((each) => !file || pathsOf(each).includes(file));
  for (const { web } of webs) records.lookInto(web);
  return webs;
}

/** The pages of a split document refer to one another's headings, and so do files that Pandoc would join. */
function holderOf(site: SiteContext, fragment: string, page: SitePage): SitePage {
  const holds = (each: SitePage): boolean =>
    isTop(each, fragment) || anchorsOf(site, each).find(fragment) !== undefined;
  if (holds(page) || anchorsOf(site, page).findAlike(fragment)) return page;
  const holders = page.siteWeb.pages.filter(holds);
  const [only = page, another] = holders;
  return holders.find(({ section }) => section.file === page.section.file) ?? (another ? page : only);
}

function isTop({ section }: SitePage, fragment: string): boolean {
  const { text, id = slug(withoutMarkup(text)) } = splitHeading(section.topHeading ?? "");
  return ["", "top", slug(section.title), id.toLowerCase()].includes(fragment.toLowerCase());
}
