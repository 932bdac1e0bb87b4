// The conventions and rules that Inweb's notations bring with them.
import type { Conventions } from "../../model/conventions.ts";
import { type Rules, usualRules } from "../../model/rules.ts";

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
  return { ...usualRules, abbreviations: conventions.abbreviations ?? "uses", languageFeatures: true };
}
