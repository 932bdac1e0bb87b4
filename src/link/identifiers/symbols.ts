// What a parser found in one program, as plain data. Paragraphs go by their order among those of its sections.
import type { Paragraph } from "../../model/web.ts";
import { type LinkedWeb, type Place, placesIn } from "../linked.ts";
import { textOfChunk } from "../listing.ts";
import type { IdentifierEntry } from "./table.ts";

export interface Symbols {
  readonly definitions: readonly IdentifierEntry[];
  /** Offsets are into the text of the paragraph's chunk. */
  readonly mentions: readonly SymbolMention[];
}

/** `meaning` is the index of a definition, or a name that the program's code does not define, such as a constant's. */
export type SymbolMention = readonly [order: number, start: number, end: number, meaning: number | string];

export const placesOf = ({ sections }: LinkedWeb): Place[] => sections.flatMap(placesIn);

const textOf = ({ chunk }: Paragraph): string => (chunk ? textOfChunk(chunk) : "");

/** Fits the symbols of a web to an edited copy that has not been parsed yet, so that its links don't blink meanwhile. */
export function carryOver({ definitions, mentions }: Symbols, earlier: LinkedWeb, later: LinkedWeb): Symbols {
  const [before, after] = [placesOf(earlier), placesOf(later)];
  const keyOf = ({ section, paragraph }: Place): string => `${section.page} ${textOf(paragraph)}`;
  const orders = new Map(after.map((place, order) => [keyOf(place), order]));
  const moved = before.map((place, order) =>
    before.length === after.length ? order : (orders.get(keyOf(place)) ?? -1),
  );
  const isIntact = ([order, start, end]: SymbolMention): boolean => {
    const [old, current] = [before[order], after[moved[order] ?? -1]];
    return (
      !!old && !!current && textOf(old.paragraph).slice(start, end) === textOf(current.paragraph).slice(start, end)
    );
  };
  return {
    definitions: definitions.map((entry) => ({ ...entry, order: moved[entry.order] ?? -1 })),
    mentions: mentions.filter(isIntact).map(([order, ...rest]) => [moved[order] ?? -1, ...rest]),
  };
}
