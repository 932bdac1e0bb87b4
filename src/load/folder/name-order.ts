// The order of documents that nothing else puts in order.
import { folded } from "../../model/text.ts";
import type { ProjectDocument } from "../../notations/reader.ts";
import { stemOf } from "../document/targets.ts";

/** A folder's README first, then its other files by name, then its subfolders in the same way. */
export function inNameOrder<Item>(items: readonly Item[], pathOf: (item: Item) => string): Item[] {
  return items
    .map((item) => ({ item, key: keyOfPath(pathOf(item)) }))
    .sort((one, other) => (one.key < other.key ? -1 : 1))
    .map(({ item }) => item);
}

function keyOfPath(path: string): string {
  const names = path.split(/[/\\]/);
  return names.map((name, at) => (at === names.length - 1 ? "0" : "1") + keyOfName(name)).join("\0");
}

/** Sorts the same in every locale, with `2` before `10`. */
function keyOfName(name: string): string {
  const stem = folded(stemOf(name));
  const rank = stem === "readme" ? 0 : stem === "index" ? 1 : 2;
  return `${rank}${stem.normalize("NFD").replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;
}

/** Those of another tool's documents that have something to show. With `isListed`, the author has put them in order. */
export function inReadingOrder(all: readonly ProjectDocument[], isListed: boolean): readonly ProjectDocument[] {
  if (all.length < 2) return all;
  const shown = all.filter(({ reading }) => reading.paragraphs.length + reading.diagnostics.length > 0);
  return isListed ? shown : inNameOrder(shown, ({ file }) => file);
}
