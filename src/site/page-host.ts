// Answers what the commentary of one page asks about the world outside it.
import { join, posix } from "node:path";
import { slug } from "github-slugger";
import { languageId } from "../languages/index.ts";
import type { Place } from "../link/linked.ts";
import type { Referent } from "../link/references.ts";
import { partitionPoint } from "../model/collections.ts";
import { type Diagnostic, type Position, warning } from "../model/diagnostic.ts";
import { decoded } from "../model/text.ts";
import type { Section } from "../model/web.ts";
import { hasAnchor } from "./anchors.ts";
import { paint } from "./code/paint.ts";
import type { AssetFolder, CommentaryHost, ReferenceLink } from "./commentary/host.ts";
import type { SiteContext } from "./context.ts";
import { isKnownLanguage } from "./highlight/index.ts";
import { anchorOfLabel, folderOf, type Leaf, type Volume } from "./layout.ts";
import { repositoryUrl } from "./repository.ts";
import { findFile, placesFor, publishFile } from "./web-files.ts";

/** The questions whose answers can change while the page's own source stays the same. */
export interface Questions extends Omit<CommentaryHost, "code"> {
  unknownLanguage(language: string, at: Position): void;
}

export interface PageStandpoint {
  readonly path: string;
  readonly volume: Volume;
  readonly section?: Section;
}

export class PageHost implements Questions {
  readonly #site: SiteContext;
  readonly #page: PageStandpoint;
  readonly #diagnostics: Diagnostic[];

  constructor(site: SiteContext, page: PageStandpoint, diagnostics: Diagnostic[]) {
    this.#site = site;
    this.#page = page;
    this.#diagnostics = diagnostics;
  }

