// A name that the code of a web defines, and the places that mention it.
import type { DeclarationKind } from "../../languages/names/term.ts";
import type { TextRange } from "../../model/text.ts";
import type { Place } from "../linked.ts";

export type IdentifierKind = DeclarationKind | "name";

export interface Identifier {
  readonly name: string;
  readonly kind: IdentifierKind;
  /** The name of the type that it is a member of. */
  readonly owner?: string;
  readonly place: Place;
  /** The other paragraphs that mention it, once each and in order. */
  readonly usedIn: readonly Place[];
}

export function fullNameOf({ owner, name }: Pick<Identifier, "owner" | "name">): string {
  return owner ? `${owner}.${name}` : name;
}

/** Offsets into the text of a listing. */
export interface Mention extends TextRange {
  readonly identifier: Identifier;
}
