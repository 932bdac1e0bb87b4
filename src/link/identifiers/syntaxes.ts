// What each language's definitions look like. In these patterns NAME stands for an identifier.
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
  /** An import, with the groups `names` and `from`. Names from outside the web hide the web's own. */
  readonly imports?: RegExp;
}

const lineComment = /\/\/.*/;
const hashComment = /#.*/;
const blockComment = /\/\*[\s\S]*?(?:\*\/|$(?![\s\S]))/;
const doubleQuoted = /"(?:[^"\\\n]|\\[\s\S])*"?/;
const longDoubleQuoted = /"(?:[^"\\]|\\[\s\S])*"?/;
const singleQuoted = /'(?:[^'\\\n]|\\[\s\S])*'?/;
const character = /'(?:[^'\\\n]|\\.[^'\n]{0,8})'/;
const member = /(?<=(?<!\.)\.\s{0,40})NAME/;
const keyOrLabel = /(?<=(?:^|[{,(;])\s{0,80})NAME(?=\??\s*:(?![:=]))/;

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
      /(?!(?:else|return|do|case|new)\b)\w[\w \t*&:<>,]{0,200}?[\s*&]NAME\s*\((?:[^;{}()]|\([^;{}()]{0,200}\)){0,1000}\)[\w\s]{0,40}\{/,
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

const javaScript: Syntax = {
  languages: ["javascript", "typescript", "jsx", "tsx"],
  opaque: [
    lineComment,
    blockComment,
    doubleQuoted,
    singleQuoted,
    /`(?:[^`\\$]|\\[\s\S]|\$\{[^{}\n]{0,400}\}|\$)*`?/,
    /\/(?<=(?:^|[(,=:[!&|?;>]|return) ?\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,400}\//,
    // The text between JSX tags.
    />[^<>{}();=\n]{1,400}<\//,
  ],
  definitions: [
    ["function", /(?:export\s+(?:default\s+)?)?(?:async\s+)?function[\s*]+NAME/],
    ["type", /(?:export\s+(?:default\s+)?)?(?:abstract\s+|declare\s+|const\s+)?(?:class|interface|type|enum)\s+NAME/],
    [
      "function",
      /(?:export\s+)?const\s+NAME[^=\n]{0,200}=\s*(?:async\s+)?(?:function\b|(?:\([^()]{0,400}\)[^=\n]{0,100}|\w+\s*)=>)/,
    ],
    ["constant", /(?:export\s+)?const\s+NAME/],
  ],
  unrelated: [
    member,
    /(?<=#)NAME/,
    keyOrLabel,
    // A method or field of a class or object.
    /(?<=(?:^|[{,])\s{0,80}(?:(?:static|async|get|set|public|private|protected|override)\s+){0,3}\*?)NAME(?=\((?:[^()]|\([^()]{0,200}\)){0,400}\)\s*(?:\{|:[^;{\n]{1,100}[{;]))/,
    /(?<=^\s{0,80}(?:(?:static|public|private|protected|readonly)\s+){1,3})NAME/,
    /(?<=^\s{1,80})NAME(?=\s*=[^=>])/,
    /NAME(?==["'{])/,
  ],
  locals: [
    /(?<=\b(?:const|let|var|function|class)\s+)NAME/,
    /(?<=\b(?:const|let|var)\s+[[{][^=;]{0,200})NAME(?!\s*:)/,
    /(?<=\b(?:const|let|var)\s[^;(){}[\]\n]{1,200},\s*)NAME/,
    /NAME(?=\s*=>)(?<!\):\s*\w+)/,
    // A parameter: of an arrow function, or in a header that no control keyword opens.
    /(?<=(?:[(,{[]|\.\.\.)\s{0,80})NAME(?=(?:[^()]|\([^()]{0,200}\)){0,400}\)\s*(?::[^=;{\n]{1,100})?(?:=>|\{))(?<!\b(?:if|while|for|switch)\s*\([^()]{0,400})(?![(.])/,
  ],
  imports: /^\s{0,80}import\s(?<names>[^;"']{1,1000}?)\sfrom\s*["'](?<from>[^"'\n]+)/,
};

const python: Syntax = {
  languages: ["python"],
  opaque: [
    hashComment,
    /"""(?:[^\\]|\\[\s\S])*?(?:"""|$(?![\s\S]))/,
    /'''(?:[^\\]|\\[\s\S])*?(?:'''|$(?![\s\S]))/,
    doubleQuoted,
    singleQuoted,
  ],
  definitions: [
    ["function", /(?:async\s+)?def\s+NAME/],
    ["type", /(?:class|type)\s+NAME/],
    ["constant", /(?=_?[A-Z][A-Z\d_]*\b)NAME\s*(?::[^=\n]{1,100})?=(?!=)/],
  ],
  unrelated: [member, /(?<=[(,]\s{0,80})NAME(?=\s*=(?!=))/, /(?<=^\s{1,80}(?:async )?def )NAME(?=\((?:self|cls)\b)/],
  locals: [
    /(?<=\b(?:def|class|as)\s+(?!\w+\((?:self|cls)\b))NAME/,
    /(?<=^\s{0,80}(?:\(?\*?\w+,\s*){0,8})NAME(?=(?:,\s*\*?\w+){0,8}\)?\s*(?::[^=\n]{1,100})?[-+*/]?=(?!=))(?<![(,]\s{0,80}\n\s{0,80}\w+)/,
    /(?<=\bfor\s[\w\s,()*]{0,100})NAME(?=[\w\s,()*]{0,100}\sin\b)/,
    /(?<=\blambda\s[^:\n]{0,100})NAME/,
    /NAME(?=\s*:=)/,
    /(?<=[(,*]\s{0,80})NAME(?=\s*[,):=])(?<=\bdef\s+\w+\((?:[^()]|\([^()]{0,100}\)){0,400})/,
  ],
  imports: /^\s{0,80}from\s+(?<from>[\w.]+)\s+import\s+(?<names>\([^()]*\)|.*)/,
};

const rust: Syntax = {
  languages: ["rust"],
  opaque: [
    lineComment,
    blockComment,
    /\br(?<hashes>#{0,8})"[\s\S]*?(?:"\k<hashes>|$(?![\s\S]))/,
    longDoubleQuoted,
    character,
  ],
  qualified: true,
  definitions: [
    ["function", /(?:pub(?:\([\w ]+\))?\s+)?(?:(?:const|async|unsafe|extern)\s+)*(?:fn|macro_rules!)\s+NAME/],
    ["type", /(?:pub(?:\([\w ]+\))?\s+)?(?:struct|enum|union|trait|type)\s+NAME/],
    ["constant", /(?:pub(?:\([\w ]+\))?\s+)?(?:const|static(?:\s+mut)?)\s+NAME/],
  ],
  container: /(?:pub(?:\([\w ]+\))?\s+)?mod\s+\w+\s*\{/,
  unrelated: [
    member,
    /(?<=::|'|\$|\b(?:fn|type|mod)\s+)NAME/,
    keyOrLabel,
    /(?<=\bpub\s+)NAME(?=:)/,
    // A variant of an enum, and a module.
    /(?<=[{,]\s{0,80})NAME(?<=\benum\s+\w+[^{}]{0,80}\{(?:[^{}()]|\([^()]{0,100}\)|\{[^{}]{0,200}\}){0,1000})/,
    /(?=[a-z])NAME(?=::[^<])/,
  ],
  locals: [
    /(?=[a-z_])(?<=\blet\s[^=:;\n]{0,100})NAME/,
    /(?=[a-z_])(?<=\bfor\s[\w\s,()&]{0,100})NAME(?=[\w\s,()&]{0,100}\sin\b)/,
    /(?<=\|[\w\s,&()]{0,60})NAME(?=[\w\s,&():]{0,60}\|(?!\|))(?!\()/,
    /(?<=[(,]\s{0,80}(?:mut\s+)?)NAME(?=:(?!:))(?<=\bfn\s[^{};]{1,400})/,
    /(?=[a-z_])NAME(?=[\w\s,)}\]]{0,60}=>)/,
  ],
  imports: /^\s{0,80}use\s+(?<from>\w+)::(?<names>[^;]{1,1000})/,
};

const go: Syntax = {
  languages: ["go"],
  opaque: [lineComment, blockComment, doubleQuoted, character, /`[^`]*`?/],
  definitions: [
    ["function", /func\s+NAME/],
    ["type", /type\s+NAME/],
    ["constant", /const\s+NAME/],
  ],
  lists: [
    ["constant", /const\s*\(((?:[^()]|\([^()]*\))*)/, /^[ \t]*NAME/],
    ["type", /type\s*\(((?:[^()]|\([^()]*\))*)/, /^\tNAME/],
  ],
  unrelated: [
    member,
    keyOrLabel,
    /(?<=^func\s*\([^()]{1,100}\)\s*)NAME/,
    // A field of a struct, or a method of an interface.
    /(?<=(?:^|\{)\s{0,80})NAME(?=[ \t]+[\w*[]|[,(])(?<=\b(?:struct|interface)\s*\{[^{}]{0,2000})/,
  ],
  locals: [
    /NAME(?=(?:\s*,\s*\w+){0,8}\s*:=)/,
    /(?<=\b(?:var|const|type)\s+(?:\w+,\s*){0,8})NAME/,
    /(?<=[(,]\s{0,80})NAME(?=(?:,\s*\w+){0,8} +[\w*[.])(?<=\bfunc\b[^{}]{0,400})/,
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

export const syntaxes: readonly Syntax[] = [cFamily, javaScript, python, rust, go];
