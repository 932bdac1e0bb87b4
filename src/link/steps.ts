// The program as the reader has it at some point in the web.
import type { Chunk, Use } from "../model/chunk.ts";
import { memoize, remember } from "../model/collections.ts";
import type { Diagnostic } from "../model/diagnostic.ts";
import { type Paragraph, sectionsOf } from "../model/web.ts";
import { findCycles } from "./cycles.ts";
import { type Definition, type LinkedWeb, type Piece, type Place, placesIn, type Target } from "./linked.ts";
import { edgesOf } from "./uses.ts";
import { partOf, piecesInVersion, writtenPieces } from "./versions.ts";

const stepTag = "step";

const ordersIn = memoize(({ sections }: LinkedWeb) => {
  return new Map<Paragraph, number>(
    sections.flatMap(({ paragraphs }) => paragraphs).map((each, order) => [each, order]),
  );
});

/** Counts the paragraphs of a web, after those of its modules. */
export function orderOf(linked: LinkedWeb, { paragraph }: Pick<Place, "paragraph">): number {
  return ordersIn(linked).get(paragraph) ?? 0;
}

export function hasVersions({ definitions }: LinkedWeb): boolean {
  return definitions.some(({ versions }) => versions);
}

/** Where each step ends: at the paragraphs tagged as steps, or else at the last code of each section that changes any. */
export function stepsOf(linked: LinkedWeb): Place[] {
  const sections = sectionsOf(linked.web).map(placesIn);
  const tagged = sections.flat().filter(isTaggedStep);
  return tagged.length > 0
    ? tagged
    : sections.flatMap((places) => places.findLast((place) => changesCode(linked, place)) ?? []);
}

export function changesCode(linked: LinkedWeb, { paragraph: { chunk, constants } }: Place): boolean {
  return constants.length > 0 || (chunk !== undefined && linked.targetOf(chunk) !== undefined);
}

export function isTaggedStep({ paragraph }: Place): boolean {
  return paragraph.tags.some((tag) => tag.toLowerCase() === stepTag);
}

/** The piece that starts the version in force at a place: the last `:=` up to there, or else the first definition. */
export function pieceInForce(linked: LinkedWeb, definition: Definition, at: Place): Piece {
  const isInForce = ({ piece }: { piece: Piece }): boolean =>
    piece.chunk.mode === "revise" && orderOf(linked, piece) <= orderOf(linked, at);
  return definition.versions?.findLast(isInForce)?.piece ?? definition.pieces[0];
}

/** The web as it stands at the end of a paragraph. A chunk that comes later has no lines, and a file does not exist. */
export function asOf(linked: LinkedWeb, end: Place): LinkedWeb {
  const last = orderOf(linked, end);
  const isRead = (paragraph: Paragraph): boolean => orderOf(linked, { paragraph }) <= last;
  const earlier = new Map<Definition, Definition>();
  const then = (definition: Definition): Definition =>
    remember(earlier, definition, () => ({ ...definition, pieces: piecesRead(definition, isRead) }));

  const targets = linked.targets.flatMap((target): Target[] => {
    const roots = target.roots.filter((root) => writtenPieces(root).some(({ paragraph }) => isRead(paragraph)));
    const sections = target.sections.map((section) => ({ ...section, paragraphs: section.paragraphs.filter(isRead) }));
    const hasConstants = sections.some(({ paragraphs }) => paragraphs.some(({ constants }) => constants.length > 0));
    return roots.length > 0 || hasConstants ? [{ ...target, roots: roots.map(then), sections }] : [];
  });
  const definitions = linked.definitions.map(then);
  const definitionOf = new Map<Chunk, Definition>(
    Array.from(linked.definitionOf, ([chunk, each]) => [chunk, then(each)]),
  );
  return {
    ...linked,
    definitions,
    targets,
    definitionOf,
    used: new Map<Use, Definition>(Array.from(linked.used, ([use, definition]) => [use, then(definition)])),
    find: (name, section) => {
      const definition = linked.find(name, section);
      return definition && then(definition);
    },
    languageOf: (piece) => linked.languageOf(piece.whole ?? piece),
  };
}

function piecesRead(definition: Definition, isRead: (paragraph: Paragraph) => boolean): Definition["pieces"] {
  const version = definition.versions?.findLast(({ piece }) => isRead(piece.paragraph));
  if (version) return piecesInVersion(version);
  const read = writtenPieces(definition).filter(({ paragraph }) => isRead(paragraph));
  const start = Math.max(
    0,
    read.findLastIndex(({ chunk }) => chunk.mode === "replace"),
  );
  const [first = partOf(definition.pieces[0], []), ...rest] = read.slice(start);
  return [first, ...rest];
}

/** Chunks may use one another in a cycle at one step, though they never do in the end. */
export function cyclesIn(linked: LinkedWeb): Diagnostic[] {
  const edgesFrom = memoize((definition: Definition) => edgesOf(linked, definition));
  return findCycles(
    linked.targets.flatMap(({ roots }) => roots),
    edgesFrom,
    () => true,
  );
}

/** Whether a paragraph that `isLater` has had a say in a target. */
export function hasChangedSince(
  linked: LinkedWeb,
  { roots, sections }: Target,
  isLater: (paragraph: Paragraph) => boolean,
): boolean {
  const reached = new Set(roots);
  for (const definition of reached) {
    if (definition.pieces.some(({ paragraph }) => isLater(paragraph))) return true;
    for (const { to } of edgesOf(linked, definition)) reached.add(to);
  }
  return sections.some(({ paragraphs }) => paragraphs.some((each) => each.constants.length > 0 && isLater(each)));
}
