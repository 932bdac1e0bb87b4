// What every page of a site is made from.

import type { Cache, Inputs, Store } from "../cache/index.ts";
import type { WebRecords } from "../cache/web-records.ts";
import type { Barrier } from "../files/reach.ts";
import type { Identifiers } from "../link/identifiers/index.ts";
import type { References } from "../link/references.ts";
import type { Diagnostic, Position } from "../model/diagnostic.ts";
import type { Copy, OutputFile } from "../model/output.ts";
import type { Project } from "../model/project.ts";
import type { RunResults } from "../model/run.ts";
import type { Colours } from "./code/colours.ts";
import type { Layout, SitePage, SiteWeb } from "./layout.ts";
import type { IndexPage } from "./page-data.ts";
import type { DividedFile } from "./pages/tangled-parts.ts";
import type { Views } from "./pages/tangled-view.ts";
import type { Theme } from "./theme.ts";

/** The site's only way to the files round a web. */
export interface Surroundings {
  /** A barrier means that it exists, but the web may not have it. */
  find(path: string): { readonly path: string; readonly size: number } | "folder" | Barrier | undefined;
  read(path: string, diagnostics: Diagnostic[], wantedAt: Position): string | undefined;
  /** Up to so many of its first bytes. */
  bytes(path: string, most: number): Buffer | undefined;
  copy(path: string): Copy | undefined;
  /** The top of the git repository that holds a folder. */
  repositoryOf(folder: string): string | undefined;
  defaultBranchOf(folder: string): string | undefined;
}

export type IndexEntry = IndexPage["groups"][number]["entries"][number];

/** The automatic tags of each paragraph of a section, which only rendering can tell. */
export type AutomaticTags = (page: SitePage) => Promise<readonly (readonly string[])[]>;

export interface Index {
  readonly title: string;
  readonly path: string;
  groups(automaticTags: AutomaticTags): Promise<Map<string, IndexEntry[]>>;
}

export interface WebInputs {
  readonly inputs: Inputs;
  /** Those that the draft of any page of the web would give. */
  readonly warnings: readonly Diagnostic[];
}

export interface SiteContext {
  readonly project: Project;
  readonly layout: Layout;
  readonly surroundings: Surroundings;
  readonly theme: Theme;
  readonly colours: Colours;
  readonly references: References;
  readonly results: RunResults;
  /** A digest of the options that could affect a page. */
  readonly options: string;
  /** Looks among what other threads have sent, and then in `store`. */
  readonly cache: Cache;
  /** Lasts from build to build. */
  readonly store?: Store;
  /** In a worker thread, the store that passes its results to the main thread. */
  readonly toBuild?: Store;
  /** Says which webs are skipped, and so have no paragraphs to look into. */
  readonly records: WebRecords;
  /** Ends in a slash. */
  readonly baseUrl?: string;
  /** Figures and other files that pages have asked for so far, by their path in the site. */
  readonly published: Map<string, OutputFile>;
  /** Finds a page that an earlier build wrote, if it still has this SHA-256. A skipped web's files need none. */
  written?: (path: string, digest?: string) => Copy | undefined;
  identifiers(): Identifiers;
  viewsOf(siteWeb: SiteWeb): Views;
  /** Tangles the web, if that has not been done yet. */
  filesOf(siteWeb: SiteWeb): readonly DividedFile[];
  inputsOfWeb(siteWeb: SiteWeb): WebInputs | undefined;
  indexesOf(siteWeb: SiteWeb): readonly Index[];
}

/** All that rendering may use, besides the page's draft and what it asks of its `PageHost`. Anything more could make a cached page stale. */
export type RenderingContext = Pick<SiteContext, "theme" | "colours">;
