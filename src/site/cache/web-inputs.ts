// All that the pages of one web are drafted from. While it stays the same, none of them need be drafted again.
import { digestOf } from "../../cache/index.ts";
import { fullNameOf } from "../../link/identifiers/identifier.ts";
import type { Place } from "../../link/linked.ts";
import { memoize, remember } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Paragraph } from "../../model/web.ts";
import type { SiteContext, WebInputs } from "../context.ts";
import type { SiteWeb } from "../layout.ts";
import { frameOf } from "../pages/frame.ts";
import { viewsShowing } from "../pages/tangled-view.ts";
import { repositoryUrl } from "../repository.ts";
import { digestOfOutline, digestOfWeb } from "./sources.ts";

/** Gives plain data. */
type Input = (site: SiteContext, siteWeb: SiteWeb, diagnostics: Diagnostic[]) => unknown;

/** What drafts take from each member of the context, or why they need nothing from it. A new member needs a row. */
const inputs: Record<keyof SiteContext, Input | "follows from the others" | "no draft depends on it"> = {
  project: ({ project }, { member }) => [digestOfOutline(project), digestOfWeb(member.web)],
  options: ({ options }) => options,
  theme: ({ theme }) => theme.fingerprint,
  // The frame has the menus and the logo. Making it also gives the warnings that each draft's frame would.
  references: (site, siteWeb, diagnostics) => frameOf(site, { path: siteWeb.home, siteWeb, title: "" }, diagnostics),
  surroundings: ({ surroundings }, { member: { web } }) => repositoryUrl(web, web.path, "edit", surroundings),
  viewsOf: (site, { pages }) => pages.map((page) => viewsShowing(site, page)),
  identifiers(site, { member: { web } }) {
    const { webs } = site.layout;
    // The threads of one build have only to agree on the sources, which is far quicker to check.
    if (!site.store) return webs.map(({ member }) => digestOfWeb(member.web));
    // A tangled view has the links of the modules too.
    return webs.filter(({ member }) => member.web === web || web.modules.includes(member.web)).map(digestOfLinks(site));
  },
  layout: "follows from the others",
  baseUrl: "follows from the others",
  filesOf: "follows from the others",
  indexesOf: "follows from the others",
  results: "follows from the others",
  colours: "no draft depends on it",
  published: "no draft depends on it",
  written: "no draft depends on it",
  cache: "no draft depends on it",
  store: "no draft depends on it",
  records: "no draft depends on it",
  toBuild: "no draft depends on it",
  inputsOfWeb: "no draft depends on it",
};

/** Gives nothing if chunks have been run, since what they print could be anything. */
export function inputsOfWeb(site: SiteContext, siteWeb: SiteWeb): WebInputs | undefined {
  if (site.results.outputs.size + site.results.values.size > 0) return undefined;
  const warnings: Diagnostic[] = [];
  const digests = Object.entries(inputs).flatMap(([name, input]) =>
    typeof input === "string" ? [] : [[name, digestOf(input(site, siteWeb, warnings))]],
  );
  return { inputs: Object.fromEntries(digests), warnings };
}

const digestOfLinks = memoize((site: SiteContext) =>
  memoize((siteWeb: SiteWeb) => digestOf(identifierLinks(site, siteWeb))),
);

/** Where each mention leads, and where each definition is used. */
function identifierLinks({ layout, identifiers }: SiteContext, { pages, linked }: SiteWeb): unknown {
  const { definedIn, mentionsIn } = identifiers();
  const indexes = new Map<Paragraph, number>();
  const links: string[] = [];
  const indexOf = (place: Place): number =>
    remember(indexes, place.paragraph, () => {
      const path = layout.pageOf(place.section)?.path;
      return links.push(`${path} ${place.section.title} ${layout.numberOf(place, linked)}`);
    });
  const facts: (number | string)[] = [];
  for (const { section } of pages) {
    for (const paragraph of section.paragraphs) {
      facts.push("");
      for (const each of definedIn(paragraph)) facts.push(fullNameOf(each), each.kind, each.usedIn.map(indexOf).join());
      for (const listing of [paragraph, paragraph.chunk]) {
        for (const { start, end, identifier } of listing ? mentionsIn(listing) : []) {
          facts.push(start, end, identifier.kind, indexOf(identifier.place));
        }
        facts.push("");
      }
    }
  }
  return [links, facts];
}
