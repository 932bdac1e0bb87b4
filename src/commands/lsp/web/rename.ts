// Renames a chunk, wherever its name is written.
import { isAbbreviation, quoted } from "../../../link/names.ts";
import { chunkName } from "../../../notations/inweb/chunk-header.ts";
import { distinct, type Edit } from "../places.ts";
import { refusal } from "../refusal.ts";
import type { Snapshot } from "../snapshot.ts";
import { firstSound, keepsCode, type Test } from "../trial.ts";
import { type ChunkName, namesOf } from "./chunk-names.ts";

export async function renameChunk(
  snapshot: Snapshot,
  { name, definition }: ChunkName,
  wanted: string,
): Promise<Edit[]> {
  const newName = chunkName(wanted);
  if (!definition) throw refusal(`There is no chunk ${quoted(name)} to rename.`);
  if (newName === "") throw refusal("A chunk's name cannot be empty.");
  const all = namesOf(snapshot, definition);
  const isTaken = ({ place }: ChunkName): boolean =>
    (snapshot.linked.find(newName, place.section) ?? definition) !== definition;
  if (all.some(isTaken)) throw refusal(`There is already a chunk ${quoted(newName)}.`);

  const stillFits = (each: ChunkName): boolean =>
    each.name !== definition.name &&
    isAbbreviation(each.name, each.place.section) &&
    newName.startsWith(each.name.slice(0, -3));
  const editsOf = (names: readonly ChunkName[]): Edit[] =>
    distinct(names.map(({ file, range }) => ({ file, range, newText: newName })));
  // A notation may read only part of a name that it doesn't allow, and still tangle the same.
  const isReadBack: Test = (_, after) =>
    after.linked.definitions.some((each) => each.name?.endsWith(newName))
      ? undefined
      : "this notation cannot have that name";
  return firstSound(snapshot, [editsOf(all.filter((each) => !stillFits(each))), editsOf(all)], isReadBack, keepsCode);
}
