// Tangles the Preform in a program of InC. The grammar itself goes to `Syntax.preform`, which the program reads as it
// starts. The C gets a variable and a function for each nonterminal.
import { Lexer, masked } from "../../../../languages/lexer.ts";
import type { Piece } from "../../../../link/linked.ts";
import type { CodeLine } from "../../../../model/chunk.ts";
import { addTo } from "../../../../model/collections.ts";
import { type Complain, error } from "../../../../model/diagnostic.ts";
import { nextMatch } from "../../../../model/text.ts";
import { type TangledLine, TangledLines } from "../../../lines.ts";
import type { TangledFile, TangleJob } from "../../../tangled.ts";
import { withFunctions } from "./functions.ts";
import { cNameOf, type Nonterminal, nonterminalsOf } from "./grammar.ts";
import { withNamesInC, withResultsAssigned } from "./spelling.ts";

/** Inform's words module calls this by name. In Inweb 7's day it wrote `[[nonterminals]]` instead. */
const register = "Inweb_InC_register_nonterminals";
/** The most words that an internal nonterminal takes when it sets no number. */
const anyNumber = 1_000_000_000;

const mayHavePreform = /<[a-z\d_]|==>|\[\[nonterminals/;

export class Preform {
  readonly #job: TangleJob;
  readonly #nonterminals: readonly Nonterminal[];
  readonly #byChunk = new Map<Piece["chunk"], Nonterminal[]>();
  /** The C for each nonterminal and variable, by its name in angle brackets. */
  readonly #identifiers = new Map([
    ["<<r>>", "most_recent_result"],
    ["<<rp>>", "most_recent_result_p"],
  ]);
  readonly #variables: TangledLine[] = [];

  constructor(job: TangleJob) {
    this.#job = job;
    this.#nonterminals = nonterminalsOf(job.target);
    for (const nonterminal of this.#nonterminals) {
      addTo(this.#byChunk, nonterminal.piece.chunk, nonterminal);
      this.#identifiers.set(nonterminal.name, nonterminal.identifier);
      for (const { code, formula } of nonterminal.productions) {
        for (const [, name = ""] of formula.matchAll(/<<([a-z\d_:-]+)>> =/g)) this.#declare(name, nonterminal, code);
      }
    }
  }

  /** A variable is declared by a formula that sets it. `<<kind:base>>` points to a `kind`, and others are numbers. */
  #declare(name: string, nonterminal: Nonterminal, code: CodeLine): void {
    if (this.#identifiers.has(`<<${name}>>`)) return;
    const identifier = `${cNameOf(name)}_NTMV`;
    const type = /^([\w-]+):/.exec(name)?.[1];
    this.#identifiers.set(`<<${name}>>`, identifier);
    this.#variables.push(
      lineFor(nonterminal, type ? `${type} *${identifier} = NULL;` : `int ${identifier} = 0;`, code),
    );
  }

  rewrite({ chunk }: Piece, lines: readonly CodeLine[]): readonly CodeLine[] {
    const nonterminals = this.#byChunk.get(chunk);
    return nonterminals ? withFunctions(lines, nonterminals) : lines;
  }

  /** Rewrites the lines in place. */
  respell(lines: TangledLines): void {
    if (this.#nonterminals.length === 0) return;
    const lexer = new Lexer("inc");
    const { texts } = lines;
    for (let from = 0; from < texts.length; ) {
      const index = nextMatch(texts, mayHavePreform, from, texts.length);
      const text = texts[index];
      if (text === undefined) break;
      lexer.skipLines(texts, from, index);
      from = index + 1;
      const complain: Complain = (message, hint) => {
        const origin = lines.originAt(index);
        this.#job.diagnostics.push(error(message, origin && { file: origin.file, line: origin.line }, hint));
      };
      const named = withNamesInC({ text, code: masked(text, lexer.read(text)) }, this.#identifiers, complain);
      texts[index] = withResultsAssigned(named, complain).replace(/^(\s*)\[\[nonterminals\]\]/, `$1${register}()`);
    }
  }

  declarations(): TangledLine[] {
    if (this.#nonterminals.length === 0) return [];
    const pointers = this.#nonterminals.map((each) => lineFor(each, `nonterminal *${each.identifier} = NULL;`));
    return [...pointers, ...this.#variables, { text: `void ${register}(void);` }];
  }

  /** `prefix` is that of a wide string. */
  registration(prefix: string): TangledLine[] {
    if (this.#nonterminals.length === 0) return [];
    const calls = this.#nonterminals.map((nonterminal) => {
      const { name, identifier, internal } = nonterminal;
      if (!internal) return lineFor(nonterminal, `\tREGISTER_NONTERMINAL(${prefix}"${name}", ${identifier});`);
      const { words = "" } = internal;
      const range = /\d/.test(words) ? `${Number(words)}, ${Number(words)}` : `1, ${anyNumber}`;
      const call = `INTERNAL_NONTERMINAL(${prefix}"${name}", ${identifier}, ${range});`;
      return lineFor(nonterminal, `\t${call} ${identifier}->voracious = ${Number(words === "?")};`);
    });
    return [{ text: `void ${register}(void) {` }, ...calls, { text: "}" }];
  }
}

/** Nothing for a target that has no grammar. */
export function syntaxFileOf({ linked, target }: TangleJob): TangledFile | undefined {
  const nonterminals = target.language === "inc" ? nonterminalsOf(target) : [];
  if (nonterminals.length === 0) return undefined;
  const language = linked.web.metadata.get("preform language");
  // Inform keeps this file under version control, so its first line stays as it always was.
  const lines = new TangledLines([{ text: "[Preform syntax generated by inweb: do not edit.]" }, { text: "" }]);
  if (language) lines.push(`language ${language}`);
  for (const nonterminal of nonterminals) {
    const { name, internal, productions } = nonterminal;
    lines.pushAll([{ text: "" }, lineFor(nonterminal, `${name} ${internal ? "internal" : "::="}`)]);
    lines.pushAll(productions.map(({ code, pattern }) => lineFor(nonterminal, pattern, code)));
  }
  const file = { path: "Syntax.preform" };
  return { linked, target: { file, language: "preform", roots: [], sections: [] }, path: file.path, lines };
}

function lineFor({ piece, header }: Nonterminal, text: string, { line }: CodeLine = header): TangledLine {
  return { text, origin: { place: piece, file: piece.chunk.position.file, line, generated: true } };
}
