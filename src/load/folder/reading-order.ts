// The documents of another tool's project that have something to show, in the order in which to read them.
import type { ProjectDocument } from "../../notations/reader.ts";
import { inNameOrder } from "./name-order.ts";

/** `isListed` says that the author has put them in order, where most tools simply take them by path. */
export function inReadingOrder(all: readonly ProjectDocument[], isListed: boolean): readonly ProjectDocument[] {
  if (all.length < 2) return all;
  const shown = all.filter(({ reading }) => reading.paragraphs.length + reading.diagnostics.length > 0);
  return isListed ? shown : inNameOrder(shown, ({ file }) => file);
}
