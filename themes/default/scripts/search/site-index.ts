// Indexes the site's paragraphs in the browser, a little at a time, and ranks them for a query.
import MiniSearch, { type SearchResult } from "minisearch";
import type { SearchPage } from "../../../../src/site/page-data.ts";
import { loadData } from "../shared/data.ts";
import type { Result, Search, SearchSource } from "./contract.ts";
import { excerptOf, mark } from "./excerpt.ts";
import { fold, indexTerms, partsOf, queryTerms, wordsIn } from "./terms.ts";

interface Entry {
  readonly id: number;
  readonly page: SearchPage;
  /** Empty in the entry for a page's title. */
  readonly number: string;
  readonly heading: string;
  readonly chunk: string;
  readonly identifiers: string;
  readonly prose: string;
}

const mostResults = 40;
/** Milliseconds of indexing between chances for the browser to answer the reader. */
const timeSlice = 25;

export class SiteIndex implements Search {
  readonly #source: SearchSource;
  readonly #entries: Entry[] = [];
  readonly #index = new MiniSearch<Entry>({
    fields: ["heading", "chunk", "identifiers", "prose"],
    tokenize: wordsIn,
    processTerm: indexTerms,
    searchOptions: {
      processTerm: queryTerms,
      combineWith: "AND",
      prefix: true,
      boost: { heading: 4, chunk: 3, identifiers: 3 },
    },
  });
  #hasSeveralWebs = false;

  constructor(source: SearchSource) {
    this.#source = source;
  }

  async load(onProgress: () => void): Promise<void> {
    const addresses = await loadData<string[]>(this.#source.list);
    const shards = await Promise.all(addresses.map((path) => loadData<SearchPage[]>(new URL(path, this.#source.root))));
    this.#hasSeveralWebs = shards.length > 1;
    for (const page of shards.flat()) this.#list(page);
    let pauseAt = performance.now() + timeSlice;
    for (const entry of this.#entries) {
      this.#index.add(entry);
      if (performance.now() < pauseAt) continue;
      onProgress();
      await new Promise((resume) => setTimeout(resume));
      pauseAt = performance.now() + timeSlice;
    }
  }

  find(query: string): ReturnType<Search["find"]> {
    const wanted = fold(query.trim().replace(/\(\)$/, ""));
    const found = this.#matches(query).flatMap((match) => {
      const entry = this.#entries[match.id];
      return entry ? [{ entry, match, exactness: exactness(entry, match, wanted) }] : [];
    });
    // The sort is stable, so equally exact matches stay in order of relevance.
    const best = found.sort((one, other) => other.exactness - one.exactness).slice(0, mostResults);
    return { results: best.map(({ entry, match }) => this.#result(entry, match.terms, wanted)), total: found.length };
  }

  #list(page: SearchPage): void {
    const title = ["", page.title, "", "", ""] as const;
    for (const [number, heading, chunk, identifiers, prose] of [title, ...page.paragraphs]) {
      this.#entries.push({ id: this.#entries.length, page, number, heading, chunk, identifiers, prose });
    }
  }

  /** Only when the words as typed find nothing do we try their parts, and forgive a slip. */
  #matches(query: string): SearchResult[] {
    const asTyped = this.#index.search(query);
    if (asTyped.length > 0) return asTyped;
    return this.#index.search(wordsIn(query).flatMap(partsOf).join(" "), { fuzzy: (term) => term.length > 3 && 0.25 });
  }

  #result(entry: Entry, terms: readonly string[], wanted: string): Result {
    const { page, number } = entry;
    const { text, isCode } = titleOf(entry, terms, wanted);
    const web = this.#hasSeveralWebs || !number ? page.web : "";
    return {
      href: new URL(page.href + (number && `#SP${number.replaceAll(".", "_")}`), this.#source.root).href,
      place: [web, number && `${page.title} §${number}`].filter(Boolean).join(" / "),
      title: mark(text, terms),
      titleIsCode: isCode,
      excerpt: excerptOf(number ? entry.prose : (page.paragraphs[0]?.[4] ?? ""), terms),
    };
  }
}

/** What has the very name that was typed comes before anything that only mentions it. */
function exactness({ heading, chunk, identifiers }: Entry, { match }: SearchResult, wanted: string): number {
  if (match[wanted]?.includes("identifiers") && wordsIn(fold(identifiers)).includes(wanted)) return 2;
  return Number([heading, chunk].some((name) => name.length === wanted.length && fold(name) === wanted));
}

/** Whichever of the paragraph's names matches most of the query. */
function titleOf(entry: Entry, terms: readonly string[], wanted: string): { text: string; isCode: boolean } {
  const names = [
    { text: entry.heading, isCode: false },
    { text: entry.chunk && `⟨${entry.chunk}⟩`, isCode: false },
    ...wordsIn(entry.identifiers).map((text) => ({ text, isCode: true })),
  ];
  let best = { text: "", isCode: false, score: -1 };
  for (const name of names.filter(({ text }) => text)) {
    const matching = mark(name.text, terms).filter((_, index) => index % 2);
    const score = fold(name.text) === wanted ? Number.POSITIVE_INFINITY : matching.join("").length;
    if (score > best.score && (score > 0 || !name.isCode)) best = { ...name, score };
  }
  return best;
}
