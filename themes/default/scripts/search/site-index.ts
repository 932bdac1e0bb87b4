// Indexes the site's paragraphs in the browser, a little at a time, and ranks them for a query.
import MiniSearch, { type SearchResult } from "minisearch";
import type { SearchPage } from "../../../../src/site/page-data.ts";
import { loadData } from "../common/data.ts";
import { type CodeMatch, type Name, Query } from "./closeness.ts";
import { type Code, lineAt, lowered } from "./code.ts";
import type { Result, Search, SearchSource } from "./contract.ts";
import { excerptOf, mark } from "./excerpt.ts";
import { indexTerms, partsOf, queryTerms, wordsIn } from "./terms.ts";

interface Entry {
  readonly id: number;
  readonly page: SearchPage;
  /** It is in the web that the reader is in. */
  readonly isNear: boolean;
  /** Empty in the entry for a page's title. */
  readonly number: string;
  readonly heading: string;
  readonly chunk: string;
  readonly identifiers: string;
  readonly prose: string;
  readonly code: Code;
}

interface Hit {
  readonly entry: Entry;
  readonly match?: SearchResult;
  readonly inCode?: CodeMatch;
}

const mostResults = 40;
const nearBoost = 2;
const titleBoost = 2;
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
      // A short word is the start of too many others, unless its script has no spaces.
      prefix: (term, index, terms) => term.length > (index === terms.length - 1 ? 1 : 3) || term > "\x7f",
      weights: { prefix: 0.1, fuzzy: 0.3 },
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
    const nearestFirst = this.#entries.toSorted((one, other) => Number(other.isNear) - Number(one.isNear));
    let pauseAt = performance.now() + timeSlice;
    for (const entry of nearestFirst) {
      this.#index.add(entry);
      if (performance.now() < pauseAt) continue;
      onProgress();
      await new Promise((resume) => setTimeout(resume));
      pauseAt = performance.now() + timeSlice;
    }
  }

  find(text: string): ReturnType<Search["find"]> {
    const query = new Query(text);
    const found = this.#hits(text, query).map((hit) => {
      const { entry, match, inCode } = hit;
      const weight = (entry.isNear ? nearBoost : 1) * (entry.number ? 1 : titleBoost);
      const nearness = Math.max(match ? closeness(entry, match, query) : 0, inCode?.closeness ?? 0);
      return { hit, closeness: nearness, score: ((match?.score ?? 0) + (inCode?.score ?? 0)) * weight };
    });
    const best = found
      .sort((one, other) => other.closeness - one.closeness || other.score - one.score)
      .slice(0, mostResults);
    return { results: best.map(({ hit }) => this.#result(hit, query)), total: found.length };
  }

  #list(page: SearchPage): void {
    const title = ["", page.title, "", page.isFile ? page.title.replace(/.*\//, "") : "", "", ""] as const;
    const isNear = folderOfWeb(new URL(page.href, this.#source.root)) === folderOfWeb(location);
    for (const [number, heading, chunk, identifiers, prose, text] of [title, ...page.paragraphs]) {
      const code = { text, lower: lowered(text) };
      this.#entries.push({ id: this.#entries.length, page, isNear, number, heading, chunk, identifiers, prose, code });
    }
  }

  /** Only when the words as typed find nothing do we try their parts, and then forgive a slip or two. */
  #hits(text: string, query: Query): Hit[] {
    const hits = new Map<Entry, Hit>();
    const add = (matches: readonly SearchResult[]): void => {
      for (const match of matches) {
        const entry = this.#entries[match.id] as Entry;
        hits.set(entry, { ...hits.get(entry), entry, match });
      }
    };
    for (const entry of this.#entries) {
      const inCode = query.findIn(entry.code, entry.prose);
      if (inCode) hits.set(entry, { entry, inCode });
    }
    add(this.#index.search(text));
    const parts = wordsIn(text).flatMap(partsOf).join(" ");
    for (const slips of [0, 1, 2]) {
      if (hits.size === 0) add(this.#index.search(parts, { fuzzy: (term) => term.length > 3 * slips && slips }));
    }
    return [...hits.values()];
  }

  #result({ entry, match, inCode }: Hit, query: Query): Result {
    const { page, number } = entry;
    // What was typed is marked, rather than the whole of each word that it starts.
    const typedPartOf = (term: string): string =>
      match?.queryTerms.find((typed) => typed.length > 2 && term.startsWith(typed)) ?? term;
    const terms = [...new Set([query.phrase, ...(match?.terms.map(typedPartOf) ?? query.words)])];
    const { text, isCode } = titleOf(entry, terms, query);
    const web = this.#hasSeveralWebs || !number ? page.web : "";
    const prose = number ? entry.prose : (page.paragraphs[0]?.[4] ?? "");
    // A name that is defined here is best explained by its prose.
    const showsCode = inCode && (!match || !prose);
    return {
      href: new URL(page.href + (number && `#SP${number.replaceAll(".", "_")}`), this.#source.root).href,
      place: [web, number && `${page.title} §${number}`, page.isFile && page.title].filter(Boolean).join(" / "),
      title: mark(text, terms),
      titleIsCode: isCode,
      excerpt: excerptOf(showsCode ? lineAt(entry.code, inCode.start) : prose, terms),
      excerptIsCode: Boolean(showsCode),
    };
  }
}

function folderOfWeb({ pathname }: URL | Location): string {
  const [page = ""] = pathname.split(/(?<=\/)_weave\//);
  return page.slice(0, page.lastIndexOf("/"));
}

function namesOf({ heading, chunk, identifiers }: Entry): Name[] {
  return [
    { text: heading, isCode: false },
    { text: chunk && `⟨${chunk}⟩`, isCode: false },
    ...identifiers.split(" ").map((text) => ({ text, isCode: true })),
  ].filter(({ text }) => text);
}

function closeness(entry: Entry, { match }: SearchResult, query: Query): number {
  const isInName = Object.values(match).some((fields) => fields.some((field) => field !== "prose"));
  const names = isInName ? namesOf(entry) : [];
  return names.reduce((most, name) => Math.max(most, query.closenessToName(name)), query.closenessToProse(entry.prose));
}

/** Whichever of the paragraph's names is closest to the query, or else matches most of it. */
function titleOf(entry: Entry, terms: readonly string[], query: Query): Name {
  let best = { text: "", isCode: false, score: -1 };
  for (const name of namesOf(entry)) {
    const matching = mark(name.text, terms).filter((_, index) => index % 2);
    const score = query.closenessToName(name) + matching.join("").length / 1000;
    if (score > best.score) best = { ...name, score };
  }
  return best;
}
