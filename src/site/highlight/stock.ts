// Highlights with one of shiki's grammars. Few builds of C need this, so it is loaded on demand.
import { loadGrammarSource } from "../../languages/shiki.ts";
import type { Tokeniser } from "./runs.ts";
import { textMateTokeniser } from "./textmate.ts";

export { findShikiLanguage as findStockLanguage } from "../../languages/shiki.ts";

export async function stockTokeniser({ id }: { id: string }): Promise<Tokeniser | undefined> {
  const source = await loadGrammarSource(id);
  return source && textMateTokeniser(source);
}
