// Puts a project's documents in the order in which they are meant to be read.

import { chunksOf } from "../projects/chunks.ts";
import type { Context, ProjectDocument } from "../projects/tool.ts";
import { inNameOrder } from "./name-order.ts";
import { bookOf } from "./site-config.ts";

interface Arrangement {
  readonly title?: string;
  readonly documents: readonly ProjectDocument[];
}

/** `isListed` says that the author has put them in order, where most tools simply take them by path. */
export async function arranged(
  all: readonly ProjectDocument[],
  isListed: boolean,
  context: Context,
): Promise<Arrangement> {
  if (all.length < 2) return { documents: all };
  const paths = all.map(({ file }) => file);
  const book = await bookOf(paths, context);
  const hasNoPage = (document: ProjectDocument): boolean => {
    const { paragraphs, diagnostics } = document.reading;
    const isEmpty = document.file === book?.contents ? chunksOf(document).length === 0 : paragraphs.length === 0;
    return isEmpty && diagnostics.length === 0;
  };
  const shown = all.filter((document) => !hasNoPage(document));
  const places = new Map(book?.pages.map((page, at) => [page, at]));
  const rank = ({ file }: ProjectDocument): number => places.get(file) ?? Number.MAX_SAFE_INTEGER;
  const usual = isListed ? shown : inNameOrder(shown, ({ file }) => file);
  return { title: book?.title || undefined, documents: usual.sort((one, other) => rank(one) - rank(other)) };
}
