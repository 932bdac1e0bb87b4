// The tangled files of a web as a tree of folders, for the sidebar.
import { addTo, itemsAround, memoize } from "../../model/collections.ts";
import type { MenuLink } from "../page-data.ts";
import type { TangledView } from "./tangled-view.ts";

/** The most files with which every folder starts open, and with which every file is listed on every page. */
const mostAllOpen = 12;
const mostListed = 120;

const inOrder = memoize((views: readonly TangledView[]) =>
  views.toSorted((one, other) => (one.path.toLowerCase() < other.path.toLowerCase() ? -1 : 1)),
);

/** Folders come first. One that holds only another is joined to it, as in `src/main/java`. */
export function treeOfViews(
  views: readonly TangledView[],
  current: TangledView | undefined,
  hrefOf: (view: TangledView) => string,
): MenuLink[] {
  const linksOf = (within: readonly TangledView[], start: number): MenuLink[] => {
    const folders = new Map<string, TangledView[]>();
    const files: TangledView[] = [];
    for (const view of within) {
      const end = view.path.indexOf("/", start);
      if (end < 0) files.push(view);
      else addTo(folders, view.path.slice(start, end), view);
    }
    const folderLinks = [...folders].map(([text, held]): MenuLink => {
      const isOnTrail = current !== undefined && held.includes(current);
      if (!isOnTrail && views.length > mostListed)
        return { text, href: hrefOf(held[0] as TangledView), abridged: true };
      const children = linksOf(held, start + text.length + 1);
      const [only] = children;
      if (children.length === 1 && only?.children) return { ...only, text: `${text}/${only.text}` };
      return { text, open: isOnTrail || views.length <= mostAllOpen, children };
    });
    const fileLinks = itemsAround(files, current ? files.indexOf(current) : 0, mostListed).map((view) => ({
      text: view.path.slice(start),
      href: hrefOf(view),
      current: view === current,
    }));
    return [...folderLinks, ...fileLinks];
  };
  return linksOf(inOrder(views), 0);
}
