// Inform's languages, for which shiki has no grammars.
import type { Language } from "../language.ts";
import { blockForm, constantForm, literalForm, nothingMore } from "./common.ts";

const text = blockForm("string", /"/, '"');

export const informLanguages: readonly Language[] = [
  {
    id: "inform6",
    name: "Inform 6",
    extensions: ["i6", "inf", "i6t"],
    comments: { line: "!" },
    quotes: [{ mark: '"', multiline: true }],
    literals: [literalForm("comment", /!/, /.*/sy), text, literalForm("string", /'[^']{1,40}'/, nothingMore)],
    constant: constantForm("Constant NAME = VALUE;"),
    conditionals: { ifDefined: "#ifdef NAME;", ifNotDefined: "#ifndef NAME;", end: "#endif;" },
  },
  {
    id: "inform7",
    name: "Inform 7",
    extensions: ["i7x", "ni"],
    comments: { block: ["[", "]"] },
    quotes: [{ mark: '"', multiline: true }],
    literals: [blockForm("comment", /\[/, "]"), text],
  },
  { id: "inter", extensions: ["intert"] },
  { id: "preform", extensions: ["preform"] },
];
