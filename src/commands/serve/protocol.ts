// What the server tells the open tabs.

/** The address of the script that every served page gets, and of the socket that it opens with `?page=PATHNAME`. */
export const livePath = "/_weave/live.js";

/** Each part changes when what it names may have changed. */
export interface SiteVersion {
  readonly pages: number;
  /** Stylesheets and figures. */
  readonly assets: number;
  /** The theme's scripts and the server itself. Only a reload takes these up. */
  readonly scripts: string;
}

/** All of it is text, never markup. */
export interface Problem {
  readonly place?: string;
  readonly message: string;
  readonly excerpt?: string;
  readonly column?: number;
  readonly hint?: string;
}

/** A tab's page, sent ahead of the build that is under way. Only its links to tangled code may be out of date. */
export interface Preview {
  readonly html: string;
}

export interface Status {
  readonly version: SiteVersion;
  readonly problems: readonly Problem[];
}
