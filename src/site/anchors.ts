// The anchors that a section's page will have, known without rendering it.
import GithubSlugger from "github-slugger";
import { remember } from "../model/collections.ts";
import { anchorOf, type Leaf } from "./layout.ts";

const known = new WeakMap<Leaf, ReadonlySet<string>>();

export function hasAnchor(leaf: Leaf, anchor: string): boolean {
  return remember(known, leaf, () => anchorsOf(leaf)).has(anchor);
}

function anchorsOf({ section, volume }: Leaf): Set<string> {
  const slugger = new GithubSlugger();
  const anchors = new Set<string>();
  for (const paragraph of section.paragraphs) {
    anchors.add(anchorOf(volume.linked.numberOf({ section, paragraph })));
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
