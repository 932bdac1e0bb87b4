// Finds the blocks of an Entangled document, and what their attributes say in either style.
import type { CodeLine } from "../../model/chunk.ts";
import { type Attributes, readAttributes, readItems } from "../common/attributes.ts";
import { type Fence, scanFences, splitLines } from "../common/fences.ts";
import { yamlPair } from "../common/front-matter.ts";
import type { Source } from "../reader.ts";
import type { EntangledSettings, Markers } from "./settings.ts";

export interface EntangledBlock {
  readonly language?: string;
  readonly id?: string;
  readonly path?: string;
  readonly mode?: string;
  /** Without the comments that hold attributes. */
  readonly lines: readonly CodeLine[];
}

export function fencesOf(source: Source, { markers, fences }: EntangledSettings): Fence[] {
  if (markers) return markedFences(source, markers);
  return scanFences(source, { anyIndent: true, closesAligned: (info) => fences === "bare" || info.startsWith("{") });
}

/** Nothing for a fence that Entangled, so configured, takes no notice of. */
export function blockOf(fence: Fence, settings: EntangledSettings): EntangledBlock | undefined {
  const { fences, markers } = settings;
  if (markers) return describe(fence, readItems(fence.info), settings);
  const isBraced = fence.info.startsWith("{");
  if (fence.marker !== "```" || fences === (isBraced ? "bare" : "braces")) return undefined;
  const attributes = isBraced ? readAttributes(fence.info) : readItems(fence.info);
  // Other tools write `js file=x.js` too, so only a configuration can make that a chunk.
  const isOurs = isBraced || fences === "bare";
  return (
    attributes && describe(fence, isOurs ? attributes : { classes: attributes.classes, values: new Map() }, settings)
  );
}

/** What a fence would mean in whichever style it is written. */
export function blockInAnyStyle(fence: Fence, settings: EntangledSettings): EntangledBlock {
  const attributes = readAttributes(fence.info) ?? { classes: fence.info.split(/\s/, 1), values: new Map() };
  return describe(fence, attributes, { ...settings, hooks: new Set(["quarto_attributes"]) });
}

function describe(
  { lines }: Fence,
  { id, classes, values }: Attributes,
  { hooks, comments }: EntangledSettings,
): EntangledBlock {
  const [language] = classes;
  const opener = hooks.has("quarto_attributes") ? comments.get(language ?? "")?.open : undefined;
  const header: string[] = [];
  for (const { text } of lines) {
    const yaml = opener && text.startsWith(opener) ? /^\s*\|(.*)/.exec(text.slice(opener.length))?.[1] : undefined;
    if (yaml === undefined) break;
    header.push(yaml);
  }
  const indent = Math.max(0, header[0]?.search(/\S/) ?? 0);
  const pairs = new Map(header.map((line) => yamlPair(line.slice(indent))).filter((pair) => pair !== undefined));
  return {
    language,
    id: id ?? (pairs.get("id") || undefined),
    path: values.get("file") ?? (pairs.get("file") || undefined),
    mode: values.get("mode") ?? pairs.get("mode"),
    lines: pairs.size > 0 ? lines.slice(header.length) : lines,
  };
}

function markedFences({ text, firstLine }: Source, { open, close, beginIgnore, endIgnore }: Markers): Fence[] {
  const fences: Fence[] = [];
  const all = splitLines(text);
  const next = (from: number, matches: (line: string) => boolean): number => {
    let at = from + 1;
    while (at < all.length && !matches(all[at]?.trimEnd() ?? "")) at++;
    return at;
  };
  for (let at = 0; at < all.length; at++) {
    const opening = all[at]?.trimEnd() ?? "";
    const groups = open.exec(opening)?.groups;
    if (beginIgnore.test(opening)) at = next(at, (line) => endIgnore.test(line));
    else if (groups) {
      const { indent = "", properties: info = "" } = groups;
      const line = firstLine + at;
      const end = next(at, (each) => close.test(each) && (close.exec(each)?.groups?.indent ?? "") === indent);
      const lines = all.slice(at + 1, end).map((each, index) => {
        const offset = each.startsWith(indent) ? indent.length : 0;
        return { line: line + 1 + index, text: each.slice(offset), offset };
      });
      const place = { line, lastLine: firstLine + end, column: indent.length, nested: false, commented: false };
      fences.push({
        ...place,
        marker: /[`~]{3,}/.exec(opening)?.[0] ?? opening,
        info,
        lines,
        closed: end < all.length,
      });
      at = end;
    }
  }
  return fences;
}
