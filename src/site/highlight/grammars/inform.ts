// Inform 6, Inform 7, and Inter, the intermediate code between them.
import type { FlatGrammar, FlatRule } from "../flat.ts";
import { decimal, escapedString, words } from "./common.ts";

const longString: FlatRule = { name: "string", begin: '"', end: '"' };
const opcode: FlatRule = { name: "support.function", match: String.raw`@[a-z]\w*` };

export const inform6: FlatGrammar = {
  scopeName: "source.inform6",
  patterns: [
    { name: "comment", match: "!.*" },
    longString,
    { name: "string", match: String.raw`'(?:'|[^'\n]+)'` },
    { name: "constant", match: String.raw`\$\$[01]+|\$[+-]?[\dA-Fa-f][\dA-Fa-f.]*|##\w+` },
    { name: "keyword.control.directive", match: String.raw`#[A-Za-z]\w*` },
    { name: "entity.name.function", match: String.raw`(?<=^\[ |^\[)[A-Za-z_]\w*` },
    opcode,
    words(
      "keyword",
      `Array Attribute Class Constant Default Extend Fake_action Global Include Object Property Replace Stub Verb
      box break continue do else font for give has hasnt if in inversion jump move new_line notin objectloop ofclass or
      print print_ret private provides quit remove restore return rfalse rtrue save spaces style switch to until while
      with`,
    ),
    words("constant", "true false nothing self NULL"),
    decimal,
    { name: "entity.name.function", match: String.raw`\b[A-Za-z_]\w*(?=\()` },
  ],
};

export const inform7: FlatGrammar = {
  scopeName: "source.inform7",
  patterns: [
    longString,
    { name: "comment", begin: String.raw`\[`, end: String.raw`\]` },
    { name: "keyword.control.directive", begin: String.raw`\(-(?!\S)`, end: String.raw`-\)` },
    { name: "entity.name.section", match: "^(?:Volume|Book|Part|Chapter|Section|Table) .*" },
    {
      name: "keyword",
      match: String.raw`^[ \t]*(?:After|Before|Carry out|Check|Definition|Every turn|Include|Instead|Report|Rule for|Test|To|Understand|Use|When)\b`,
    },
    {
      name: "keyword",
      match: String.raw`(?<=\t|  )(?:decide|else|if|let|now|otherwise|repeat|say|try|unless|while)\b`,
    },
    decimal,
  ],
};

export const inter: FlatGrammar = {
  scopeName: "source.inter",
  patterns: [
    { name: "comment", match: String.raw`^[ \t]*#.*` },
    escapedString,
    { name: "support.function", match: String.raw`![a-z]\w*` },
    opcode,
    words(
      "keyword",
      `assembly cast code constant evaluation insert instance inv lab label local nop package packagetype permission
      plug pragma primitive property propertyvalue ref reference socket splat typename val variable version`,
    ),
    words("constant", String.raw`\d\w*`),
  ],
};
