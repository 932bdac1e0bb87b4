// The copies of chunks that make up a tangled file, as a tree. Edits are gathered on them.
import type { Definition, LinkedWeb, Piece, Place } from "../../link/linked.ts";
import { quoted } from "../../link/names.ts";
import type { Chunk, CodeLine, Constant, Use } from "../../model/chunk.ts";
import { partitionPoint, remember } from "../../model/collections.ts";
import { commonStart } from "../../model/text.ts";
import type { Expansion, Origin } from "../../tangle/lines.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import { isBlank } from "../../tangle/white-space.ts";
import type { Line } from "./lines.ts";

/** A place in a chunk: which of its lines, and where in that line's text. */
export interface Spot {
  readonly index: number;
  readonly column: number;
}

/** The column before the indent that tangling puts in front of a line. */
export const lineStart = -1;

export interface Edit {
  readonly from: Spot;
  readonly to: Spot;
  /** Each line that starts in it is indented as it is in the tangled file. */
  readonly text: string;
  /** Where the user made it. */
  readonly at: Line;
}

/** One appearance of one paragraph's chunk, or the value of a constant. */
export interface Copy {
  readonly place: Place;
  readonly holder: Chunk | Constant;
  readonly lines: readonly CodeLine[];
  readonly parent?: Copy;
  readonly site?: Site;
  readonly depth: number;
  /** Whether an edit here would show somewhere else too. */
  readonly isShared: boolean;
  /** For each of its lines that starts a line of the file, what tangling put before it. */
  readonly heads: Map<number, string>;
  readonly sites: Map<Use, Site>;
  readonly edits: Edit[];
  indent?: string;
  /** The first line of the edited file that is its own. */
  firstLine?: Line;
}

/** One use within one copy. */
export interface Site {
  readonly host: Copy;
  readonly index: number;
  readonly use: Use;
  readonly copies: Copy[];
  /** It has its line to itself, so it can be indented freely. */
  isAlone: boolean;
  /** Tangling put a line with a bracket above it, and another below. */
  isBracketed?: boolean;
  isMoved?: boolean;
  /** The white space that all the lines of its expansion start with, before the edit and after it. */
  oldMargin?: string;
  newMargin?: string;
  /** Some line of its expansion is indented as it was. */
  isSteady?: boolean;
}

/** The same for every copy. */
export const keyOf = ({ position }: Chunk | Constant): string => `${position.line}:${position.file}`;

/** Patches cut a paragraph's chunk into several pieces, but it is edited as it was written. */
const wholePieces = ({ pieces }: Definition): Piece[] => [...new Set(pieces.map((piece) => piece.whole ?? piece))];

export function nameOf({ holder }: Copy): string {
  return holder.name === undefined ? "a nameless chunk" : quoted(holder.name);
}

/** The keys of the chunks that are tangled more than once, other than by being within such a chunk. */
export function repeatedChunks(webs: Iterable<LinkedWeb>): Set<string> {
  const seen = new Set<string>();
  const repeated = new Set<string>();
  const count = (definition: Definition): void => {
    for (const key of wholePieces(definition).map(({ chunk }) => keyOf(chunk)))
      (seen.has(key) ? repeated : seen).add(key);
  };
  for (const { used, targets } of webs) {
    for (const definition of used.values()) count(definition);
    for (const { roots } of targets) roots.forEach(count);
  }
  return repeated;
}

export class CopyTree {
  /** Each comes after its parent. */
  readonly all: Copy[] = [];
  readonly roots: readonly Copy[];
  readonly #linked: LinkedWeb;
  readonly #repeated: ReadonlySet<string>;
  readonly #known = new Map<Expansion | Constant, Copy>();
  readonly #rootOf = new Map<Chunk | Constant, Copy>();

