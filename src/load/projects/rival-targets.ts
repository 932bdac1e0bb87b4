// Settles which of several separate documents is tangled to a file that they all name.
import type { Use } from "../../model/chunk.ts";
import { type Diagnostic, type Position, warning } from "../../model/diagnostic.ts";
import { nameIn } from "../../model/text.ts";
import { homeOf } from "../../model/web.ts";
import { chunksOf, withChunks } from "../../notations/config/documents.ts";
import type { ProjectDocument } from "../../notations/reader.ts";
import { stemOf } from "../document/targets.ts";

interface Claim {
  readonly path: string;
  readonly document: ProjectDocument;
  /** Stands for the chunk, in every document that shares it. Absent for the document's own program. */
  readonly key?: string;
  readonly position: Position;
}

/** The file's namesake has it, as a makefile would say, or else the last. */
export function withOneProgramForEachFile(
  documents: readonly ProjectDocument[],
  folder: string,
  diagnostics: Diagnostic[],
): ProjectDocument[] {
  const used = new Set(documents.flatMap((each) => usesIn(each).map(({ name }) => keyOf(name, each))));
  const claims = documents.map((document) => claimsOf(document, used));
  const namesakes = claims.flat().filter(({ path, document }) => stemOf(path) === stemOf(document.file));
  const owners = new Map([...claims.flat(), ...namesakes].map((claim) => [claim.path, claim]));
  return documents.map((document, at) => {
    const lost = new Set<string | undefined>();
    for (const { path, key, position } of claims[at] ?? []) {
      const owner = owners.get(path);
      if (!owner || owner.document === document || (key && owner.key === key) || lost.has(path)) continue;
      const message = `${path} is tangled from ${nameIn(folder, owner.document.file)}, which names it too`;
      const hint = "name this file alone to tangle it, or join the two with a contents file";
      diagnostics.push(warning(message, position, hint));
      lost.add(path);
    }
    const { reading } = withChunks(document, (chunk) =>
      lost.has(chunk.target?.path) ? { ...chunk, target: undefined } : chunk,
    );
    return { ...document, reading: lost.has(reading.target?.path) ? { ...reading, target: undefined } : reading };
  });
}

function claimsOf(document: ProjectDocument, used: ReadonlySet<string>): Claim[] {
  return chunksOf(document).flatMap(({ target, name, position }): Claim | [] => {
    const program = document.reading.target;
    if (!target) return name === undefined && program ? { path: program.path, document, position } : [];
    const key = keyOf(name ?? "", document);
    return target.onlyIfUnused && used.has(key) ? [] : { path: target.path, document, key, position };
  });
}

function keyOf(name: string, { file, reading: { shared } }: ProjectDocument): string {
  return `${homeOf(name, { file, shared })} ${name}`;
}

function usesIn(document: ProjectDocument): Use[] {
  return chunksOf(document).flatMap(({ lines }) => lines.flatMap(({ uses = [] }) => uses));
}
