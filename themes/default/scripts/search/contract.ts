// What the search script, loaded on first use, gives the dialog.

/** Plain and matching stretches by turns, starting with a plain one. */
export type Marked = readonly string[];

export interface Result {
  readonly href: string;
  /** Such as `Parsing §3.1`. */
  readonly place: string;
  readonly title: Marked;
  readonly titleIsCode: boolean;
  readonly excerpt: Marked;
  readonly excerptIsCode: boolean;
}

export interface Search {
  /** Searches as much of the site as has been indexed so far. */
  find(query: string): { readonly results: readonly Result[]; readonly total: number };
  /** Settles when the whole site is indexed, and calls back now and then on the way. */
  load(onProgress: () => void): Promise<void>;
}

export interface SearchSource {
  /** The top of the site. */
  readonly root: URL;
  /** The script that lists the shards. */
  readonly list: URL;
}

export type OpenSearch = (source: SearchSource) => Search;
