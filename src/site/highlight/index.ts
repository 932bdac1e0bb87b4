// Colours code with TextMate grammars, shiki's and our own, as classes that serve both colour schemes.
import { findShikiLanguage } from "../../languages/shiki-list.ts";
import { remember } from "../../model/collections.ts";
import { flatTokeniser } from "./flat.ts";
import { ownGrammars } from "./grammars/index.ts";
import { skippingLongLines } from "./long-lines.ts";
import { RunBuilder, type Runs, type Tokeniser } from "./runs.ts";
import { inPythonSession, standIns } from "./stand-ins.ts";

export { type Runs, tokenClasses } from "./runs.ts";

const tokenisers = new Map<string, Promise<Tokeniser | undefined>>();

async function loadTokeniser(name: string): Promise<Tokeniser | undefined> {
  const language = standIns.get(name) ?? name;
  if (language === "text") return undefined;
  if (language === "pycon") return loadTokeniser("python").then((python) => python && inPythonSession(python));
  const own = ownGrammars.get(language);
  if (own) return flatTokeniser(own);
  return (await import("./stock.ts")).stockTokeniser(language);
}

/** Our own grammars are many times quicker than shiki's. */
export function isQuick(language: string): boolean {
  return language === "text" || ownGrammars.has(language);
}

/** Whether there is a grammar for a language id. Plain `text` counts as known. */
export async function isKnownLanguage(language: string): Promise<boolean> {
  if (isQuick(language) || standIns.has(language)) return true;
  return (await findShikiLanguage(language)) !== undefined;
}

/** Depends on its arguments alone, so it can be cached and run on any thread. An unknown language is plain. */
export async function highlight(text: string, language: string): Promise<Runs> {
  const tokenise = await remember(tokenisers, language, () => loadTokeniser(language));
  const runs = new RunBuilder(text);
  if (tokenise) skippingLongLines(tokenise)(text, (start, end, tokenClass) => runs.add(start, end, tokenClass));
  return runs.finish();
}
