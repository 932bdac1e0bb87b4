// Highlights with one of shiki's grammars. Few builds of C need this, so it is loaded on demand.
import { loadGrammarSource } from "../../languages/shiki.ts";
import type { Tokeniser } from "./runs.ts";
import { textMateTokeniser } from "./textmate.ts";

export async function stockTokeniser(language: string): Promise<Tokeniser | undefined> {
  const source = await loadGrammarSource(language);
  return source && textMateTokeniser(source);
}
