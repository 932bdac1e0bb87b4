// Reads the options of a Pweave chunk, in the fork's spelling (`echo=false`) or as Python arguments (`echo=False`).
import type { PweaveSyntax } from "./blocks.ts";

export interface PweaveHeader {
  readonly options: Map<string, string>;
  /** The items that are neither the name nor `key=value`. */
  readonly strays: string[];
}

const flags = ["echo", "evaluate", "term", "fig", "complete", "include"];
const markups = new Map(
  Object.entries({
    tex: "latex",
    latex: "latex",
    rst: "rst",
    markdown: "markdown",
    md: "markdown",
    pandoc: "markdown",
    html: "markdown",
  }),
);

export function readPweaveHeader(header: string, syntax: PweaveSyntax): PweaveHeader {
  const options = new Map<string, string>();
  const strays: string[] = [];
  for (const [index, item] of itemsOf(header).entries()) {
    const equals = item.indexOf("=");
    const key = item.slice(0, Math.max(0, equals)).trim();
    const value = unquoted(item.slice(equals + 1).trim(), syntax);
    if (equals < 0 && index === 0) options.set("name", value);
    else if (key === "") strays.push(item);
    else if (flags.includes(key)) options.set(key, String(value.toLowerCase() === "true"));
    else if (syntax === "fork" || item.slice(equals + 1).trim() !== "None") options.set(key, value);
  }
  return { options, strays };
}

/** Cuts at the commas that are outside quotation marks and brackets. */
function itemsOf(header: string): string[] {
  const items: string[] = [];
  let [start, depth, quote] = [0, 0, ""];
  for (let at = 0; at < header.length; at++) {
    const character = header[at] ?? "";
    if (quote) {
      if (character === "\\" && header[at + 1] === quote) at++;
      else if (character === quote) quote = "";
    } else if (
      character === '"' ||
      (character === "'" && /(^|[=,([ ][ru]?)$/.test(header.slice(Math.max(0, at - 2), at)))
    ) {
      quote = character;
    } else if ("([".includes(character)) depth++;
    else if (")]".includes(character)) depth = Math.max(0, depth - 1);
    else if (character === "," && depth === 0) {
      items.push(header.slice(start, at));
      start = at + 1;
    }
  }
  return [...items, header.slice(start)].map((item) => item.trim()).filter(Boolean);
}

function unquoted(value: string, syntax: PweaveSyntax): string {
  const [, prefix, , inside] = /^([ru]?)(["'])(.*)\2$/s.exec(value) ?? [];
  if (inside === undefined) return value;
  return prefix === "r" || syntax === "fork" ? inside : inside.replace(/\\(["'\\])/g, "$1");
}

/** The options as the run stage wants them. `prose` is the markup that the document is written in. */
export function runOptions(
  given: ReadonlyMap<string, string>,
  syntax: PweaveSyntax,
  prose: string,
): Record<string, string> {
  const options = new Map(given);
  const results = given.get("results")?.toLowerCase() ?? "verbatim";
  const markup = results === "raw" ? prose : markups.get(results);
  options.delete("markup");
  if (markup) options.set("markup", markup);
  if (/^hid(e|den)$/.test(results)) options.set("results", "hidden");
  if (syntax !== "fork" && !given.has("fig")) options.set("fig", "true");
  if (given.get("p") === "legacydefault") options.delete("p");
  options.set("width", cssWidth(given.get("width") ?? (given.get("p") === "mplfig" ? "90%" : "15 cm")));
  return Object.fromEntries(options.set("session", "true"));
}

function cssWidth(width: string): string {
  const fraction = /^([\d.]{0,20}) ?\\+(?:line|text|column)width$/.exec(width)?.[1];
  if (fraction !== undefined) return `${Math.round(Number(fraction || 1) * 100)}%`;
  return /^\d+$/.test(width) ? `${width}px` : width;
}
