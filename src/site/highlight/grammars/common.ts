// Rules that several of our grammars share.
import type { FlatRule } from "../flat.ts";

/** Matches any of a list of words, given with white space between them. */
export function words(name: string, list: string): FlatRule {
  return { name, match: String.raw`\b(?:${list.trim().split(/\s+/).join("|")})\b` };
}

export const blockComment: FlatRule = { name: "comment", begin: String.raw`/\*`, end: String.raw`\*/` };
export const escapedString: FlatRule = { name: "string", match: String.raw`"(?:[^"\\\n]|\\.)*"?` };
export const decimal: FlatRule = { name: "constant", match: String.raw`\b\d+(?:\.\d+)?\b` };
