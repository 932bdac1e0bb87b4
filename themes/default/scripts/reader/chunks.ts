// Finds the code that a link leads to, on this page or another.
import { element } from "./dom.ts";
import { documentOf, isThisPage, sharedChunksOf } from "./pages.ts";

/** One paragraph's share of a chunk. Its elements are copies, fit to be put anywhere in this page. */
export interface Piece {
  readonly name?: HTMLElement;
  readonly code: HTMLElement;
}

interface Found {
  readonly nameHtml?: string;
  readonly codeHtml: string;
  readonly next?: string;
}

/** The definition at an address, then each of its continuations. */
export async function piecesAt(href: string): Promise<Piece[]> {
  const pieces: Piece[] = [];
  const seen = new Set<string>();
  for (let address = new URL(href); !seen.has(address.href); ) {
    seen.add(address.href);
    const found = await find(address);
    if (!found) break;
    const name = found.nameHtml === undefined ? undefined : copyOf(found.nameHtml, address);
    pieces.push({ name, code: copyOf(found.codeHtml, address) });
    if (found.next) address = new URL(found.next, address);
  }
  return pieces;
}

/** The constants and the chunk of the paragraph at an address. */
export async function codeAt(href: string): Promise<HTMLElement[]> {
  const address = new URL(href);
  const paragraph = (await documentOf(address))?.getElementById(address.hash.slice(1));
  const listings = paragraph?.querySelectorAll(":is(.constants, .chunk) > pre > code") ?? [];
  return [...listings].map((code) => copyOf(code.innerHTML, address));
}

async function find(address: URL): Promise<Found | undefined> {
  const id = address.hash.slice(1);
  if (!isThisPage(address)) return (await sharedChunksOf(address))[id];
  const paragraph = document.getElementById(id);
  const codeHtml = (paragraph?.querySelector(".whole code") ?? paragraph?.querySelector(".chunk pre > code"))
    ?.innerHTML;
  if (codeHtml === undefined) return undefined;
  return {
    codeHtml,
    nameHtml: paragraph?.querySelector(".chunk-title > span")?.innerHTML,
    next: paragraph?.querySelector(".continued-in a")?.getAttribute("href") ?? undefined,
  };
}

/** Leaves out what the reader has unfolded and the ids, and makes the links work from here. */
function copyOf(html: string, page: URL): HTMLElement {
  const copy = element("span", { class: "piece" });
  copy.innerHTML = html;
  for (const added of copy.querySelectorAll(".unfold, .unfolded")) added.remove();
  for (const labelled of copy.querySelectorAll("[id]")) labelled.removeAttribute("id");
  for (const link of copy.querySelectorAll("a")) link.href = new URL(link.getAttribute("href") ?? "", page).href;
  return copy;
}
