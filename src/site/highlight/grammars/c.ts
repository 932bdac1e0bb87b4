// C, and Inweb's InC. Chunks are fragments, which these rules take in their stride since they know no context.
import type { FlatGrammar, FlatRule } from "../flat.ts";
import { blockComment, escapedString, words } from "./common.ts";
import { preformRules } from "./preform.ts";

const rules: readonly FlatRule[] = [
  blockComment,
  { name: "comment", match: "//.*" },
  escapedString,
  { name: "string", match: String.raw`\b(?:[ILUu]|u8)(?=["'])|'(?:[^'\\\n]|\\.\w*)'` },
  { name: "string", match: String.raw`(?<=include|include )<[\w./+-]+>` },
  { name: "keyword.control.directive", match: String.raw`^[ \t]*#[ \t]*[a-z]+` },
  words(
    "keyword",
    `auto break case const continue default do else enum extern for goto if inline register restrict return sizeof
    static struct switch typedef union volatile while _Alignas _Alignof _Atomic _Generic _Noreturn _Static_assert`,
  ),
  words(
    "storage.type.primitive",
    String.raw`bool char double float int long short signed unsigned void _Bool FILE va_list [a-z][a-z\d]*_t`,
  ),
  words("constant", String.raw`NULL TRUE FALSE true false \d[\w.]*`),
];

export const c: FlatGrammar = {
  scopeName: "source.c",
  patterns: [...rules, { name: "entity.name.function", match: String.raw`\b[A-Za-z_]\w*(?= ?\()` }],
};

export const inC: FlatGrammar = {
  scopeName: "source.inc",
  patterns: [
    ...preformRules,
    ...rules,
    { name: "entity.name.function", match: String.raw`\b[A-Za-z_]\w*(?:(?:::\w+)+|(?=\())` },
  ],
};
