// The theme's own words, in the language of a page. A phrase is looked up by its English.
import { remember } from "../model/collections.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { escapeText } from "./html.ts";

type Values = Readonly<Record<string, string | number>>;

export interface Words {
  /** Translates a phrase, and fills in each `{name}`. One without a translation stays in English. */
  t(phrase: string, values?: Values): string;
  /** The same as markup, for values that are markup. */
  tHtml(phrase: string, values?: Values): string;
  /** The phrases of the browser's scripts as JSON, or empty if there are none. */
  readonly scriptWords: string;
}

export interface WordsFile {
  /** Such as `pt-br`. */
  readonly language: string;
  readonly file: string;
  readonly text: string;
}

/** Later files win, phrase by phrase, and `pt-BR` takes from `pt` whatever `pt-br` lacks. */
export function wordsIn(files: readonly WordsFile[], diagnostics: Diagnostic[]): (language: string) => Words {
  const parsed = files.map((file) => ({ language: file.language, ...parse(file, diagnostics) }));
  const known = new Map<string, Words>();
  return (language) =>
    remember(known, language, () => {
      const parts = language.toLowerCase().split(/[-_]/, 8);
      const tags = parts.map((_, at) => parts.slice(0, at + 1).join("-"));
      const layers = tags.flatMap((tag) => parsed.filter((file) => file.language === tag));
      const pages = new Map(layers.flatMap((layer) => layer.pages));
      const scripts = layers.flatMap((layer) => layer.scripts);
      return {
        t: (phrase, values) => filled(pages.get(phrase) ?? phrase, values),
        tHtml: (phrase, values) => filled(escapeText(pages.get(phrase) ?? phrase), values),
        scriptWords: scripts.length > 0 ? JSON.stringify(Object.fromEntries(scripts)) : "",
      };
    });
}

/** Text, and the names of slots, by turns. */
const piecesOfPhrases = new Map<string, readonly string[]>();

export const english = wordsIn([], [])("en");

function filled(phrase: string, values: Values | undefined): string {
  if (!values) return phrase;
  const pieces = remember(piecesOfPhrases, phrase, () => phrase.split(/\{(\w+)\}/));
  let text = pieces[0] as string;
  for (let at = 1; at < pieces.length; at += 2) {
    const name = pieces[at] as string;
    text += String(values[name] ?? `{${name}}`) + pieces[at + 1];
  }
  return text;
}

function parse({ file, text }: WordsFile, diagnostics: Diagnostic[]): Record<"pages" | "scripts", [string, string][]> {
  try {
    const { pages, scripts } = JSON.parse(text);
    if (!pages && !scripts) throw new Error('it has neither "pages" nor "scripts"');
    return { pages: phrasesIn(pages), scripts: phrasesIn(scripts) };
  } catch (failure) {
    const { message } = failure as Error;
    const offset = /at position (\d+)/.exec(message)?.[1];
    const line = offset === undefined ? undefined : text.slice(0, Number(offset)).split("\n").length;
    const hint = 'write it as { "pages": { "Next": "Suivant" }, "scripts": { "Copied": "Copié" } }';
    diagnostics.push(error(`these words can't be used: ${message}`, { file, line }, hint));
    return { pages: [], scripts: [] };
  }
}

function phrasesIn(table: unknown): [string, string][] {
  return Object.entries(table ?? {}).map(([english, translation]) => {
    if (typeof translation !== "string") throw new Error(`the translation of "${english}" is not text`);
    return [english, translation];
  });
}
