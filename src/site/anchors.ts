// The anchors that a section's page will have, from the same parse as renders it.
import { memoize } from "../model/collections.ts";
import type { Anchors } from "./commentary/anchors.ts";
import { ParsedPage, type ParsingHost, proseOf } from "./commentary/parsed-page.ts";
import type { SiteContext } from "./context.ts";
import { anchorOf, type SitePage } from "./layout.ts";
import { findQuotation } from "./quotations.ts";

/** Kept for one build only, since a file that a page includes can change while the page does not. */
const anchorsIn = memoize((site: SiteContext) => memoize((page: SitePage) => findAnchors(site, page)));

export function anchorsOf(site: SiteContext, page: SitePage): Anchors {
  site.records.lookInto(page.siteWeb.member.web);
  return anchorsIn(site)(page);
}

function findAnchors(site: SiteContext, { section, siteWeb: { linked } }: SitePage): Anchors {
  const { conventions, paragraphs } = section;
  const quoting = { ...site, webs: () => [], linked, diagnostics: [] };
  // The page warns of its own faults. Quoted code has no anchors.
  const host: ParsingHost = {
    section: () => undefined,
    chunk: (name) => linked.find(name, section) && { name, href: "", number: "" },
    quote: (wanted, at) =>
      wanted.kind !== "chunk" && wanted.kind !== "tangled" ? findQuotation(quoting, wanted, at) : undefined,
    warn() {},
  };
  const { anchors } = new ParsedPage({ conventions, all: proseOf(paragraphs) }, host);
  for (const paragraph of paragraphs) {
    const id = anchorOf(linked.numberOf({ section, paragraph }));
    anchors.alias(id, id);
    for (const label of paragraph.labels ?? []) anchors.alias(label, id);
  }
  return anchors;
}
