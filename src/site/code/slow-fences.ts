// A glance at Markdown for code that shiki will have to highlight.
import { languageId } from "../../languages/index.ts";
import { isQuick } from "../highlight/index.ts";

/** The language of each fence that names one which our own grammars lack. */
export function slowFencesIn(text: string): string[] {
  if (!text.includes("```")) return [];
  const languages = Array.from(text.matchAll(/``` ?\{?\.?(\w+)/g), ([, name]) => languageId(name));
  return languages.filter((language) => !isQuick(language));
}
