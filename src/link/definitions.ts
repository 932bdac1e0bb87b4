// Gathers the chunks of a web into definitions, each with its continuations.
import { basename } from "node:path";
import type { Chunk, Phase } from "../model/chunk.ts";
import { memoize } from "../model/collections.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import type { Section } from "../model/web.ts";
import type { Piece, Version } from "./linked.ts";
import { isAbbreviation, Names, quoted } from "./names.ts";
import { Scope } from "./scope.ts";
import { piecesInVersion, versionsOf } from "./versions.ts";

/** A `Definition` while it is being put together. */
export interface OpenDefinition {
  readonly name?: string;
  pieces: [Piece, ...Piece[]];
  readonly replaced: Piece[];
  versions?: readonly Version[];
  readonly usedIn: Piece[];
  phase?: Phase;
}

export interface Definitions {
  readonly pieces: readonly Piece[];
  readonly all: readonly OpenDefinition[];
  readonly names: Names<OpenDefinition>;
  readonly byChunk: ReadonlyMap<Chunk, OpenDefinition>;
}

export function gatherDefinitions(sections: readonly Section[], diagnostics: Diagnostic[]): Definitions {
  const pieces = sections.flatMap(piecesOf);
  const names = new Names<OpenDefinition>();
  const all: OpenDefinition[] = [];
  const byChunk = new Map<Chunk, OpenDefinition>();
  const namesInUse = namesUsedInFull(pieces);

  for (const piece of pieces) {
    const name = fullName(piece, names, namesInUse, diagnostics);
    let definition = name === undefined ? undefined : earlierDefinition(name, piece, names, diagnostics);
    if (definition) extend(definition, piece);
    else {
      definition = start(name, piece);
      all.push(definition);
      if (name !== undefined) names.scope(piece.section, piece.chunk.scope, name).set(name, definition);
    }
    byChunk.set(piece.chunk, definition);
  }
  for (const definition of all.filter((each) => each.pieces.some(({ chunk }) => chunk.mode === "revise"))) {
    revise(definition, diagnostics);
    for (const { chunk } of definition.pieces) byChunk.set(chunk, definition);
  }
  return { pieces, all, names, byChunk };
}

/** Works out the versions of a definition, and puts the last in force. */
function revise(definition: OpenDefinition, diagnostics: Diagnostic[]): void {
  const written = definition.pieces;
  definition.versions = versionsOf(written, diagnostics);
  definition.pieces = piecesInVersion(definition.versions.at(-1) as Version);
  const whole = new Set(definition.pieces);
  for (const piece of written) if (!whole.has(piece)) definition.replaced.push(piece);
}

export function piecesOf(section: Section): Piece[] {
  const pieces: Piece[] = [];
  for (const paragraph of section.paragraphs) {
    for (const chunk of paragraph.extracts ?? []) pieces.push({ section, paragraph, chunk });
    if (paragraph.chunk) pieces.push({ section, paragraph, chunk: paragraph.chunk });
  }
  return pieces;
}

function start(name: string | undefined, piece: Piece): OpenDefinition {
  const { phase, target, untangled } = piece.chunk;
  const isProgramText = name === undefined && !target && !untangled;
  return { name, pieces: [piece], replaced: [], usedIn: [], phase: phase ?? (isProgramText ? "normal" : undefined) };
}

function extend(definition: OpenDefinition, piece: Piece): void {
  definition.phase ??= piece.chunk.phase;
  if (piece.chunk.mode !== "replace") definition.pieces.push(piece);
  else {
    for (const earlier of definition.pieces) definition.replaced.push(earlier);
    definition.pieces = [piece];
  }
}

/** The definition that a piece adds to, having checked that its mode allows what is there. */
function earlierDefinition(
  name: string,
  { section, chunk }: Piece,
  names: Names<OpenDefinition>,
  diagnostics: Diagnostic[],
): OpenDefinition | undefined {
  const needsEarlier = chunk.mode === "continue" || chunk.mode === "revise";
  const earlier = needsEarlier ? names.find(name, section) : names.scope(section, chunk.scope, name).get(name);
  if (chunk.mode === "define" && earlier) {
    const { file, line } = earlier.pieces[0].chunk.position;
    const hint = `it is first defined at ${basename(file)}:${line}; write += to continue it or := to replace it, or choose another name`;
    diagnostics.push(error(`chunk ${quoted(name)} is defined twice`, chunk.position, hint));
  } else if (needsEarlier && !earlier) {
    const [sign, verb] = chunk.mode === "continue" ? ["+=", "continued"] : [":=", "replaced"];
    const hint = names.advice(name, section) ?? `write = rather than ${sign} for its first part`;
    diagnostics.push(error(`chunk ${quoted(name)} is ${verb} before it is defined`, chunk.position, hint));
  }
  return earlier;
}

/** A definition's own name may be abbreviated only by convention, and then stands for one written elsewhere. */
function fullName(
  { section, chunk }: Piece,
  names: Names<OpenDefinition>,
  namesInUse: Names<true>,
  diagnostics: Diagnostic[],
): string | undefined {
  const { name } = chunk;
  if (name === undefined || !isAbbreviation(name, section)) return name;
  if ((chunk.mode === "continue" || chunk.mode === "revise") && names.find(name, section)) return name;
  const [only, another] = namesInUse.expansions(name, section);
  if (section.rules.abbreviations !== "everywhere") {
    // Before there were abbreviations, a name could end in dots.
    if (chunk.mode !== "continue" && !shortensUndefinedUse(name, section)) return name;
    const hint = 'write it in full, or add the convention "holon names can be abbreviated even at declarations"';
    diagnostics.push(error(`the name ${quoted(name)} is abbreviated where it is defined`, chunk.position, hint));
  } else if (only === undefined || another !== undefined) {
    const hint = another ? `it could be ${quoted(only)} or ${quoted(another)}` : "write the name in full once";
    diagnostics.push(error(`cannot tell what the abbreviation ${quoted(name)} stands for`, chunk.position, hint));
  }
  return only ?? name;
}

const undefinedUsesIn = memoize((section: Section) => {
  const chunks = piecesOf(section).map(({ chunk }) => chunk);
  const defined = new Set(chunks.map((chunk) => chunk.name));
  const scope = new Scope<true>();
  for (const use of chunks.flatMap(({ lines }) => lines.flatMap((line) => line.uses ?? []))) {
    if (!defined.has(use.name)) scope.set(use.name, true);
  }
  return scope;
});

function shortensUndefinedUse(name: string, section: Section): boolean {
  return undefinedUsesIn(section).startingWith(name.replace(/\.{3}$/, ""), 1).length > 0;
}

function namesUsedInFull(pieces: readonly Piece[]): Names<true> {
  const names = new Names<true>();
  for (const { section, chunk } of pieces) {
    if (section.rules.abbreviations !== "everywhere") continue;
    for (const { name } of chunk.lines.flatMap((line) => line.uses ?? [])) {
      if (!isAbbreviation(name, section)) names.scope(section, "document").set(name, true);
    }
  }
  return names;
}
