// A name that the code of a web defines, and the places that mention it.
import type { Place } from "../linked.ts";

export type IdentifierKind = "function" | "type" | "constant" | "name";

export interface Identifier {
  readonly name: string;
  readonly kind: IdentifierKind;
  readonly place: Place;
  /** The other paragraphs that mention it, once each and in order. */
  readonly usedIn: readonly Place[];
}

/** Offsets into the text of a listing. */
export interface Mention {
  readonly start: number;
  readonly identifier: Identifier;
}
