// The anchors that a section's page will have, known without rendering it.
import GithubSlugger from "github-slugger";
import { remember } from "../model/collections.ts";
import { anchorOf, type SitePage } from "./layout.ts";

const known = new WeakMap<SitePage, ReadonlySet<string>>();

export function hasAnchor(page: SitePage, anchor: string): boolean {
  return remember(known, page, () => anchorsOf(page)).has(anchor);
}

function anchorsOf({ section, siteWeb }: SitePage): Set<string> {
  const slugger = new GithubSlugger();
  const anchors = new Set<string>();
  for (const paragraph of section.paragraphs) {
    anchors.add(anchorOf(siteWeb.linked.numberOf({ section, paragraph })));
    const prose = paragraph.commentary?.text.replace(/^ {0,3}(```+|~~~+)[\s\S]*?^ {0,3}\1/gm, "") ?? "";
    const headings = [...prose.matchAll(/^ {0,3}#{1,6} +(.+)|^(\S.*)\n(?:=+|-+)$/gm)].map(
      ([, atx, setext]) => atx ?? setext,
    );
    for (const heading of [paragraph.heading, ...headings]) if (heading) anchors.add(slugger.slug(plainText(heading)));
  }
  return anchors;
}

function plainText(heading: string): string {
  return heading
    .replace(/\]\([^()]*\)|<\/?\w+>| #+$/g, "")
    .replace(/(?<![\w\\])_(\S[^_]*)_(?!\w)/g, "$1")
    .trim();
}
