// Reads from the other pages of the site, and keeps what it has read.
import type { SharedChunks } from "../../../../src/site/page-data.ts";
import { loadData } from "../common/data.ts";

const chunks = new Map<string, Promise<SharedChunks>>();
const documents = new Map<string, Promise<Document>>();

document.addEventListener("weave:updated", () => {
  chunks.clear();
  documents.clear();
});

/** Hosts serve one page as `a.html` and `a`, or as `index.html` and its folder. */
export function isThisPage(address: URL): boolean {
  const pageOf = ({ pathname }: URL | Location): string => pathname.replace(/(\/index)?\.html$|\/$/, "");
  return pageOf(address) === pageOf(location);
}

export function sharedChunksOf(page: URL): Promise<SharedChunks> {
  const name = page.pathname.slice(page.pathname.lastIndexOf("/") + 1).replace(/\.html$/, "");
  return once(chunks, page, () => loadData(new URL(`_weave/chunks/${name}.js`, page)));
}

/** Browsers let no page on `file://` read another. */
export async function documentOf(page: URL): Promise<Document | undefined> {
  if (isThisPage(page)) return document;
  if (page.protocol === "file:") return undefined;
  return once(documents, page, async () => {
    return new DOMParser().parseFromString(await (await fetch(page)).text(), "text/html");
  });
}

/** A failure is forgotten, so that the reader can try again. */
function once<Value>(kept: Map<string, Promise<Value>>, { pathname }: URL, load: () => Promise<Value>): Promise<Value> {
  const value = kept.get(pathname) ?? load();
  kept.set(pathname, value);
  value.catch(() => kept.delete(pathname));
  return value;
}
