// Turns the page on show into its latest version, touching only what differs.
import morphdom from "morphdom";
import { livePath } from "../protocol.ts";

const stylesheets = 'link[rel="stylesheet"]';

// Taken before the theme's deferred script adds anything.
const firstMachinery = machineryOf(document);

export async function fetchPage(): Promise<string> {
  return (await fetch(location.pathname, { headers: { accept: "text/html" } })).text();
}

/** `assets` is given once figures or stylesheets have changed, and goes into their addresses to fetch them again. */
export async function updatePage(html: string, assets: number | undefined): Promise<void> {
  const fresh = new DOMParser().parseFromString(html, "text/html");
  if (machineryOf(fresh) !== firstMachinery) return location.reload();
  fresh.querySelector(`script[src="${livePath}"]`)?.remove();
  if (assets !== undefined) markAssets(fresh, assets);

  const { scrollX, scrollY } = window;
  await replaceStylesheets(fresh);
  document.title = fresh.title;
  document.documentElement.lang = fresh.documentElement.lang;
  morphdom(document.body, fresh.body, { onBeforeElUpdated: needsUpdate });
  document.dispatchEvent(new Event("weave:updated"));
  window.scrollTo({ left: scrollX, top: scrollY, behavior: "instant" });
}

/** What can't be swapped in place. */
function machineryOf(page: Document): string {
  return [...page.querySelectorAll(`script:not([src="${livePath}"]), head style`)]
    .map(({ outerHTML }) => outerHTML)
    .join("");
}

function needsUpdate(present: HTMLElement, fresh: HTMLElement): boolean {
  // What the reader has opened or closed stays so.
  if (present instanceof HTMLDetailsElement) fresh.toggleAttribute("open", present.open);
  return !present.isEqualNode(fresh);
}

function markAssets(page: Document, assets: number): void {
  for (const element of page.querySelectorAll(`${stylesheets}, img, audio, video, source`)) {
    const attribute = element.hasAttribute("href") ? "href" : "src";
    const address = element.getAttribute(attribute);
    if (address && !/^\/\/|[:?#]/.test(address)) element.setAttribute(attribute, `${address}?v=${assets}`);
  }
}

/** The old ones go only when the new have loaded, so the page is never bare. */
async function replaceStylesheets(fresh: Document): Promise<void> {
  const old = [...document.head.querySelectorAll(stylesheets)];
  const wanted = [...fresh.head.querySelectorAll(stylesheets)];
  if (old.length === wanted.length && old.every((link, index) => link.isEqualNode(wanted[index] ?? null))) return;
  const links = wanted.map((link) => document.importNode(link));
  const loading = links.map(
    (link) =>
      new Promise((settle) => {
        for (const outcome of ["load", "error"]) link.addEventListener(outcome, settle);
      }),
  );
  // In the same place, to keep their rank among the page's inline styles.
  (old.at(-1) ?? document.head.lastChild)?.after(...links);
  await Promise.all(loading);
  for (const link of old) link.remove();
}
