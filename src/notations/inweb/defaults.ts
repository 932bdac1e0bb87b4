// The conventions and rules that Inweb's notations bring with them.
import type { Conventions } from "../../model/conventions.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import { quoteForRegExp } from "../../model/text.ts";

export const markdownConventions: Conventions = {
  commentary: "markdown",
  purpose: "italic",
  chunkDelimiters: false,
  paragraphNumbersVisible: false,
};

export const markdownCodeConventions: Conventions = {
  commentary: "markdown",
  purpose: "italic",
  styledChunkNames: true,
  chunkDelimiters: ["{{", "}}"],
  tagDelimiters: ['^"', '"'],
  metadataDelimiters: ["[[", "]]"],
  paragraphNumbersVisible: true,
};

export const classicConventions: Conventions = {
  ...markdownCodeConventions,
  purpose: "plain",
  chunkDelimiters: ["@<", "@>"],
};

export function rulesFor(conventions: Conventions): Rules {
  const [open] = conventions.chunkDelimiters || [];
  return {
    ...usualRules,
    abbreviations: conventions.abbreviations ?? "uses",
    languageFeatures: true,
    escape: open === undefined ? undefined : { pattern: escapable(open, conventions), replacement: "\\$&" },
  };
}

/** A backslash is an escape only before marks that pair up, with no other opening mark between them. */
function escapable(open: string, { chunkDelimiters }: Conventions): string {
  const [opening, closing] = [open, (chunkDelimiters || [])[1] ?? ""].map(quoteForRegExp);
  return `${opening}(?=(?:(?!${opening}).){0,2000}?${closing})`;
}
