// Works out which chunks loose documents share. Only a makefile knows which files are given to the tool together, so
// a name is shared only where one document plainly needs another's chunk. Every other name stays private.
import { dirname, posix, sep } from "node:path";
import { addTo, remember } from "../../model/collections.ts";
import { type Diagnostic, type Position, warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import { chunksOf, withChunks } from "../../notations/config/documents.ts";
import type { ProjectDocument } from "../../notations/reader.ts";

/** What a document offers the others, and what it needs. */
interface Party {
  readonly file: string;
  /** Each name, with the place where it first stands. */
  readonly defines: ReadonlyMap<string, Position>;
  readonly uses: ReadonlyMap<string, Position>;
  /** The file that each of its roots is written to. */
  readonly outputs: ReadonlyMap<string, string>;
  /** It is a program in its own right, where others only add to one. */
  readonly standsAlone: boolean;
  /** Those that it borrows from. */
  readonly lenders: Set<Party>;
  /** For each name that it shares, all who share that. */
  readonly circles: Map<string, Set<Party>>;
}

const contentsHint = "a contents file says which documents make one program";

export function withChunksShared(
  documents: readonly ProjectDocument[],
  folder: string,
  diagnostics: Diagnostic[],
): ProjectDocument[] {
  const parties = documents.map(partyOf);
  const definers = new Map<string, Party[]>();
  for (const party of parties) for (const name of party.defines.keys()) addTo(definers, name, party);
  const doubt: Doubt = (message, others, position) => {
    const files = others.slice(0, mostListed).map(({ file }) => nameIn(folder, file));
    const list = files.join(", ") + (others.length > mostListed ? " and others" : "");
    diagnostics.push(warning(`${message} ${list}`, position, contentsHint));
  };
  for (const party of parties) borrow(party, definers, doubt);
  for (const party of parties) contribute(party, definers, doubt);

  return documents.map((document, at) => {
    const { reading } = withChunks(document, (chunk) => ({ ...chunk, scope: "document" }));
    const shared = Array.from(parties[at]?.circles ?? [], ([name, [first]]) => ({ name, home: first?.file ?? "" }));
    return { ...document, reading: { ...reading, shared } };
  });
}

type Doubt = (message: string, others: readonly Party[], position: Position) => void;
const mostListed = 4;

function partyOf(document: ProjectDocument): Party {
  const defines = new Map<string, Position>();
  const uses = new Map<string, Position>();
  const outputs = new Map<string, string>();
  for (const { name, scope, target, lines, position } of chunksOf(document)) {
    for (const { line, uses: inLine = [] } of lines) {
      for (const use of inLine) remember(uses, use.name, () => ({ file: position.file, line }));
    }
    if (name !== undefined && scope === "web") remember(defines, name, () => position);
    // A root without a dot in its name is as likely to be an addition to another file's chunk.
    if (name !== undefined && target && posix.extname(target.path) !== "") outputs.set(name, target.path);
  }
  for (const name of uses.keys()) outputs.delete(name);
  // In some notations a name holds only within its file.
  if (chunksOf(document).every(({ scope }) => scope !== "web")) uses.clear();
  const standsAlone = document.reading.target !== undefined || outputs.size > 0;
  return { file: document.file, defines, uses, outputs, standsAlone, lenders: new Set(), circles: new Map() };
}

/** A name that a document lacks comes from the nearest that have it, and by choice from those that don't use it. */
function borrow(user: Party, definers: ReadonlyMap<string, readonly Party[]>, doubt: Doubt): void {
  for (const [name, position] of user.uses) {
    if (user.defines.has(name)) continue;
    const nearest = nearestTo(user, definers.get(name) ?? []);
    const offering = nearest.filter(({ uses }) => !uses.has(name));
    if (offering.length === 0 && nearest.length > 1) {
      doubt(`cannot tell whose "${name}" is meant: there is a private one in each of`, nearest, position);
      continue;
    }
    if (offering.length > 1 && offering.some(({ standsAlone }) => standsAlone)) {
      doubt(`"${name}" is put together from separate programs:`, offering, position);
    }
    for (const lender of offering.length > 0 ? offering : nearest) {
      user.lenders.add(lender);
      share(name, lender, user);
    }
  }
}

/** A chunk that nothing uses or borrows continues that of the same name in the program to which its document belongs. */
function contribute(giver: Party, definers: ReadonlyMap<string, readonly Party[]>, doubt: Doubt): void {
  const isRelated = (other: Party): boolean => other.lenders.has(giver) || giver.lenders.has(other);
  for (const [name, position] of giver.defines) {
    if (giver.uses.has(name)) continue;
    const others = definers.get(name)?.filter((other) => other !== giver) ?? [];
    const path = giver.outputs.get(name);
    if (path !== undefined) {
      for (const other of others) if (isRelated(other) && other.outputs.get(name) === path) share(name, other, giver);
    }
    if (giver.circles.has(name)) continue;
    const owners = others.filter(({ uses }) => uses.has(name));
    const related = owners.filter(isRelated);
    const beside = giver.standsAlone ? [] : owners.filter(({ file }) => dirname(file) === dirname(giver.file));
    const likely = related.length > 0 ? related : beside;
    const [owner, another] = likely;
    if (!owner) continue;
    if (!another && (!giver.standsAlone || owner.lenders.has(giver))) share(name, owner, giver);
    else doubt(`"${name}" is not added to the chunk of that name in`, likely, position);
  }
}

function share(name: string, one: Party, other: Party): void {
  const circle = remember(one.circles, name, () => new Set([one]));
  for (const member of other.circles.get(name) ?? [other]) member.circles.set(name, circle.add(member));
}

/** Those in its own folder, or else those whose folders part from its own the latest. */
function nearestTo({ file }: Party, candidates: readonly Party[]): Party[] {
  const own = dirname(file).split(sep);
  const nearness = candidates.map((candidate) => {
    const other = dirname(candidate.file).split(sep);
    const parting = own.findIndex((step, at) => step !== other[at]);
    return parting >= 0 ? parting : own.length + Number(other.length === own.length);
  });
  const most = nearness.reduce((one, other) => Math.max(one, other), 0);
  return candidates.filter((_, at) => nearness[at] === most);
}
