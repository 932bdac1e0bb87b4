// The grammars that tell strings and comments from code. Each is loaded when it is first asked for.
import type { Grammar } from "./spans.ts";

const loaded = new Map<string, Grammar | undefined>();

class GrammarNotLoaded extends Error {
  readonly language: string;

  constructor(language: string) {
    super(`The grammar of ${language} was asked for outside withGrammars.`);
    this.language = language;
  }
}

/** Gives nothing for a language that has none. */
export function grammarOf(language: string): Grammar | undefined {
  if (!loaded.has(language)) throw new GrammarNotLoaded(language);
  return loaded.get(language);
}

/**
 * Loading is asynchronous, and few webs need a grammar. So `work` stays synchronous: when it meets the need for one it
 * is abandoned, and started again once that has loaded. To repeat it must do no harm.
 */
export async function withGrammars<Result>(work: () => Result | Promise<Result>): Promise<Result> {
  for (;;) {
    try {
      return await work();
    } catch (fault) {
      if (!(fault instanceof GrammarNotLoaded)) throw fault;
      const { loadLiteralGrammar } = await import("./scopes.ts");
      loaded.set(fault.language, await loadLiteralGrammar(fault.language));
    }
  }
}
