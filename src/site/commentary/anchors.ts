// The ids that a page's prose gives: to its headings, and wherever its author asks for one.
import Slugger, { slug } from "github-slugger";

/** As on GitHub, the prefix keeps an author's id apart from ours and the theme's. */
const prefixed = (name: string): string => `user-content-${slug(name, true)}`;

/** The ids of paragraphs start with `SP`, and all our others have a colon. */
const idFor = (name: string): string => (/^SP\d|[:\s]/.test(name) ? prefixed(name) : name);

/** What is left of an id whichever tool made it from a heading: they differ over punctuation and accents. */
const essence = (id: string): string =>
  id
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

export class Anchors {
  readonly #slugger = new Slugger();
  /** From each name that a link may use to its id. */
  readonly #ids = new Map<string, string>();
  readonly #written = new Set<string>();

  /** Notes a `{#name}`, before any heading can take it. */
  reserve(name: string): void {
    this.#ids.set(name, idFor(name));
    this.#slugger.occurrences[idFor(name)] ??= 0;
  }

  /** Notes an `id` or a `name` in raw HTML. */
  reserveRaw(name: string): void {
    this.alias(name, prefixed(name));
  }

  /** Notes another name for an id that the page writes for itself. */
  alias(name: string, id: string): void {
    if (!this.#ids.has(name)) this.#ids.set(name, id);
  }

  /** The id to write for a `{#name}`. Gives nothing for a repeat. */
  take(name: string): string | undefined {
    return this.#once(idFor(name));
  }

  takeRaw(name: string): string | undefined {
    return this.#once(prefixed(name));
  }

  /** GitHub's id for a heading, made unique, unless the heading names its own. */
  heading(text: string, name: string | undefined): string {
    const named = name === undefined ? undefined : this.take(name);
    if (named) return named;
    const id = this.#slugger.slug(slug(text) ? text : "heading");
    this.alias(id, id);
    return id;
  }

  find(name: string): string | undefined {
    return (
      this.#ids.get(name) ?? this.#ids.get(name.toLowerCase()) ?? this.#ids.get(name.replace(/^user-content-/, ""))
    );
  }

  /** The only id that another tool might have spelt this way. */
  findAlike(name: string): string | undefined {
    const wanted = essence(name);
    const [only, another] = [...this.#ids].filter(([known]) => essence(known) === wanted);
    return wanted && !another ? only?.[1] : undefined;
  }

  #once(id: string): string | undefined {
    if (this.#written.has(id)) return undefined;
    this.#written.add(id);
    return id;
  }
}
