// How readers find their way round a web's pages.

/** A page, a link out of the site, or a heading over its children. */
export interface NavEntry {
  readonly title: string;
  /** The `page` of a section. */
  readonly page?: string;
  readonly url?: string;
  /** Absent means that the size of the web decides. */
  readonly collapsed?: boolean;
  /** Holds the pages that the author's list leaves out. The site gives it a title, in the reader's language. */
  readonly isRemainder?: boolean;
  readonly children: readonly NavEntry[];
}

/** Whatever is nested deeper stays at this depth, so that walking the entries needs little stack. */
export const deepestEntry = 40;

export interface Redirect {
  /** The path of an HTML file, from the web's folder in the site. */
  readonly from: string;
  /** A URL, or the `page` of a section. Absent means the web's home. */
  readonly to?: { readonly url: string } | { readonly page: string; readonly fragment?: string };
}

/** What a section's page is, beyond its text. */
export interface PageSettings {
  /** It is the web's `index.html`. */
  readonly isLanding?: boolean;
  /** It has no page, though its code is tangled. */
  readonly isDraft?: boolean;
  /** The name that its page has by default, which now redirects to it. */
  readonly formerPage?: string;
  /** The heading that opens it, as Markdown. Links may use its anchor, though the page shows its title instead. */
  readonly topHeading?: string;
  readonly description?: string;
  /** The language of its prose, where that is not the web's. */
  readonly pageLanguage?: string;
  readonly hero?: Hero;
}

/** The opening of a landing page, with the fields of VitePress's front matter. Texts are Markdown. */
export interface Hero {
  readonly name?: string;
  readonly text?: string;
  readonly tagline?: string;
  readonly image?: string;
  readonly actions: readonly { readonly text: string; readonly link: string }[];
  readonly features: readonly { readonly title: string; readonly details?: string; readonly link?: string }[];
}

/** Parents before their children. */
export function allEntries<Entry extends { readonly children: readonly Entry[] }>(entries: readonly Entry[]): Entry[] {
  return entries.flatMap((entry) => [entry, ...allEntries(entry.children)]);
}
