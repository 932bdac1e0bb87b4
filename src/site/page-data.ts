// What templates and the browser script are given. Themes rely on it: add to it, but change nothing.
// A field whose name ends in `html` or `Html` is safe markup; every other string is text. Addresses are relative.

export interface Link {
  readonly text: string;
  /** Absent for a heading, or for a place that has no page in this site. */
  readonly href?: string;
  readonly current?: boolean;
}

/** A line of the sidebar. */
export interface MenuLink extends Link {
  readonly children?: readonly MenuLink[];
  readonly open?: boolean;
  /** A group of a large web whose pages are not listed here. It leads to the first of them. */
  readonly abridged?: boolean;
}

export interface ChapterData {
  /** Empty when the web has no chapters. */
  readonly title: string;
  readonly sections: readonly Link[];
}

export interface WebData {
  readonly title: string;
  readonly href: string;
  /** With keys in lower case. */
  readonly metadata: Readonly<Record<string, string>>;
  /** In a large web, only those near this page. */
  readonly chapters: readonly ChapterData[];
  /** Every chapter, and to any depth. */
  readonly menu: readonly MenuLink[];
  /** The contents page, when a landing page has taken its place at `href`. */
  readonly contents?: Link;
  /** The indexes that have entries. */
  readonly indexes: readonly Link[];
  /** The tangled views. */
  readonly targets: readonly Link[];
  /** The same by folder. */
  readonly targetTree: readonly MenuLink[];
  readonly logo?: string;
  readonly stylesheet?: string;
}

/** What every page has. */
export interface Frame {
  readonly title: string;
  readonly description: string;
  /** The language of the prose, such as `en`. */
  readonly lang: string;
  /** The way to the top of the site: empty, or ending in a slash. */
  readonly root: string;
  /** The way to the theme's assets, ending in a slash. */
  readonly assets: string;
  readonly siteTitle: string;
  readonly canonical?: string;
  readonly web: WebData;
  /** A colony's menu. */
  readonly navigation: readonly Link[];
  readonly breadcrumbs: readonly Link[];
  readonly previous?: Link;
  readonly next?: Link;
  readonly editUrl?: string;
  /** KaTeX's stylesheet, when the page has maths. */
  readonly mathsStylesheet?: string;
  /** The script that hands over the search data. */
  readonly searchData: string;
}

export interface SectionPage extends Frame {
  readonly kind: "section";
  readonly hero?: HeroData;
  readonly purposeHtml?: string;
  readonly numbersVisible: boolean;
  readonly outline: readonly (Link & { readonly depth: number })[];
  readonly paragraphs: readonly ParagraphData[];
  /** Which chunk uses which, when the section has named chunks. */
  readonly mapHtml?: string;
}

export interface HeroData {
  readonly nameHtml?: string;
  readonly textHtml?: string;
  readonly taglineHtml?: string;
  readonly image?: string;
  readonly actions: readonly Link[];
  readonly features: readonly { readonly titleHtml: string; readonly detailsHtml?: string; readonly href?: string }[];
}

export interface ParagraphData {
  /** Such as `SP3_1`. */
  readonly id: string;
  /** Such as `3.1`. */
  readonly number: string;
  readonly heading?: { readonly id: string; readonly html: string; readonly depth: number };
  readonly tags: readonly Link[];
  readonly commentaryHtml: string;
  /** The `@d` and `@e` lines, as the inside of a `<code>` element. */
  readonly constantsHtml?: string;
  readonly chunk?: ChunkData;
  /** Where a step of a growing program ends: each file as it stands there. */
  readonly programSoFar?: readonly Link[];
  /** What the chunk printed. */
  readonly outputHtml?: string;
  /** The chunk asks to be run, and was not. */
  readonly notRun: boolean;
  /** The identifiers defined here, each with the paragraphs that mention it. */
  readonly identifiers: readonly { readonly name: string; readonly usedIn: readonly Link[] }[];
}

