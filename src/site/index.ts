// The site as a set of files, each made when it is first asked for.

import { Cache, digestOf, type Store } from "../cache/index.ts";
import { keyOfWeb, WebRecords } from "../cache/web-records.ts";
import { type Identifiers, linkIdentifiers, type WebMemo } from "../link/identifiers/index.ts";
import type { Offer } from "../link/identifiers/offer.ts";
import type { LinkedWeb } from "../link/linked.ts";
import { References } from "../link/references.ts";
import { lazy, memoize, remember } from "../model/collections.ts";
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import type { OutputFile } from "../model/output.ts";
import type { Project } from "../model/project.ts";
import { isHttpUrl } from "../model/text.ts";
import { withoutPreform } from "../tangle/features/inc/preform/grammar.ts";
import { tangleWeb } from "../tangle/index.ts";
import type { TangledFile, TangleOptions } from "../tangle/tangled.ts";
import type { Channel } from "../workers/channel.ts";
import type { Pool } from "../workers/pool.ts";
import { digestOfOptions, digestOfWeb } from "./cache/sources.ts";
import { inputsOfWeb } from "./cache/web-inputs.ts";
import { Colours } from "./code/colours.ts";
import { slowCodeOf } from "./code/expected.ts";
import type { SiteContext, Surroundings } from "./context.ts";
import { Layout, type SiteWeb } from "./layout.ts";
import { indexesOf } from "./pages/indexes.ts";
import { divide } from "./pages/tangled-parts.ts";
import { noViews, summarise, type Views } from "./pages/tangled-view.ts";
import { routesOf } from "./routes.ts";
import { recordPublished } from "./skipped.ts";
import { type ProgramSymbols, type Programs, symbolsCarriedOver, symbolsOf } from "./symbols.ts";
import { loadTheme } from "./theme.ts";

export interface Site {
  /** Renders no more than this file needs. Gives nothing for a path that is not part of the site. */
  file(path: string): Promise<OutputFile | undefined>;
  /** With `written`, a cached page that is already in the output folder is not even read from the cache. */
  all(onProgress?: (done: number, total: number) => void, written?: SiteContext["written"]): Promise<OutputFile[]>;
  /** Those that are known without rendering, in the order in which `all` gives them. */
  readonly paths: readonly string[];
  readonly sectionPages: readonly string[];
  readonly viewPages: readonly string[];
  /** The site of a later state of the web that is not yet tangled. Its links to tangled code are still this one's. */
  preview(later: Omit<SiteSource, "programs" | "results">): Site;
  identifiers(): Identifiers;
  /** What rendering has found so far. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface SiteSource extends Programs {
  readonly project: Project;
  readonly surroundings: Surroundings;
}

export interface SiteOptions extends Omit<TangleOptions, "values"> {
  readonly theme?: string;
  readonly baseUrl?: string;
  /** For pages that are rendered only to find their faults. */
  readonly uncoloured?: boolean;
  readonly store?: Store;
  /** For a site that is wanted whole. Its workers may be rendering it already. The caller stops it. */
  readonly pool?: Pool;
  readonly toBuild?: Channel;
  readonly records?: WebRecords;
}

interface ParsedSource extends SiteSource {
  readonly symbols: ProgramSymbols;
  readonly colours: Colours;
}

export async function openSite(source: SiteSource, options: SiteOptions): Promise<Site> {
  const diagnostics: Diagnostic[] = [];
  const otherThread = otherThreadOf(options);
  const cache = new Cache(otherThread, options.store);
  const { pool, store } = options;
  const colours = new Colours(options.toBuild ? undefined : store, options.uncoloured);
  if (pool && !pool.busyWith("render")) colours.expect(source.webs.flatMap(slowCodeOf), pool);
  const parsed = { ...source, colours, symbols: await symbolsOf(source, cache, diagnostics) };
  const site = contextOf(parsed, options, diagnostics);
  if (otherThread) await shareGroundwork(site, otherThread);
  return siteOf(site, parsed, options, diagnostics);
}

/**
 * Every page needs the identifiers and the tangled views. The worker finds the first, and the build the second, as it may
 * have to tangle anyway. The worker then starts on the views from the other end, in case the build is still busy.
 */
async function shareGroundwork(site: SiteContext, other: Channel): Promise<void> {
  if (site.toBuild) {
    site.identifiers();
    other.set("has identifiers", true);
    for (const siteWeb of site.layout.webs.toReversed()) site.viewsOf(siteWeb);
  } else {
    for (const siteWeb of site.layout.webs) site.viewsOf(siteWeb);
    await other.until(() => other.get("has identifiers"));
  }
}

const otherThreadOf = ({ pool, toBuild }: SiteOptions): Channel | undefined =>
  pool?.busyWith("render") ? pool : toBuild;

