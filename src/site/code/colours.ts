// Highlights each text once, however many pages show it.
import type { Store } from "../../cache/index.ts";
import { remember } from "../../model/collections.ts";
import type { Pool } from "../../workers/pool.ts";
import { highlight, isQuick, type Runs } from "../highlight/index.ts";

export interface Code {
  readonly text: string;
  readonly language: string;
}

/** So much slow code has been asked for that the pages are evidently not coming from the cache. */
const enoughToHurry = 10_000;
/** A worker takes about as long to load its grammars as to highlight this many characters. */
const leastShare = 150_000;

const keyOf = ({ text, language }: Code): string => `colours ${language} ${text}`;

export class Colours {
  readonly #known = new Map<string, Map<string, Runs>>();
  #pool: Pool | undefined;
  #expected: (() => Code[]) | undefined;
  #slowCharacters = 0;

  async of(text: string, language: string): Promise<Runs> {
    const known = remember(this.#known, language, () => new Map());
    const runs = known.get(text) ?? this.#fromWorkers({ text, language }) ?? (await highlight(text, language));
    known.set(text, runs);
    return runs;
  }

  /** Does `work`, which may ask for all of `codes` in order. If that proves slow, workers start from the other end. */
  async expecting<Result>(pool: Pool, codes: () => Code[], work: () => Promise<Result>): Promise<Result> {
    this.#pool = pool;
    this.#expected = codes;
    try {
      return await work();
    } finally {
      pool.stop();
      this.#expected = undefined;
    }
  }

  #fromWorkers(code: Code): Runs | undefined {
    if (isQuick(code.language) || !this.#pool) return undefined;
    this.#slowCharacters += code.text.length;
    if (this.#expected && this.#slowCharacters > enoughToHurry) {
      share(
        this.#pool,
        this.#expected().filter(({ language }) => !isQuick(language)),
      );
      this.#expected = undefined;
    }
    return this.#pool.get(keyOf(code));
  }
}

function share(pool: Pool, codes: readonly Code[]): void {
  const size = codes.reduce((sum, { text }) => sum + text.length, 0);
  const count = Math.min(pool.room, Math.floor(size / leastShare) - 1);
  for (let worker = 0; worker < count; worker++) {
    pool.start("highlight", codes.filter((_, index) => index % count === worker).reverse());
  }
}

/** Runs in a worker. */
export async function highlightAhead(codes: readonly Code[], toBuild: Store): Promise<void> {
  for (const code of codes) toBuild.set(keyOf(code), await highlight(code.text, code.language));
}
