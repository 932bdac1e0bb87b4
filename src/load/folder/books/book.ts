// What the configuration of MkDocs, mdBook, VitePress or the like says of a site.
import { nameIn } from "../../../model/text.ts";
import type { Web } from "../../../model/web.ts";

export interface Book {
  /** The file that lists the pages. */
  readonly file: string;
  /** The folder of the pages. */
  readonly top: string;
  /** The folder within it whose pages are at the root of the site, if that is another. */
  readonly home?: string;
  /** As a contents file would give it, with keys in lower case. */
  readonly metadata: Readonly<Record<string, string | undefined>>;
  /** The address at which the files of `folder` are edited. */
  readonly editing?: { readonly url: string; readonly folder: string };
  /** Absent when the pages follow their folders. */
  readonly listings?: readonly BookEntry[];
  /** Whether a document in `top` that is not listed has no page. */
  readonly omitsUnlisted?: boolean;
  /** Patterns as in `.gitignore`, from `top`: for pages that are not published, and for those kept out of the menu. */
  readonly excluded?: readonly string[];
  readonly unlisted?: readonly string[];
  /** By folder, the languages of a site's translations. */
  readonly languages?: ReadonlyMap<string, string>;
  readonly snippets?: Web["snippets"];
  /** The path in the other tool's site of a document, named from the root. */
  addressOf?(name: string): string;
  /** From a path in the other tool's site, to another or to a URL. */
  readonly redirects?: readonly (readonly [from: string, to: string])[];
}

/** A line of the menu. Its `path` is that of a document or a folder. */
export interface BookEntry {
  readonly title?: string;
  readonly path?: string;
  readonly url?: string;
  readonly collapsed?: boolean;
  readonly children: readonly BookEntry[];
}

export function isWebAddress(link: string): boolean {
  return /^https?:\/\/\S/i.test(link);
}

export function htmlName(name: string): string {
  return name.replace(/\.[^./]*$/, ".html").replace(/(^|\/)readme\.html$/i, "$1index.html");
}

/** The book's editing address as a `Repository` for the web in `folder`. */
export function repositoryOf({ editing }: Book, folder: string): string | undefined {
  const [, repository, branch, below] = /^(https:\S+?)\/(?:edit|blob)\/([^/]+)\/?(.*)$/.exec(editing?.url ?? "") ?? [];
  if (!editing || !repository) return undefined;
  const way = `/${below}/${encodeURI(nameIn(editing.folder, folder))}`.replace(/\/+/g, "/");
  return `${repository}/tree/${branch}${new URL(way, "file:").pathname.replace(/\/$/, "")}`;
}
