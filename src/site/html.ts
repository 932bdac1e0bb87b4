// Keeps text as text, wherever it is written.
import { Scratch } from "../output/content.ts";

const entities: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};
const entityFor = (character: string): string => entities[character] ?? character;
const specialInHtml = /[&<>"']/;
const specialInText = /[&<]/;

/** For attributes and element content alike, in HTML, SVG and XML. */
export function escapeHtml(text: string): string {
  return specialInHtml.test(text) ? text.replace(/[&<>"']/g, entityFor) : text;
}

export function needsEscapes(text: string): boolean {
  return specialInText.test(text);
}

/** For element content only. It leaves quotes alone, since code is full of them. */
export function escapeText(text: string): string {
  return needsEscapes(text) ? text.replaceAll("&", "&amp;").replaceAll("<", "&lt;") : text;
}

/** JSON that is safe inside a script. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value)
    .replaceAll("<", "\\u003c")
    .replaceAll("\u2028", "\\u2028")
    .replaceAll("\u2029", "\\u2029");
}

const scratch = new Scratch();
/** In characters. The scratch buffer keeps the size of the longest text that it is given. */
const longestInScratch = 2 ** 21 / 3;

/** As UTF-8. `Buffer.from` would read all the text once more, to measure it. */
export function encoded(text: string): Uint8Array {
  return text.length <= longestInScratch ? Buffer.from(scratch.bytesOf(text)) : Buffer.from(text);
}

/** A path with forward slashes, as a relative URL. */
export function pathToUrl(path: string): string {
  return /^[\w./-]*$/.test(path) ? path : path.split("/").map(encodeURIComponent).join("/");
}

/** A script that hands some JSON to the page which loads it. */
export function dataScript(json: string): string {
  return `weaveData(${json});\n`;
}

/** The same as `dataScript`, for a list whose items are encoded already. */
export function listScript(items: readonly Uint8Array[]): Uint8Array {
  const [opening = "", comma = "", closing = ""] = dataScript("[ , ]").split(" ");
  const separated = items.flatMap((item, at) => (at > 0 ? [Buffer.from(comma), item] : [item]));
  return Buffer.concat([Buffer.from(opening), ...separated, Buffer.from(closing)]);
}
