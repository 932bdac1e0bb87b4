// Arranges a folder's documents as a tree: as a book lists them, or else by their folders and front matter.
import { basename, dirname } from "node:path";
import { isUnder } from "../../files/paths.ts";
import { addTo, remember } from "../../model/collections.ts";
import { allEntries, deepestEntry, type NavEntry } from "../../model/navigation.ts";
import { folded, nameIn } from "../../model/text.ts";
import type { BookEntry } from "./books/book.ts";
import { isIndexFile, numberIn, titleFromName } from "./file-names.ts";
import type { PageFacts } from "./front-matter.ts";

export interface Titled {
  readonly file: string;
  readonly title: string;
  readonly facts: PageFacts;
}

export interface FileNode extends Omit<NavEntry, "page" | "children"> {
  readonly file?: string;
  readonly children: readonly FileNode[];
}

/** What a settings file in a folder says of it. */
export interface FolderFacts {
  readonly title?: string;
  readonly order?: number;
  /** The names of its files and folders, in order. `...` stands for the others. */
  readonly names?: readonly string[];
}

type Folders = ReadonlyMap<string, FolderFacts>;

interface Branch {
  title: string;
  order?: number;
  document?: Titled;
  readonly name: string;
  readonly children: Branch[];
}

/** A page is listed once, where it first comes. A heading with nothing under it is left out. */
export function listedMenu(listings: readonly BookEntry[], documents: readonly Titled[], folders: Folders): FileNode[] {
  const waiting = new Map(documents.map((document) => [document.file.normalize(), document]));
  const named = new Set(allEntries(listings).map(({ path }) => path?.normalize()));
  const take = (path: string): Titled | undefined => {
    const document = waiting.get(path.normalize());
    waiting.delete(path.normalize());
    return document;
  };
  const nodesOf = ({ title, path, url, collapsed, children }: BookEntry): FileNode[] => {
    const document = path === undefined ? undefined : take(path);
    const isFolder = path !== undefined && !document && !/\.\w+$/.test(path);
    const inFolder = isFolder
      ? [...waiting.keys()]
          .filter((file) => isUnder(path, file) && !named.has(file))
          .flatMap((file) => take(file) ?? [])
      : [];
    const below = [...(path ? folderMenu(inFolder, path, folders) : []), ...children.flatMap(nodesOf)];
    if (!document && !url && below.length === 0) return [];
    // An index page that opens a group, with no title of its own in the list, is the page of the group.
    const [first] = below;
    const isOwn = !document && !url && first?.file && isIndexFile(first.file) && first.children.length === 0;
    const name = title || (document ? labelOf(document) : (url ?? titleFromName(basename(path ?? ""))));
    if (isOwn && (isFolder || (!children[0]?.title && children[0]?.path === first.file)))
      return [{ title: title || first.title, file: first.file, collapsed, children: below.slice(1) }];
    return [{ title: name, file: document?.file, url, collapsed, children: below }];
  };
  return listings.flatMap(nodesOf);
}

/** `documents` come in the order of their names, which holds wherever nothing gives another. */
export function folderMenu(documents: readonly Titled[], top: string, folders: Folders): FileNode[] {
  const root: Branch = { title: "", name: "", children: [] };
  const branches = new Map([[top, root]]);
  const pathOf = new Map([[root, top]]);
  const branchOf = (folder: string): Branch =>
    remember(branches, folder, () => {
      const parent = branchOf(dirname(folder));
      if (nameIn(top, folder).split("/").length >= deepestEntry / 2) return parent;
      const name = basename(folder);
      const { title = titleFromName(name), order = numberIn(name) } = folders.get(folder) ?? {};
      const branch = { title, order, name, children: [] };
      parent.children.push(branch);
      pathOf.set(branch, folder);
      return branch;
    });
  for (const document of documents) {
    const folder = isUnder(top, document.file) ? dirname(document.file) : top;
    const branch = branchOf(folder);
    const name = basename(document.file);
    const { order } = document.facts;
    if (isIndexFile(name) && branch !== root && !branch.document) {
      const { title = labelOf(document), order: given = order ?? branch.order } = folders.get(folder) ?? {};
      Object.assign(branch, { document, title: isIndexFile(`${title}.md`) ? branch.title : title, order: given });
    } else {
      const place = isIndexFile(name) && branch === root ? -Number.MAX_VALUE : (order ?? numberIn(name));
      branch.children.push({ title: labelOf(document), order: place, document, name, children: [] });
    }
  }
  adoptByParents(root);
  const nodesOf = (branch: Branch): FileNode[] =>
    inOrder(branch.children, folders.get(pathOf.get(branch) ?? "")?.names)
      .map((child) => ({ title: child.title, file: child.document?.file, children: nodesOf(child) }))
      .filter(({ file, children }) => file || children.length > 0);
  return nodesOf(root);
}

function labelOf({ title, facts }: Titled): string {
  return facts.label ?? title;
}

function inOrder(branches: readonly Branch[], names: readonly string[] = []): Branch[] {
  const others = names.includes("...") ? names.indexOf("...") : names.length;
  const listed = ({ name }: Branch): number => (names.includes(name) ? names.indexOf(name) : others);
  const rank = ({ order }: Branch): number => order ?? Number.MAX_VALUE;
  return branches.toSorted((one, other) => listed(one) - listed(other) || Math.sign(rank(one) - rank(other)));
}

/** Moves each page that names a `parent` under the page of that title, unless that would make a cycle. */
function adoptByParents(root: Branch): void {
  const all = allEntries([root]);
  const holders = new Map(all.flatMap((branch) => branch.children.map((child) => [child, branch] as const)));
  const titled = new Map<string, Branch[]>();
  for (const branch of all) if (branch.document) addTo(titled, folded(branch.document.title), branch);
  const heightOf = ({ children }: Branch): number =>
    children.reduce((most, child) => Math.max(most, heightOf(child)), 0) + 1;
  for (const branch of all) {
    const holder = holders.get(branch);
    const namesakes = titled.get(folded(branch.document?.facts.parent ?? "")) ?? [];
    const parent = namesakes.find((each) => each === holder || holders.get(each) === holder) ?? namesakes[0];
    if (!holder || !parent || parent === holder) continue;
    const above: Branch[] = [];
    for (let at: Branch | undefined = parent; at; at = holders.get(at)) above.push(at);
    if (above.includes(branch) || above.length + heightOf(branch) > deepestEntry) continue;
    holder.children.splice(holder.children.indexOf(branch), 1);
    parent.children.push(branch);
    holders.set(branch, parent);
  }
}
