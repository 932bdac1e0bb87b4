// Respells what Preform adds within a line of C: `<nonterminal>`, `<nonterminal>(words)`, `<<variable>>` and
// `==> { results }`. Strings and comments stay as they are.
import type { Complain } from "../../../../model/diagnostic.ts";
import type { TextRange } from "../../../../model/text.ts";
/** A line, and the same with its strings and comments masked. */
export interface Masked {
  readonly text: string;
  readonly code: string;
}

interface Edit extends TextRange {
  readonly text: string;
}

/** `identifiers` has the C for each name, with its angle brackets. Any other is an operator or a header. */
export function withNamesInC(line: Masked, identifiers: ReadonlyMap<string, string>, complain: Complain): Masked {
  const edits: Edit[] = [];
  for (const { 0: written, index: start } of line.code.matchAll(/<<[a-z\d_:-]+>>|<[a-z\d_-]+>/g)) {
    const identifier = identifiers.get(written);
    const end = start + written.length;
    if (!identifier) continue;
    if (line.code[end] !== "(" || written.startsWith("<<")) {
      edits.push({ start, end, text: identifier });
      continue;
    }
    const close = listEnds(line.code, end, ")")?.at(-1);
    if (close === undefined) complain(`this call of ${written} is not closed on its line`, "put it on one line");
    else {
      edits.push({ start, end: end + 1, text: `Preform::parse_nt_against_word_range(${identifier}, ` });
      edits.push({ start: close, end: close, text: ", NULL, NULL" });
    }
  }
  edits.sort((one, other) => one.start - other.start);
  return { text: edited(line.text, edits), code: edited(line.code, edits) };
}

export function withResultsAssigned({ text, code }: Masked, complain: Complain): string {
  const edits: Edit[] = [];
  for (const { 0: opening, index: start } of code.matchAll(/==>\s+\{/g)) {
    const brace = start + opening.length - 1;
    const ends = listEnds(code, brace, "}") ?? [];
    const clauses = ends.map((end, at) => text.slice((ends[at - 1] ?? brace) + 1, end).trim());
    const statements = statementsFor(clauses);
    if (statements !== undefined) edits.push({ start, end: (ends.at(-1) ?? brace) + 1, text: statements });
    else complain("these Preform results are malformed", resultsHint);
  }
  return edited(text, edits);
}

const resultsHint = "write ==> { NUMBER, POINTER } on one line, with - for either, and then any <<variable>> = VALUE";

/** What each clause that stands alone is short for: the two results, and then a statement. */
const shorthands: readonly (readonly [RegExp, string])[] = [
  [/^fail$/, "return FAIL_NONTERMINAL;"],
  [/^fail (?:production|nonterminal)$/, "return FALSE;"],
  [/^advance (.+)/, "*X = 0; *XP = NULL; return FAIL_NONTERMINAL + $1;"],
  [/^pass (.+)/, "*X = R[$1]; *XP = RP[$1];"],
  [/^lookahead$/, "*X = 0; *XP = NULL; return preform_lookahead_mode;"],
];

function statementsFor([number = "", pointer, ...assignments]: readonly string[]): string | undefined {
  if (pointer === undefined) {
    const shorthand = shorthands.find(([pattern]) => pattern.test(number));
    return shorthand && number.replace(...shorthand);
  }
  const others = assignments.filter((clause) => clause !== "-");
  if (!number || !pointer || others.some((clause) => !/^\w+ =/.test(clause))) return undefined;
  return [number === "-" ? [] : `*X = ${number}`, pointer === "-" ? [] : `*XP = ${pointer}`, others]
    .flat()
    .map((statement) => `${statement};`)
    .join(" ");
}

/** The places of the commas in the list that opens at `start`, and then of its end. Nothing if it has no end. */
function listEnds(code: string, start: number, closer: string): number[] | undefined {
  const ends: number[] = [];
  let depth = 0;
  for (let at = start + 1; at < Math.min(code.length, start + longestList) && depth >= 0; at++) {
    const mark = code[at];
    if (depth === 0 && mark === closer) return [...ends, at];
    if (depth === 0 && mark === ",") ends.push(at);
    if (mark === "(") depth++;
    if (mark === ")") depth--;
  }
  return undefined;
}

/** Keeps a long line of lists that never close from taking quadratic time. */
const longestList = 2_000;

function edited(text: string, edits: readonly Edit[]): string {
  let result = "";
  let copied = 0;
  for (const edit of edits) {
    result += text.slice(copied, edit.start) + edit.text;
    copied = edit.end;
  }
  return result + text.slice(copied);
}
