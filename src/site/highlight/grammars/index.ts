// Our own TextMate grammars, by language id.
import type { FlatGrammar } from "../flat.ts";
import { c, inC } from "./c.ts";
import { consoleText } from "./console-text.ts";
import { inform6, inform7, inter } from "./inform.ts";
import { preform } from "./preform.ts";

export const ownGrammars: ReadonlyMap<string, FlatGrammar> = new Map([
  ["c", c],
  ["inc", inC],
  ["inform6", inform6],
  ["inform7", inform7],
  ["inter", inter],
  ["preform", preform],
  ["consoletext", consoleText],
]);