function siteOf(site: SiteContext, source: ParsedSource, options: SiteOptions, diagnostics: Diagnostic[]): Site {
  const routes = routesOf(site, diagnostics);
  const viewPages = site.layout.webs.flatMap((siteWeb) => site.viewsOf(siteWeb).views.flatMap(({ pages }) => pages));
  const made = new Map<string, Promise<OutputFile>>();

  const all: Site["all"] = async (onProgress, written) => {
    site.written = written;
    // A worker leaves the views' pages alone. With those done first, the two threads end together.
    const faultsOfViews = new Map<string, Diagnostic[]>();
    for (const path of otherThreadOf(options) ? viewPages : []) {
      const earlier = diagnostics.length;
      await file(path);
      faultsOfViews.set(path, diagnostics.splice(earlier));
    }
    const files: OutputFile[] = [];
    for (const path of routes.keys()) {
      files.push((await file(path)) as OutputFile);
      diagnostics.push(...(faultsOfViews.get(path) ?? []));
      onProgress?.(files.length, routes.size);
    }
    site.colours.save();
    recordPublished(site);
    return [...files, ...site.published.values()];
  };

  async function file(path: string): Promise<OutputFile | undefined> {
    const route = routes.get(path);
    if (route) return remember(made, path, async () => ({ path, content: await route() }));
    // Only rendering tells which figures and fonts the site has.
    if (!site.published.has(path) && mayBePublished.test(path)) await all();
    return site.published.get(path);
  }

  const preview: Site["preview"] = (later) => {
    const edited = { ...source, ...later, symbols: symbolsCarriedOver(source.symbols, later.webs) };
    const found: Diagnostic[] = [];
    return siteOf(contextOf(edited, options, found, site), edited, options, found);
  };
  const sectionPages = site.layout.webs.flatMap(({ pages }) => pages.map(({ path }) => path));
  return {
    file,
    all,
    paths: [...routes.keys()],
    sectionPages,
    viewPages,
    preview,
    identifiers: site.identifiers,
    diagnostics,
  };
}

const mayBePublished = /(^|\/)_weave\/(katex|[^/]+\/(files|drawn))\//;

/** A preview and the site that follows it have the same webs, and the same identifiers unless some are parsed. */
const scannedIdentifiers = new WeakMap<readonly LinkedWeb[], Identifiers>();

function contextOf(
  source: ParsedSource,
  options: SiteOptions,
  diagnostics: Diagnostic[],
  earlier?: SiteContext,
): SiteContext {
  const { project, webs, programs, results, surroundings } = source;
  const { store, toBuild, records = WebRecords.off } = options;
  const otherThread = otherThreadOf(options);
  const cache = new Cache(otherThread, store);
  const memo: WebMemo = ({ web }, what, given, find) => {
    const inputs = cache.isOn ? { sources: digestOfWeb(web), options: site.options, given } : {};
    return cache.reuse(`${what} ${keyOfWeb(web)}`, inputs, find);
  };
  // A site of one web is built again only when that web has changed, so checking its inputs would save nothing.
  const maySkipDrafts = webs.length > 1 || otherThread !== undefined;
  const link = (): Identifiers =>
    linkIdentifiers(webs, source.symbols, memo, (web) => records.get<Offer>(web, "offer"));
  const identifiers = lazy(() => (source.symbols.size > 0 ? link() : remember(scannedIdentifiers, webs, link)));
  const filesToShow = (linked: LinkedWeb): readonly TangledFile[] => {
    // Programs that hold Preform are too huge to be worth showing, and so need not be tangled.
    const shown = withoutPreform(linked);
    if (shown === linked || !programs.has(linked)) return programs.get(linked)?.() ?? [];
    return tangleWeb(shown, { ...options, values: results.values }).files;
  };
  const findViews = (siteWeb: SiteWeb): Views => {
    const former = earlier?.layout.webs.find(({ extras }) => extras === siteWeb.extras);
    if (earlier) return former ? earlier.viewsOf(former) : noViews;
    if (!programs.has(siteWeb.linked)) return noViews;
    const given = digestOf([siteWeb.extras, [...results.values]]);
    return memo(siteWeb.linked, "views", given, () => summarise(site.filesOf(siteWeb)));
  };
  const site: SiteContext = {
    project,
    results,
    surroundings,
    identifiers,
    layout: new Layout(project, webs),
    theme: loadTheme(options.theme, diagnostics),
    colours: source.colours,
    references: new References(project, identifiers, records),
    options: digestOfOptions(options),
    cache,
    store,
    toBuild,
    records,
    baseUrl: baseUrlOf(project, options, diagnostics),
    published: new Map(),
    viewsOf: memoize((siteWeb) => records.reuse(siteWeb.member.web, "views", () => findViews(siteWeb))),
    filesOf: memoize((siteWeb) => divide(siteWeb, filesToShow(siteWeb.linked))),
    inputsOfWeb: memoize((siteWeb) => (maySkipDrafts ? inputsOfWeb(site, siteWeb) : undefined)),
    indexesOf: memoize((siteWeb) => indexesOf(site, siteWeb)),
  };
  return site;
}

function baseUrlOf(project: Project, options: SiteOptions, diagnostics: Diagnostic[]): string | undefined {
  const top = project.members.find(({ sitePath, web }) => sitePath === "" && web.metadata.has("site url"))?.web;
  const given = options.baseUrl ?? top?.metadata.get("site url");
  if (!given) return undefined;
  if (isHttpUrl(given)) {
    const { origin, pathname } = new URL(given);
    return origin + pathname.replace(/\/?$/, "/");
  }
  const hint = "give the whole address, such as https://example.org/project/";
  diagnostics.push(
    warning(`the Site URL "${given}" is not an address, so it is ignored`, top && { file: top.path }, hint),
  );
  return undefined;
}
