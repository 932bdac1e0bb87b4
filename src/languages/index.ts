// The languages that we know by name or extension. Any other that shiki knows is still highlighted, and read by its grammar.
import { cFamily } from "./known/c.ts";
import { compiledLanguages } from "./known/compiled.ts";
import { dataLanguages } from "./known/data.ts";
import { functionalLanguages } from "./known/functional.ts";
import { informLanguages } from "./known/inform.ts";
import { scriptingLanguages } from "./known/scripting.ts";
import type { Language, Parser } from "./language.ts";

export type { Language };

/** Where two share an extension, it means the first. */
const languages: readonly Language[] = [
  ...cFamily,
  ...compiledLanguages,
  ...scriptingLanguages,
  ...functionalLanguages,
  ...informLanguages,
  ...dataLanguages,
];

const byName = new Map<string, Language>();
for (const language of languages.toReversed()) for (const name of language.extensions) byName.set(name, language);
for (const language of languages)
  for (const name of [language.id, ...(language.aliases ?? [])]) byName.set(name, language);

/** Finds a language by name, alias or extension, in any letter case and spacing. */
export function findLanguage(name: string | undefined): Language | undefined {
  if (name === undefined) return undefined;
  const known = byName.get(name);
  if (known) return known;
  const language = byName.get(name.toLowerCase().replaceAll(" ", ""));
  // A web's own spelling is asked for again with each of its chunks.
  if (language) byName.set(name, language);
  return language;
}

/** The id for a name that we know, and any other name in lower case. */
export function languageId(name: string | undefined): string {
  return findLanguage(name)?.id ?? name?.toLowerCase() ?? "text";
}

/** What we know of a language, which may be no more than its name. */
export function languageNamed(name: string | undefined): Language {
  return findLanguage(name ?? "text") ?? { id: languageId(name), extensions: [] };
}

/** The language that a file's name implies: by its extension, or as a whole for `Makefile` and its like. */
export function languageOfFile(path: string): Language | undefined {
  const name = path.slice(path.lastIndexOf("/") + 1).toLowerCase();
  const dot = name.lastIndexOf(".");
  if (dot < 0) return languages.find(({ fileNames }) => fileNames?.includes(name));
  return languages.find(({ id, extensions }) => id !== "consoletext" && extensions.includes(name.slice(dot + 1)));
}

export function parserOf(language: string): Parser | undefined {
  return findLanguage(language)?.parser;
}

export function isCLike(language: string): boolean {
  return cFamily.some(({ id }) => id === language);
}
