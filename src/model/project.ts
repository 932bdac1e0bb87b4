// What one command works on: a web, or a colony of them.
import type { Web } from "./web.ts";

export interface Project {
  readonly title: string;
  /** Where `Woven` goes. */
  readonly folder: string;
  /** The colony file, when the whole colony is meant. */
  readonly colonyFile?: string;
  /** The webs to weave and tangle: exactly one, unless this is a colony. */
  readonly members: readonly Member[];
  /** Webs that commentary may refer to, but which are not part of this site. */
  readonly neighbours: readonly Neighbour[];
}

export interface Member {
  readonly name: string;
  readonly web: Web;
  /** Its folder within the site, with forward slashes. Empty for the top. */
  readonly sitePath: string;
  readonly breadcrumbs: readonly MenuItem[];
  readonly navigation: readonly MenuItem[];
}

export interface MenuItem {
  readonly text: string;
  /** A URL, or a cross-reference without its slashes. A heading has none. */
  readonly link?: string;
}

export interface Neighbour {
  readonly name: string;
  readonly title?: string;
  /** The folder where it is published, when its contents say. */
  readonly url?: string;
  readonly sections: readonly { readonly title: string; readonly page: string }[];
}
