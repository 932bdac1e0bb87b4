// What definitions look like in the languages that are scanned rather than parsed.
// In these patterns NAME stands for an identifier.
import type { IdentifierKind } from "./identifier.ts";

export interface Syntax {
  readonly languages: readonly string[];
  /** Comments and strings, in which nothing links. */
  readonly opaque: readonly RegExp[];
  /** `a::b` is one name if it is defined as one. */
  readonly qualified?: boolean;
  /** Tried in turn at the start of each top-level line. */
  readonly definitions: readonly (readonly [IdentifierKind, RegExp])[];
  /** A list of definitions: what captures its body at the start of a top-level line, and a member in that body. */
  readonly lists?: readonly (readonly [IdentifierKind, body: RegExp, member: RegExp])[];
  /** Opens a block whose contents are top-level too. */
  readonly container?: RegExp;
  /** Contexts in which a word is some other thing of that name, such as a field or a key. */
  readonly unrelated: readonly RegExp[];
  /** Contexts that declare a local name, which hides the web's own for the rest of that top-level item. */
  readonly locals: readonly RegExp[];
}

const lineComment = /\/\/.*/;
const blockComment = /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))/;
const doubleQuoted = /"(?:[^"\\\n]|\\[\s\S])*"?/;
const longDoubleQuoted = /"(?:[^"\\]|\\[\s\S])*"?/;
const singleQuoted = /'(?:[^'\\\n]|\\[\s\S])*'?/;
const character = /'(?:[^'\\\n]|\\.[^'\n]{0,8})'/;
const member = /(?<=(?<!\.)\.\s{0,40})NAME/;

const cFamily: Syntax = {
  languages: ["c", "inc", "cpp"],
  opaque: [
    lineComment,
    blockComment,
    /\bR"(?<fence>[^(\s"]{0,16})\([\s\S]*?(?:\)\k<fence>"|$(?![\s\S]))/,
    doubleQuoted,
    character,
    /#\s?include\s*<.*/,
    // Preform grammar is made of English words.
    /^<[\w-]+> ::=.*(?:\n.+)*/,
  ],
  qualified: true,
  definitions: [
    ["constant", /#\s*define\s+NAME/],
    [
      "type",
      /(?:typedef\s+)?(?:struct|union|class|enum(?:\s+class)?)\s+NAME\s*(?:final\s*)?(?::[^:{;][^{;]{0,200})?\{/,
    ],
    ["type", /classdef\s+NAME/],
    ["type", /using\s+NAME\s*=/],
    ["type", /typedef\s[^;(){}]{1,200}\(\s*\*\s*NAME\s*\)/],
    ["type", /typedef\s[^;(){}]{0,200}[\s*]NAME\s*[;[]/],
    ["type", /\}\s*NAME\s*;/],
    [
      "function",
      /(?!(?:else|return|do|case|new)\b)\w[\w \t*&:<>,]{0,200}?[\s*&](?!(?:if|for|while|switch)\b)NAME\s*\((?:[^;{}()]|\([^;{}()]{0,200}\)){0,1000}\)[\w\s]{0,40}\{/,
    ],
    ["constant", /(?:static\s+|inline\s+)*const(?:expr)?\s[\w \t*&:<>]{1,100}[\s*&]NAME\s*(?:\[\w*\]\s*)*=/],
  ],
  lists: [["constant", /(?:typedef\s+)?enum\b(?!\s+class)[^{;(]{0,100}\{([^{}]*)/, /(?:^|,)\s*NAME/]],
  container: /(?:namespace|extern)\b[^;{(]{0,100}\{/,
  unrelated: [member, /(?<=->\s?|::|goto )NAME/, /(?<=^\s{0,80})NAME(?=:(?!:))/],
  locals: [
    /(?<=(?<!\b(?:return|else|case|do|new|sizeof|throw|struct|enum|union|const|define|ifdef|ifndef|if|elif|undef|typedef|public|static|extern))(?<=\w)(?: +[*&]*|[*&]+ +))NAME(?=\s*[=;,)[:])/,
    /(?<=\b(?:int|char|long|short|float|double|bool|unsigned|size_t)\s[^;(){}\n]{1,200},\s*\**)NAME(?=\s*[=;,[])/,
    /(?<=\bdefine \w{1,80}\([^()\n]{0,200})NAME/,
    /(?<=\w ?\(\*)NAME(?=\)\s*\()(?<=[,(;{\t] ?\w+ ?\(\*\w+)/,
    /(?<=>[ &*]+)NAME(?=\s*[=;,)])(?<=\w<[\w\s:,*<>]{1,80}>[ &*]+\w+)/,
  ],
};

/** For `@d` names and `@ %def` in any other language. It takes whatever might be a comment for one. */
export const anyOtherSyntax: Syntax = {
  languages: [],
  opaque: [blockComment, /\(\*[\s\S]*?(?:\*\)|$(?![\s\S]))/, /(?:\/\/|--|[#;%!]).*/, longDoubleQuoted, singleQuoted],
  definitions: [],
  unrelated: [member],
  locals: [],
};

export const syntaxes: readonly Syntax[] = [cFamily];
