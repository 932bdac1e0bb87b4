// Highlights each text once, however many pages show it.
import { remember } from "../../model/collections.ts";
import { highlight, type Runs } from "../highlight/index.ts";

export class Colours {
  readonly #known = new Map<string, Map<string, Promise<Runs>>>();

  of(text: string, language: string): Promise<Runs> {
    const texts = remember(this.#known, language, () => new Map());
    return remember(texts, text, () => highlight(text, language));
  }
}
