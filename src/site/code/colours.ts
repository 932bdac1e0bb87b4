// Highlights each text once, however many pages and builds show it, and on other threads where that pays.
import { Cache, type Store } from "../../cache/index.ts";
import { remember } from "../../model/collections.ts";
import type { Pool } from "../../workers/pool.ts";
import { highlight, isQuick, type Runs } from "../highlight/index.ts";
import { askWorkers, type CodeToHighlight, shareAmongWorkers } from "../highlight/worker.ts";

/** By language, and then by text. */
type Known = Map<string, Map<string, Runs>>;

/** Past so many texts in a language, the cache starts afresh, and so forgets those that are no longer shown. */
const mostKept = 50_000;

export class Colours {
  readonly #cache: Cache;
  /** Our own grammars are quicker than a cache. */
  readonly #ofQuickLanguages: Known = new Map();
  readonly #ofSlowLanguages: Known = new Map();
  readonly #unsaved = new Set<string>();
  readonly #isOff: boolean;
  #pool: Pool | undefined;

  constructor(store?: Store, isOff = false) {
    this.#isOff = isOff;
    this.#cache = new Cache(store);
  }

  async of(text: string, language: string): Promise<Runs> {
    if (this.#isOff) return highlight(text, "text");
    const known = this.#knownIn(language);
    let runs = known.get(text);
    if (runs) return runs;
    if (!isQuick(language)) {
      this.#unsaved.add(language);
      runs = this.#pool && (await askWorkers(this.#pool, { text, language }));
    }
    runs ??= await highlight(text, language);
    known.set(text, runs);
    return runs;
  }

  /** Sets workers going on what is likely to be asked for, in this order. */
  expect(codes: readonly CodeToHighlight[], pool: Pool): void {
    const wanted = codes.filter(({ text, language }) => !this.#knownIn(language).has(text));
    if (shareAmongWorkers(pool, wanted)) this.#pool = pool;
  }

  save(): void {
    for (const language of this.#unsaved) this.#cache.keep(`colours ${language}`, {}, this.#knownIn(language));
    this.#unsaved.clear();
  }

  #knownIn(language: string): Map<string, Runs> {
    if (isQuick(language)) return remember(this.#ofQuickLanguages, language, () => new Map());
    return remember(this.#ofSlowLanguages, language, () => {
      const kept = this.#cache.find<Map<string, Runs>>(`colours ${language}`, {});
      // A live site never saves, but its store holds this very map.
      return kept && kept.size <= mostKept ? kept : this.#cache.keep(`colours ${language}`, {}, new Map());
    });
  }
}
