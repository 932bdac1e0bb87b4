// Makes a C function of each nonterminal: its own code if it is internal, and otherwise one that works out its result.
import type { CodeLine } from "../../../../model/chunk.ts";
import type { Nonterminal, Production } from "./grammar.ts";

/** The lines of a chunk that holds these nonterminals. What is left of Preform in them is respelt after expansion. */
export function withFunctions(lines: readonly CodeLine[], nonterminals: readonly Nonterminal[]): CodeLine[] {
  const replacements = new Map<CodeLine, CodeLine[]>();
  for (const nonterminal of nonterminals) {
    const { header, identifier, internal, productions } = nonterminal;
    for (const { code } of productions) replacements.set(code, []);
    if (!internal) replacements.set(header, compositor(nonterminal));
    else {
      const opening = { line: header.line, text: `int ${identifier}R(wording W, int *X, void **XP) {` };
      replacements.set(header, [opening, ...restOf(header, internal.bodyStart)]);
    }
  }
  return lines.flatMap((line) => replacements.get(line) ?? line);
}

/** It is called after a match, with the number of the production in `R[0]`. */
function compositor(nonterminal: Nonterminal): CodeLine[] {
  const { header, identifier, productions } = nonterminal;
  const added = (...texts: string[]): CodeLine[] => texts.map((text) => ({ line: header.line, text }));
  const cases = productions.flatMap((production, number) => caseOf(production, number, nonterminal));
  const hasRanges = productions.some(({ formula }) => /\bWR\[/.test(formula));
  return [
    ...added(`int ${identifier}C(int *X, void **XP, int *R, void **RP, wording *FW, wording W) {`),
    ...(hasRanges ? added(`\twording *WR = ${identifier}->range_result;`) : []),
    ...(cases.length === 0
      ? added("\t*X = R[0];")
      : [...added("\tswitch (R[0]) {"), ...cases, ...added("\t\tdefault: *X = R[0]; break;", "\t}")]),
    ...added("\treturn TRUE;", "}"),
  ];
}

function caseOf({ code, formula }: Production, number: number, { name }: Nonterminal): CodeLine[] {
  if (formula === "") return [];
  const start = code.text.length - formula.length;
  const isResults = formula.startsWith("{");
  // Kinds and specifications are pointers, and every other result is a number.
  const assignment = /^<[ks]-./.test(name) ? " *XP =" : " *X =";
  const isStatement = isResults || code.uses?.some((use) => use.start === start);
  return [
    { line: code.line, text: `\t\tcase ${number}:${isStatement ? "" : assignment}` },
    ...restOf(code, isResults ? code.text.lastIndexOf("==>", start) : start),
    { line: code.line, text: "\t\t\t; break;" },
  ];
}

/** The line from a column on. What comes before is blanked rather than cut, so that its uses keep their places. */
function restOf(code: CodeLine, start: number): CodeLine[] {
  const rest = code.text.slice(start);
  if (rest.trim() === "") return [];
  const uses = code.uses?.filter((use) => use.start >= start);
  return [
    { ...code, text: code.text.slice(0, start).replace(/\S/g, " ") + rest, uses: uses?.length ? uses : undefined },
  ];
}
