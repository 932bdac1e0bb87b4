// The anchors that a section's page will have, from the same parse as renders it.
import { remember } from "../model/collections.ts";
import type { Anchors } from "./commentary/anchors.ts";
import { ParsedPage, type ParsingHost, proseOf } from "./commentary/parsed-page.ts";
import { anchorOf, type SitePage } from "./layout.ts";

const known = new WeakMap<SitePage, Anchors>();
const host: ParsingHost = { section: () => undefined, chunk: () => undefined, warn() {} };

export function hasAnchor(page: SitePage, anchor: string): boolean {
  const { section, siteWeb } = page;
  const { conventions, paragraphs } = section;
  const anchors = remember(known, page, () => new ParsedPage({ conventions, all: proseOf(paragraphs) }, host).anchors);
  return (
    anchors.find(anchor) === anchor ||
    paragraphs.some((paragraph) => anchorOf(siteWeb.linked.numberOf({ section, paragraph })) === anchor)
  );
}
