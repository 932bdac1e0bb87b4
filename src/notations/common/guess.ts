// Tells the language of code and the markup of prose by their look, for notations that name neither.

import { findLanguage } from "../../languages/index.ts";
import type { Chunk } from "../../model/chunk.ts";
import type { Commentary } from "../../model/web.ts";

type Signs<Name> = readonly (readonly [Name, RegExp])[];

/** Openings of lines that few other languages have. */
const languageSigns: Signs<string> = [
  ["cpp", /^(?:#include <[a-z_]+>|using namespace |template ?<|namespace \w+ \{|(?:public|private):$)/],
  [
    "c",
    /^(?:# ?(?:include [<"][\w/]+\.h|define \w|ifn?def \w)|typedef |extern |(?:static|void|int|char) [\w *]+[(;=])/,
  ],
  ["common-lisp", /^\((?:defun|defvar|defmacro|defparameter|defstruct|in-package) /],
  ["scheme", /^\(define[ -]/],
  ["python", /^ *(?:def \w+\(.*:$|class \w+(?:\(.*\))?:$|from [\w.]+ import |import [a-z_]+$|elif .*:$)/],
  ["ruby", /^ *(?:def [\w.?!]+(?:\(.*\))?$|puts ["'])/],
  ["haskell", /^(?:module [\w.]+ .*where$|import qualified |[a-z]\w* :: |data [A-Z].* = )/],
  ["java", /^ *(?:public (?:static|class|final|interface) |import java)/],
  ["go", /^(?:package \w+$|func [\w(])/],
  ["rust", /^ *(?:(?:pub )?fn \w+[(<]|use \w+::|let mut )/],
  ["javascript", /^ *(?:(?:export )?const \w+ = .*(?:=>|require\()|console\.log\()/],
  ["ocaml", /^ *(?:let rec |datatype \w|fun \w+ .*=|val \w+ [:=])/],
  ["pascal", /^ *(?:program \w+.*;$|(?:procedure|function) \w+.*;$|end[;.]$)/],
  ["perl", /^ *(?:use strict;|my [$@%]\w|sub \w+ \{)/],
  ["awk", /^ *(?:BEGIN|END) *\{/],
  ["sh", /^\s*(?:fi$|esac$|done$|if \[ )/],
  ["make", /^(?:\.PHONY:|\t@ ?[a-z(])/],
  ["latex", /^\\(?:newcommand|def\\|documentclass)/],
  ["html", /^ *<(?:html|head|body|div|table)\b/],
];

const texCommand = /\\(?:[a-zA-Z]{2,20}(?:\*?\{|\[)|(?:item|em|tt|it|bf|par|[lL]?a?TeX)\b|[&#%_])/.source;
const texCommentOrTie = /^%|\w~\w/.source;
const texFormula = /(?:^|\s)\$\w[^$]{0,20}\$(?!\w)/.source;

const markupSigns: Signs<Commentary["markup"]> = [
  ["latex", new RegExp(`${texCommand}|${texCommentOrTie}|${texFormula}`)],
  ["troff", /^\.(?:[LP]?P|H|HU|SH|NH|DS|sp)\b/],
  ["html", /<\/(?:p|h[1-6]|a|tt|em|[bi]|code|[uo]l|pre|title)>|<(?:p|li|br)>/i],
  ["markdown", /^#{1,6} \S|^```|\]\([^\s)]+\)|(?:^|\s)(?:\*\*\w[^*]*\*\*|`[^`'\s][^`']*`(?!`))/],
];

/** Bounds on what is looked at, which keep a guess quick on any input. */
const mostLines = 2_000;
const longestLine = 160;
/** A sign that is any rarer is more likely an accident, in a language that we have no signs for. */
const linesPerSign = 100;

/** The name whose sign the most lines show, if more than `least` do. */
function commonest<Name>(signs: Signs<Name>, lines: readonly string[], least = 0): Name | undefined {
  const sample = lines.map((line) => line.slice(0, longestLine).trimEnd());
  const counts = signs.map(([, sign]) => sample.filter((line) => sign.test(line)).length);
  const most = Math.max(...counts);
  return most > least ? signs[counts.indexOf(most)]?.[0] : undefined;
}

function sampleOf(prose: string): string[] {
  return prose.split("\n", mostLines).map((line) => line.slice(0, longestLine).replace(/\[\[.*?\]\]/g, ""));
}

export function guessMarkup(prose: string): Commentary["markup"] {
  return commonest(markupSigns, sampleOf(prose)) ?? "text";
}

/** Signs that plain notes about code don't have by accident, as they do a `%`, a lambda or a name in backticks. */
const sureSigns: Signs<Commentary["markup"]> = [
  ["latex", /\\(?:[a-zA-Z]{3,20}\*?(?:\[[^\]]*\])?\{|(?:item|[lL]?a?TeX)\b)|\{\\(?:em|tt|it|bf)\b/],
  ["markdown", /^#{1,6} \S|^(?:```|~~~)|\]\([^\s)]+\)|^\[[^\]]+\]: +(?:http|\/)|(?:^|\s)\*\*\w[^*]*\*\*/],
];
const fewestUnsureSigns = 3;

/** For notations whose prose is as often plain as not, and would lose its backslashes and layout to a wrong guess. */
export function guessMarkupWarily(prose: string): Commentary["markup"] {
  const lines = sampleOf(prose);
  const unsure = commonest(
    markupSigns,
    lines.filter((line) => !/^(?:%| {2}|\t)/.test(line)),
    fewestUnsureSigns - 1,
  );
  const likeliest = commonest(markupSigns, lines);
  if (likeliest === "html" || likeliest === "troff") return likeliest;
  return unsure ?? commonest(sureSigns, lines) ?? "text";
}

/** The language that a first line such as `#!/usr/bin/env python3` names. */
export function languageOfScript({ lines: [first] }: Chunk): string | undefined {
  const program = /^#! ?(?:\/[\w.]+)*\/(?:env +)?([a-z]+)/.exec(first?.text.slice(0, longestLine) ?? "")?.[1];
  return findLanguage(program)?.id;
}

export function guessLanguage(chunks: readonly Chunk[]): string | undefined {
  const all = chunks.flatMap((chunk) => chunk.lines);
  const stride = Math.ceil(all.length / mostLines);
  const lines = all.filter((_, at) => at % stride === 0).map(({ text }) => text);
  const language = commonest(languageSigns, lines, lines.length / linesPerSign);
  const isCpp = language === "c" && commonest(languageSigns.slice(0, 1), lines);
  return isCpp ? "cpp" : language;
}
