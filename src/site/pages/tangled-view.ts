// What other pages need to know of a program's tangled views. It is plain data, and keeping it spares the tangling.
import { addTo, memoize, remember } from "../../model/collections.ts";
import type { Paragraph, Section } from "../../model/web.ts";
import type { Layout, SitePage, SiteWeb } from "../layout.ts";
import type { Link } from "../page-data.ts";
import type { DividedFile } from "./tangled-parts.ts";

export interface TangledView {
  /** Of the tangled file. */
  readonly path: string;
  readonly pages: readonly string[];
}

/** Where a paragraph's chunk first appears in one view. */
type Appearance = readonly [paragraph: number, view: number, page: number, id: string];

export interface Views {
  readonly views: readonly TangledView[];
  /** By section. */
  readonly appearances: ReadonlyMap<string, readonly Appearance[]>;
}

interface SiteViews {
  readonly layout: Layout;
  viewsOf(siteWeb: SiteWeb): Views;
}

export const noViews: Views = { views: [], appearances: new Map() };

const keyOf = ({ file, page }: Section): string => `${page} ${file}`;

export function summarise(files: readonly DividedFile[]): Views {
  const appearances = new Map<string, Appearance[]>();
  const orders = new Map<Section, Map<Paragraph, number>>();
  for (const [view, file] of files.entries()) {
    for (const { piece, part, id } of file.appearances) {
      const { section, paragraph } = piece;
      const order = remember(orders, section, () => new Map(section.paragraphs.map((each, at) => [each, at])));
      addTo(appearances, keyOf(section), [order.get(paragraph) ?? 0, view, part, id]);
    }
  }
  const views = files.map(({ file, parts }) => ({ path: file.path, pages: parts.map(({ path }) => path) }));
  return { views, appearances };
}

/** A section of a module is in the views of the programs that import it. */
const programsHolding = memoize(({ webs }: Layout) =>
  memoize(({ member: { web } }: SiteWeb) =>
    webs.filter(({ member }) => member.web === web || member.web.modules.includes(web)),
  ),
);

export function viewsShowing(
  site: SiteViews,
  { siteWeb, section }: SitePage,
): { paragraph: number; file: string; path: string; id: string }[] {
  const key = keyOf(section);
  return programsHolding(site.layout)(siteWeb).flatMap((program) => {
    const { views, appearances } = site.viewsOf(program);
    return (appearances.get(key) ?? []).map(([paragraph, view, page, id]) => {
      return { paragraph, file: views[view]?.path ?? "", path: views[view]?.pages[page] ?? "", id };
    });
  });
}

/** By the order of the paragraph in its section. */
export function linksToViews(site: SiteViews, page: SitePage): ReadonlyMap<number, readonly Link[]> {
  const links = new Map<number, Link[]>();
  for (const { paragraph, file, path, id } of viewsShowing(site, page)) {
    addTo(links, paragraph, { text: file, href: `${site.layout.href(page.path, path)}#${id}` });
  }
  return links;
}
