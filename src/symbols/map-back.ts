// Takes the declarations and mentions of a program's files back to the paragraphs of its web.
import type { NameRules, OutlinedFile } from "../languages/names/rules.ts";
import type { Declaration, Term } from "../languages/names/term.ts";
import { placesOf, type SymbolMention, type Symbols } from "../link/identifiers/symbols.ts";
import type { IdentifierEntry } from "../link/identifiers/table.ts";
import type { LinkedWeb, Piece } from "../link/linked.ts";
import { textOfChunk, wholeChunkOf } from "../link/listing.ts";
import type { Chunk } from "../model/chunk.ts";
import { addTo, memoize, remember } from "../model/collections.ts";
import type { TextRange } from "../model/text.ts";
import type { Paragraph } from "../model/web.ts";
import type { CodeFile } from "./code-files.ts";
import { Resolver } from "./resolver.ts";

export type ParsedFile = CodeFile & OutlinedFile;

interface Found extends TextRange {
  readonly meaning: SymbolMention[3];
}

/** All the mentions of a name share one list, which may be long. */
const hasAlias = memoize((found: readonly Declaration[]) => found.some(({ alias }) => alias));

export class SymbolMapper {
  readonly #orders: ReadonlyMap<Paragraph, number>;
  /** What the web defines in its own notation: constants, and the names that chunks declare. */
  readonly #ownNames: ReadonlySet<string>;
  readonly #definitions: IdentifierEntry[] = [];
  readonly #indexByKey = new Map<string, number>();
  readonly #indexOf = new Map<Declaration, number>();
  readonly #found = new Map<Piece, Found[]>();

  constructor(linked: LinkedWeb) {
    const paragraphs = placesOf(linked).map(({ paragraph }) => paragraph);
    this.#orders = new Map(paragraphs.map((paragraph, order) => [paragraph, order]));
    this.#ownNames = new Set(
      paragraphs.flatMap(({ constants, chunk }) => [...constants.map(({ name }) => name), ...(chunk?.declares ?? [])]),
    );
  }

  /** `files` are all those of one family of languages. */
  add(family: string, rules: NameRules, files: readonly ParsedFile[]): void {
    const resolver = new Resolver(rules, files);
    for (const file of files) {
      for (const declaration of file.outline.declarations) this.#define(declaration, file, family, resolver);
    }
    for (const file of files) {
      for (const { start, end, term } of file.outline.mentions) {
        const { declarations } = resolver.resolve(term, file);
        const isDeclaration = declarations.some((each) => each.start === start && resolver.fileOf(each) === file);
        const isFree = declarations.length === 0 && rules.includesScannedCode;
        const meaning = isDeclaration ? undefined : (this.#onlyDefinition(declarations) ?? this.#ownName(term, isFree));
        const place = meaning === undefined ? undefined : locate(file, start, end);
        if (!place || meaning === undefined) continue;
        addTo(this.#found, place.piece, { start: place.offset, end: place.offset + end - start, meaning });
      }
    }
  }

  /** A chunk that is used several times links only the names that mean the same each time. */
  symbols(copies: ReadonlyMap<Chunk, number>): Symbols {
    const mentions = [...this.#found].flatMap(([{ paragraph, chunk }, found]) => {
      const order = this.#orders.get(paragraph) ?? -1;
      const times = copies.get(chunk) ?? 1;
      return found
        .sort((one, other) => one.start - other.start)
        .filter(({ start, meaning }, at) => {
          if (found[at - 1]?.start === start) return false;
          const same = found.slice(at, at + times).filter((each) => each.start === start && each.meaning === meaning);
          return same.length === times;
        })
        .map(({ start, end, meaning }): SymbolMention => [order, start, end, meaning]);
    });
    return {
      definitions: this.#definitions,
      mentions: mentions.sort((one, other) => one[0] - other[0] || one[1] - other[1]),
    };
  }

  #define(declaration: Declaration, file: ParsedFile, family: string, resolver: Resolver): void {
    const { name, kind, start, isLocal } = declaration;
    if (!kind || start < 0 || isLocal || !resolver.introduces(declaration, file)) return;
    const owner = declaration.owner && nameOfOwner(declaration, resolver);
    const piece = locate(file, start, start + name.length)?.piece;
    if (!piece || piece.chunk.hidden || (declaration.owner && !owner) || /^_+$/.test(name)) return;
    const order = this.#orders.get(piece.paragraph) ?? -1;
    // Overloads in one paragraph are one definition, and so are the copies of one chunk.
    const index = remember(
      this.#indexByKey,
      `${order} ${owner} ${name}`,
      () => this.#definitions.push({ name, kind, owner, family, order, target: file.path }) - 1,
    );
    this.#indexOf.set(declaration, index);
  }

  #onlyDefinition(declarations: readonly Declaration[]): number | undefined {
    const index = declarations[0] && this.#indexOf.get(declarations[0]);
    return declarations.every((each) => this.#indexOf.get(each) === index) ? index : undefined;
  }

  #ownName(term: Term, isFree = false): string | undefined {
    if (term.is !== "name" || !(isFree || this.#ownNames.has(term.key))) return undefined;
    return term.found && hasAlias(term.found) ? undefined : term.key;
  }
}

/** Gives nothing for a name that is not whole in one chunk. */
function locate(file: CodeFile, start: number, end: number): ReturnType<CodeFile["locate"]> {
  const place = file.locate(start);
  return place && textOfChunk(wholeChunkOf(place.piece)).startsWith(file.text.slice(start, end), place.offset)
    ? place
    : undefined;
}

/** The nearest type round a member that has a name, unless that is local to a function. */
function nameOfOwner(member: Declaration, resolver: Resolver): string | undefined {
  let owner = resolver.ownerOf(member);
  while (owner && !owner.name && !owner.isLocal) owner = resolver.ownerOf(owner);
  return owner?.isLocal ? undefined : owner?.name;
}
