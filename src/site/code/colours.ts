// Highlights each text once, however many pages show it.
import { remember } from "../../model/collections.ts";
import { highlight, isQuick, type Runs } from "../highlight/index.ts";
import type { Code, Threads } from "../highlight/threads.ts";

/** So much slow code has been asked for that the pages are evidently not coming from the cache. */
const enoughToHurry = 10_000;

export class Colours {
  readonly #known = new Map<string, Map<string, Runs>>();
  #expected: (() => Code[]) | undefined;
  #slowCharacters = 0;
  #threads: Threads | undefined;

  async of(text: string, language: string): Promise<Runs> {
    for (const [code, runs] of this.#threads?.collect() ?? []) this.#inLanguage(code.language).set(code.text, runs);
    const known = this.#inLanguage(language);
    let runs = known.get(text);
    if (runs) return runs;
    if (!isQuick(language)) this.#slowCharacters += text.length;
    if (this.#expected && this.#slowCharacters > enoughToHurry) await this.#hurry(this.#expected());
    runs = await highlight(text, language);
    known.set(text, runs);
    return runs;
  }

  /** Does `work`, which may ask for all of `codes` in order. If that proves slow, other threads help. */
  async expecting<Result>(codes: () => Code[], work: () => Promise<Result>): Promise<Result> {
    this.#expected = codes;
    try {
      return await work();
    } finally {
      this.#threads?.stop();
      this.#threads = undefined;
      this.#expected = undefined;
    }
  }

  async #hurry(codes: readonly Code[]): Promise<void> {
    this.#expected = undefined;
    const { startThreads } = await import("../highlight/threads.ts");
    const slow = codes.filter(({ text, language }) => !isQuick(language) && !this.#inLanguage(language).has(text));
    this.#threads = startThreads(slow);
  }

  #inLanguage(language: string): Map<string, Runs> {
    return remember(this.#known, language, () => new Map());
  }
}