  constructor({ linked, target }: TangledFile, repeated: ReadonlySet<string>) {
    this.#linked = linked;
    this.#repeated = repeated;
    this.roots = target.roots.flatMap(wholePieces).map((piece) => this.#ofPiece(piece));
    for (const root of this.roots) this.#rootOf.set(root.holder, root);
  }

  /** The copy that a source line belongs to, and which of its lines that is. */
  locate({ expansion, place, code }: Origin): { copy: Copy; index: number } | undefined {
    const constant =
      expansion || !code ? undefined : place.paragraph.constants.find(({ value }) => value.includes(code));
    const copy = constant
      ? remember(this.#known, constant, () => this.#add(place, constant, constant.value))
      : expansion && this.#ofExpansion(expansion);
    return copy && code && { copy, index: indexIn(copy, code) };
  }

  siteOf(host: Copy, index: number, use: Use): Site {
    return remember(host.sites, use, () => {
      const site: Site = { host, index, use, copies: [], isAlone: standsAlone(host, index) };
      const used = this.#linked.used.get(use);
      for (const piece of used ? wholePieces(used) : []) site.copies.push(this.#ofPiece(piece, host, site));
      return site;
    });
  }

  /** The use that has this line to itself, if there is one. */
  loneSiteAt(host: Copy, index: number): Site | undefined {
    const use = host.lines[index]?.uses?.[0];
    const site = use && this.siteOf(host, index, use);
    return site?.isAlone ? site : undefined;
  }

  #ofExpansion(expansion: Expansion): Copy {
    const unknown: Expansion[] = [];
    for (let next: Expansion | undefined = expansion; next && !this.#known.has(next); next = next.within) {
      unknown.push(next);
    }
    for (const next of unknown.reverse()) {
      const { piece, within, site, indent } = next;
      const host = within && this.#known.get(within);
      const index = host && site ? indexIn(host, site.code) : 0;
      const siblings = host && site && this.siteOf(host, index, site.use).copies;
      const found = host ? siblings?.find(({ holder }) => holder === piece.chunk) : this.#rootOf.get(piece.chunk);
      const copy = found ?? this.#ofPiece(piece, host);
      for (const each of siblings ?? []) each.indent ??= indent;
      copy.indent = indent;
      this.#known.set(next, copy);
    }
    return this.#known.get(expansion) as Copy;
  }

  #ofPiece(piece: Piece, parent?: Copy, site?: Site): Copy {
    return this.#add(piece, piece.chunk, piece.chunk.lines, parent, site);
  }

  #add(place: Place, holder: Chunk | Constant, lines: readonly CodeLine[], parent?: Copy, site?: Site): Copy {
    const isShared = Boolean(parent?.isShared) || this.#repeated.has(keyOf(holder));
    const depth = parent ? parent.depth + 1 : 0;
    const copy = { place, holder, lines, parent, site, depth, isShared, heads: new Map(), sites: new Map(), edits: [] };
    this.all.push(copy);
    return copy;
  }
}

function indexIn({ lines }: Copy, code: CodeLine): number {
  const likely = partitionPoint(lines, ({ line }) => line < code.line);
  return lines[likely]?.line === code.line ? likely : lines.indexOf(code);
}

function standsAlone({ lines, place }: Copy, index: number): boolean {
  const { text = "", uses: [use, another] = [] } = lines[index] ?? {};
  const { indent, emptyUse } = place.section.rules;
  if (!use || another || indent === "repeat") return false;
  const [before, after] = [text.slice(0, use.start), text.slice(use.end)];
  return (indent === "none" ? before === "" : isBlank(before)) && (emptyUse === "drop-line" ? isBlank(after) : !after);
}

/** Narrows a margin of every use that a copy lies within, so that it fits one more line. */
export function fitMargins(copy: Copy, margin: "oldMargin" | "newMargin", blanks: string): void {
  for (let site = copy.site; site; site = site.host.site) {
    const known = site[margin];
    if (known !== undefined && blanks.startsWith(known)) return;
    site[margin] = known === undefined ? blanks : blanks.slice(0, commonStart(known, blanks));
  }
}
