// A plain summary of a linked web, for `weave inspect` and the API.

import type { Definition, LinkedWeb, Piece } from "../link/linked.ts";
import { nameIn } from "../model/text.ts";
import { sectionsOf } from "../model/web.ts";
import { pathOf } from "../tangle/calls/index.ts";

export interface WebOutline {
  readonly title: string;
  /** The absolute path of the web's folder. The files of sections and chunks are given from there. */
  readonly folder: string;
  /** With keys in lower case. */
  readonly metadata: Readonly<Record<string, string>>;
  /** How the commentary of an Inweb web is read. */
  readonly commentary: "markdown" | "simplified";
  /** The titles of the modules that it imports. */
  readonly modules: readonly string[];
  readonly sections: readonly SectionOutline[];
  readonly chunks: readonly ChunkOutline[];
  readonly targets: readonly TargetOutline[];
}

export interface SectionOutline {
  readonly title: string;
  readonly chapter: string;
  readonly file: string;
  readonly page: string;
  readonly notation: string;
  /** The numbers of its paragraphs, in order. */
  readonly paragraphs: readonly string[];
}

export interface ChunkOutline {
  readonly name: string;
  /** The first definition, then the continuations. */
  readonly definedIn: readonly ChunkPlace[];
  readonly usedIn: readonly ChunkPlace[];
}

export interface ChunkPlace {
  readonly file: string;
  readonly line: number;
  readonly paragraph: string;
}

export interface TargetOutline {
  readonly path: string;
  readonly language: string;
}

export function webOutlineOf(linked: LinkedWeb): WebOutline {
  const { web, definitions, targets } = linked;
  const own = new Set(sectionsOf(web));
  const fromWeb = (file: string): string => nameIn(web.folder, file);
  const placeOf = (piece: Piece): ChunkPlace => {
    const { file, line } = piece.chunk.position;
    return { file: fromWeb(file), line, paragraph: linked.numberOf(piece) };
  };
  const chunkOf = ({ name, pieces, usedIn }: Definition): ChunkOutline[] =>
    name !== undefined && own.has(pieces[0].section)
      ? [{ name, definedIn: pieces.map(placeOf), usedIn: usedIn.map(placeOf) }]
      : [];
  return {
    title: web.title,
    folder: web.folder,
    metadata: Object.fromEntries(web.metadata),
    commentary: web.conventions.commentary ?? [...own][0]?.conventions.commentary ?? "markdown",
    modules: web.modules.map(({ title }) => title),
    sections: web.chapters.flatMap((chapter) =>
      chapter.sections.map((section) => ({
        title: section.title,
        chapter: chapter.title,
        file: fromWeb(section.file),
        page: `${section.page}.html`,
        notation: section.notation,
        paragraphs: section.paragraphs.map((paragraph) => linked.numberOf({ section, paragraph })),
      })),
    ),
    chunks: definitions.flatMap(chunkOf),
    targets: targets.map((target) => ({ path: pathOf(linked, target), language: target.language })),
  };
}