export interface ChunkData {
  /** Absent for a nameless chunk. Holds no link. */
  readonly nameHtml?: string;
  /** The paragraph in which the name is first defined. Its text is the number. */
  readonly definition: Link;
  /** The title of that paragraph's section, if it is in another file. */
  readonly definedIn?: string;
  readonly isContinuation: boolean;
  /** Such as `webwide`, `tangled early` and `tangled to Makefile`. */
  readonly notes: readonly string[];
  readonly language: string;
  /**
   * The inside of a `<code>` element, with its line breaks. Tokens are `<span>`s with a one-letter class, uses are
   * `<a class="chunk-use" href>` holding the name and `<small>§3.1</small>`, identifiers are `<a>`s classed as tokens,
   * and a line's label is an empty `<span class="line-label" id data-label>` at its start.
   */
  readonly codeHtml: string;
  /** Texts are like `§3.1`, or `Parsing §3.1` for another section. */
  readonly usedIn: readonly Link[];
  /** Every later piece for the first one; just the next for a continuation. */
  readonly continuedIn: readonly Link[];
  /** Its place in the tangled view of each target that it ends up in. */
  readonly tangledIn: readonly Link[];
  /** For a `:=`. `codeHtml` is then the whole new version, unless that is left to the page of the step. */
  readonly revision?: {
    /**
     * Like `codeHtml`, with an element for each line, of the class `line-added`, `line-removed`, `line-kept` or
     * `line-skipped`.
     */
    readonly changeHtml: string;
    readonly showsWhole: boolean;
    /** The path of the file that it lands in, unless that is its name. */
    readonly file?: string;
  };
  /** The versions before and after this one, for a chunk that has several. */
  readonly revises?: readonly Link[];
  readonly revisedIn?: readonly Link[];
}

export interface ContentsPage extends Frame {
  readonly kind: "contents";
  readonly purposeHtml?: string;
  readonly chapters: readonly {
    readonly title: string;
    /** The chapter's own page, if it has one. */
    readonly href?: string;
    readonly purposeHtml?: string;
    readonly sections: readonly (Link & { readonly purposeHtml?: string; readonly depth: number })[];
  }[];
}

/** The index of chunks, of identifiers or of tags. */
export interface IndexPage extends Frame {
  readonly kind: "index";
  readonly groups: readonly {
    readonly id: string;
    /** An initial letter, or a tag. */
    readonly title: string;
    readonly entries: readonly (Link & {
      /** Set as code. */
      readonly code: boolean;
      /** Such as `function`, or the place of the definition. */
      readonly note: string;
      readonly usedIn: readonly Link[];
    })[];
  }[];
}

export interface TangledPage extends Frame {
  readonly kind: "tangled";
  readonly language: string;
  /** Of the whole file. */
  readonly lineCount: number;
  /** A long file has several pages. Empty for a short one. */
  readonly parts: readonly Link[];
  /** Runs of lines that came from one paragraph. */
  readonly runs: readonly {
    /** Such as `L120`. */
    readonly id: string;
    readonly firstLine: number;
    readonly lineCount: number;
    readonly codeHtml: string;
    /** Absent for lines that the tangler adds. */
    readonly origin?: Link;
    readonly chunkName?: string;
  }[];
}

/** Served at any depth, so its addresses are absolute. When the site's address is unknown, they start with `/`. */
export interface NotFoundPage extends Frame {
  readonly kind: "not-found";
  readonly siteUrlKnown: boolean;
}

export interface RedirectPage extends Frame {
  readonly kind: "redirect";
  readonly target: Required<Omit<Link, "current">>;
}

export type Page = RedirectPage | SectionPage | ContentsPage | IndexPage | TangledPage | NotFoundPage;

/**
 * Data comes in scripts, since `fetch` doesn't work from `file://`. Each is one call, `weaveData(value)`.
 * `Frame.searchData` hands over the addresses of the search shards, from the top of the site; each shard, a
 * `SearchPage[]`; and `_weave/chunks/PAGE.js`, beside `PAGE.html`, the `SharedChunks` of that page.
 */
export interface SearchPage {
  /** From the top of the site. */
  readonly href: string;
  readonly title: string;
  readonly web: string;
  /** It is a tangled view, whose title is the path of its file. */
  readonly isFile?: boolean;
  readonly paragraphs: readonly (readonly [
    number: string,
    heading: string,
    chunk: string,
    identifiers: string,
    prose: string,
    code: string,
  ])[];
}

/** The chunks of a page that other pages use or continue, and those that they use in turn, by paragraph id. */
export type SharedChunks = Readonly<
  Record<string, Pick<ChunkData, "nameHtml" | "codeHtml"> & { readonly next?: string }>
>;
