// Finds a picture that a browser can show, for a figure that was meant for print.
import type { FileLookup } from "./converter.ts";
import { imageSpan, type Span } from "./spans.ts";

const shownExtensions = ["svg", "png", "jpg", "jpeg", "gif", "webp"];

/** For PostScript or PDF it takes a picture of the same name, and failing that only names the file. */
export function figure(path: string, lookup: FileLookup, description?: string): Span {
  const stem = path.replace(/\.(e?psi?|pdf|\*)$/i, "");
  const isShown = /^https?:/.test(path) || shownExtensions.some((type) => path.toLowerCase().endsWith(`.${type}`));
  const found = isShown ? path : shownExtensions.map((type) => `${stem}.${type}`).find((name) => lookup.has(name));
  if (found === undefined) return { text: `(Figure: ${path})`, style: { italic: true } };
  return imageSpan(description ?? `Figure: ${stem.slice(stem.lastIndexOf("/") + 1)}`, found);
}
