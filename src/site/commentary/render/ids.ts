// The ids of a page's headings and hand-written anchors, and the levels of its headings.
import Slugger, { slug } from "github-slugger";

const topLevel = 2;
const lowestLevel = 6;

/** As on GitHub, the prefix keeps an author's id apart from ours and the theme's. */
const anchorId = (name: string): string => `user-content-${slug(name, true)}`;

export class Ids {
  readonly #slugger = new Slugger();
  readonly #promised = new Set<string>();
  readonly #written = new Set<string>();
  /** The levels, as the author wrote them, of the headings that the current text is under. */
  #outline: number[] = [];

  /** Slugs are in lower case and have no colon, so none is the id of a paragraph or a footnote. */
  heading(text: string): string {
    return this.#slugger.slug(slug(text) ? text : "heading");
  }

  /** Notes a heading that the page writes for itself. */
  passHeading(depth: number): void {
    this.#outline = Array.from({ length: depth + 1 }, (_, above) => topLevel + above);
  }

  /** The level at which to show a heading: below the page's title, and with none skipped. */
  level(written: number): number {
    this.#outline = [...this.#outline.filter((above) => above < written), written];
    return Math.min(topLevel + this.#outline.length - 1, lowestLevel);
  }

  /** Notes an `id` or `name` in raw HTML, before any link to it is rendered. */
  promiseAnchor(name: string): void {
    this.#promised.add(anchorId(name));
  }

  findAnchor(name: string): string | undefined {
    return this.#promised.has(anchorId(name)) ? anchorId(name) : undefined;
  }

  /** Gives nothing for a repeat. */
  takeAnchor(name: string): string | undefined {
    const id = anchorId(name);
    if (this.#written.has(id)) return undefined;
    this.#written.add(id);
    return id;
  }
}