  reference(target: string, at: Position): ReferenceLink | undefined {
    const { web } = this.#page.volume.member;
    const referent = this.#site.references.resolve(target, { web, place: this.#placeAt(at) });
    if (referent) return linkToReferent(this.#site, this.#page.path, referent);
    const nearest = this.#site.references.suggestion(target, web);
    const hint = nearest ? `did you mean //${nearest}//?` : "name a section, a chapter, a web, a function or a #label";
    this.warn(`unresolved cross-reference //${target}//`, at, hint);
    return undefined;
  }

  section(title: string): string | undefined {
    const section = this.#site.references.titled(title, this.#page.volume.member.web);
    return section && linkToReferent(this.#site, this.#page.path, { kind: "section", section, text: title }).href;
  }

  link(address: string, at: Position): string | undefined {
    const [, name = "", fragment = ""] = /^([^#?]*)[^#]*#?(.*)$/s.exec(address)?.map(decoded) ?? [];
    if (!name) return this.#withinPage(fragment, at);
    const { path } = this.#page;
    const leaf = this.#leafNamed(name, at);
    if (leaf) return this.#site.layout.href(path, leaf.path) + this.#fragmentIn(leaf, fragment, at);
    const page = posix.join(folderOf(path), name);
    if (this.#site.layout.volumes.some(({ home }) => home === page)) return this.#site.layout.href(path, page);
    const titled = this.section(decoded(address));
    if (titled) return titled;
    return this.#linkToFile(name, at);
  }

  chunk(name: string): ReturnType<CommentaryHost["chunk"]> {
    const { volume, section, path } = this.#page;
    const definition = section && volume.linked.find(name, section);
    const href = definition && this.#site.layout.hrefOfPlace(path, definition.pieces[0]);
    return href
      ? { href, name: definition.name ?? name, number: volume.linked.numberOf(definition.pieces[0]) }
      : undefined;
  }

  asset(name: string, folder: AssetFolder, at: Position): ReturnType<CommentaryHost["asset"]> {
    const { volume, path } = this.#page;
    const file = findFile(this.#site, volume, { name, folder, at }, this.#diagnostics);
    return file && { href: this.#site.layout.href(path, publishFile(this.#site, volume, file)), size: file.size };
  }

  include(name: string, folder: AssetFolder, at: Position): string | undefined {
    const file = findFile(this.#site, this.#page.volume, { name, folder, at }, this.#diagnostics);
    return file && this.#site.surroundings.read(file.path, this.#diagnostics, at);
  }

  warn(message: string, at: Position, hint?: string): void {
    this.#diagnostics.push(warning(message, at, hint));
  }

  unknownLanguage(language: string, at: Position): void {
    const message = `unknown language "${language}" is shown as plain text`;
    this.#diagnostics.push({ ...warning(message, at, 'check its spelling, or write "text"'), once: true });
  }

  #linkToFile(name: string, at: Position): string | undefined {
    const { volume, path } = this.#page;
    const { surroundings, layout } = this.#site;
    const { web } = volume.member;
    // Only the repository's host can show a folder.
    const orFolder = repositoryUrl(web, web.folder, "tree", surroundings) !== undefined;
    const file = findFile(this.#site, volume, { name, folder: "", at, orFolder }, this.#diagnostics);
    if (!file) return undefined;
    const atHost = repositoryUrl(web, file.path, file.isFolder ? "tree" : "blob", surroundings);
    return atHost ?? layout.href(path, publishFile(this.#site, volume, file));
  }

  #placeAt({ line = 0 }: Position): Place | undefined {
    const { section } = this.#page;
    const count = partitionPoint(section?.paragraphs ?? [], ({ position }) => position.line <= line);
    const paragraph = section?.paragraphs[Math.max(count - 1, 0)];
    return section && paragraph && { section, paragraph };
  }

  #withinPage(fragment: string, at: Position): string | undefined {
    const { volume, section, path } = this.#page;
    const labelled = this.#site.references.label(fragment, { web: volume.member.web, place: this.#placeAt(at) });
    if (labelled) return linkToReferent(this.#site, path, labelled).href;
    const leaf = section && this.#site.layout.leafOf(section);
    if (!leaf) return undefined;
    const holder = holderOf(fragment, leaf);
    const anchor = this.#fragmentIn(holder, fragment, at);
    if (!anchor && !isTop(holder, fragment)) return undefined;
    return holder === leaf ? anchor || "#" : this.#site.layout.href(path, holder.path) + anchor;
  }

  #fragmentIn(leaf: Leaf, fragment: string, at: Position): string {
    const anchor = [fragment, fragment.toLowerCase()].find((spelling) => hasAnchor(leaf, spelling));
    if (anchor) return `#${encodeURIComponent(anchor)}`;
    if (!isTop(leaf, fragment)) this.warn(`"${leaf.section.title}" has no heading or label #${fragment}`, at);
    return "";
  }

  /** A section by its file, by the folder that it is the README of, or by its page. */
  #leafNamed(name: string, at: Position): Leaf | undefined {
    const { volume } = this.#page;
    for (const place of placesFor(this.#site, volume, name, "", at)) {
      const files = [
        place,
        `${place}.md`,
        place.replace(/\.html$/, ".md"),
        join(place, "README.md"),
        join(place, "index.md"),
      ];
      const leaf = files.map((file) => this.#site.layout.leafOfFile(file)).find(Boolean);
      if (leaf) return leaf;
    }
    return this.#site.layout.leafAt(posix.join(folderOf(this.#page.path), name));
  }
}

/** Adds to the questions the one service whose result depends on its arguments alone. */
export function hostFrom(site: SiteContext, questions: Questions): CommentaryHost {
  return {
    reference: (...given) => questions.reference(...given),
    section: (...given) => questions.section(...given),
    link: (...given) => questions.link(...given),
    chunk: (...given) => questions.chunk(...given),
    asset: (...given) => questions.asset(...given),
    include: (...given) => questions.include(...given),
    warn: (...given) => questions.warn(...given),
    async code(text, language, at) {
      await warnIfUnknown(languageId(language), at, questions);
      return paint(text, await site.colours.of(text, languageId(language)));
    },
  };
}

export async function warnIfUnknown(language: string, at: Position, host: Questions): Promise<void> {
  if (!(await isKnownLanguage(language))) host.unknownLanguage(language, at);
}

export function linkToReferent({ layout }: SiteContext, from: string, referent: Referent): ReferenceLink {
  const { text } = referent;
  const toPage = (path: string | undefined): ReferenceLink => ({ text, href: path && layout.href(from, path) });
  switch (referent.kind) {
    case "elsewhere":
      return { text, href: referent.url };
    case "web":
      return toPage(layout.volumeOf(referent.web)?.home);
    case "section":
      return toPage(layout.leafOf(referent.section)?.path);
    case "identifier":
      return { text, href: layout.hrefOfPlace(from, referent.place), code: true };
    case "paragraph":
      return { text, href: layout.hrefOfPlace(from, referent.place) };
    case "line": {
      const leaf = layout.leafOf(referent.place.section);
      const anchor = leaf && anchorOfLabel(leaf.volume.linked.numberOf(referent.place), text);
      return { text, href: leaf && `${leaf.path === from ? "" : layout.href(from, leaf.path)}#${anchor}` };
    }
  }
}

/** The pages of a split document refer to one another's headings, and so do files that Pandoc would join. */
function holderOf(fragment: string, leaf: Leaf): Leaf {
  const holds = (page: Leaf): boolean => hasAnchor(page, fragment.toLowerCase()) || isTop(page, fragment);
  if (hasAnchor(leaf, fragment) || holds(leaf)) return leaf;
  const holders = leaf.volume.leaves.filter(holds);
  const [only = leaf, another] = holders;
  return holders.find(({ section }) => section.file === leaf.section.file) ?? (another ? leaf : only);
}

function isTop({ section }: Leaf, fragment: string): boolean {
  return ["", "top", slug(section.title)].includes(fragment.toLowerCase());
}
