// Keeps text as text, wherever it is written.

const entities: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};
const entityFor = (character: string): string => entities[character] ?? character;

/** For attributes and element content alike, in HTML, SVG and XML. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, entityFor);
}

/** For element content only. It leaves quotes alone, since code is full of them. */
export function escapeText(text: string): string {
  return /[&<]/.test(text) ? text.replace(/[&<]/g, entityFor) : text;
}

/** JSON that is safe inside a script. */
export function scriptJson(value: unknown): string {
  return JSON.stringify(value).replace(/[<\u2028\u2029]/g, (unsafe) => {
    return `\\u${unsafe.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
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
