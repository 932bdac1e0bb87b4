// Preform, the notation for Inform's natural-language grammar.
import type { FlatGrammar, FlatRule } from "../flat.ts";
import { blockComment } from "./common.ts";

/** These cannot be mistaken for C, so InC has them too. */
export const preformRules: readonly FlatRule[] = [
  { name: "entity.name.type", match: String.raw`<(?<![\w)\]<]<)(?:<[a-z][\w:-]*>>|[a-z][a-z\d-]*>)` },
  { name: "keyword", match: "::=|==>" },
];

export const preform: FlatGrammar = {
  scopeName: "source.preform",
  patterns: [
    blockComment,
    ...preformRules,
    { name: "keyword", match: String.raw`(?<=> )internal\b` },
    { name: "constant", match: String.raw`\.{3,6}|\*\*\*|###` },
  ],
};
