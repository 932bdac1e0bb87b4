// Finds the nonterminals of Preform, the language in which Inform's source gives the grammar of English.
import { piecesOf } from "../../../../link/definitions.ts";
import type { LinkedWeb, Piece, Target } from "../../../../link/linked.ts";
import type { CodeLine } from "../../../../model/chunk.ts";
import { nextWithText } from "../../../../model/code-lines.ts";
import { memoize } from "../../../../model/collections.ts";
import { isBlank } from "../../../white-space.ts";

export interface Nonterminal {
  /** With its angle brackets. */
  readonly name: string;
  /** The C variable that points to it. */
  readonly identifier: string;
  readonly piece: Piece;
  readonly header: CodeLine;
  /** Set for one that C code parses: how many words it takes, or `?` for as many as it likes, or nothing for any. */
  readonly internal?: { readonly words?: string; readonly bodyStart: number };
  readonly productions: readonly Production[];
}

/** A line `PATTERN ==> FORMULA`. */
export interface Production {
  readonly code: CodeLine;
  readonly pattern: string;
  /** Empty if it has none. It runs to the end of the line. */
  readonly formula: string;
}

const heading = /^<([a-z\d_-]+)>\s+(?:::=|(internal)(?:\s+(\?|\d+))?\s+\{)/;
const arrow = /(?<=\s)==>\s+/;

/** In the order of the web. */
export const nonterminalsOf = memoize((target: Target): readonly Nonterminal[] =>
  target.sections.flatMap(piecesOf).flatMap(nonterminalsIn),
);

/** The web without those of its targets that hold Preform, or the very same web if none does. */
export const withoutPreform = memoize((linked: LinkedWeb): LinkedWeb => {
  const holdsPreform = ({ language, sections }: Target): boolean =>
    language === "inc" &&
    sections.some((section) => piecesOf(section).some((piece) => nonterminalsIn(piece).length > 0));
  const targets = linked.targets.filter((target) => !holdsPreform(target));
  return targets.length === linked.targets.length ? linked : { ...linked, targets };
});

function nonterminalsIn(piece: Piece): Nonterminal[] {
  const { lines, hidden, untangled } = piece.chunk;
  const nonterminals: Nonterminal[] = [];
  if (hidden || untangled) return nonterminals;
  for (let at = nextWithText(lines, heading, 0); at < lines.length; at = nextWithText(lines, heading, at + 1)) {
    const header = lines[at] as CodeLine;
    const [written, bare, isInternal, words] = heading.exec(header.text) ?? [];
    if (!written || !bare) continue;
    const productions: Production[] = [];
    for (let next = lines[at + 1]; !isInternal && next && !isBlank(next.text); next = lines[++at + 1]) {
      productions.push(productionOf(next));
    }
    const internal = isInternal ? { words, bodyStart: written.length } : undefined;
    nonterminals.push({ name: `<${bare}>`, identifier: `${cNameOf(bare)}_NTM`, piece, header, internal, productions });
  }
  return nonterminals;
}

function productionOf(code: CodeLine): Production {
  const { 0: mark = "", index = code.text.length } = arrow.exec(code.text) ?? {};
  const left = code.text.slice(0, index).trimEnd();
  const comment = left.endsWith("*/") ? left.lastIndexOf("/*") : -1;
  return { code, pattern: comment < 0 ? left : left.slice(0, comment), formula: code.text.slice(index + mark.length) };
}

export function cNameOf(name: string): string {
  return name.replace(/[-:]/g, "_");
}
