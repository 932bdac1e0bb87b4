// Picks a region, a section or some ranges out of the lines of a file.
import { slug } from "github-slugger";
import type { NumberedText } from "../../../model/text.ts";
import { splitHeading } from "../../../prose/attribute-lists.ts";
import { markupLines } from "../../../prose/markdown-prose.ts";
import { withoutMarkup } from "../../../prose/plain-text.ts";
import type { Selection } from "./directives.ts";

const scissors = /-8<-+ +\[ ?(start|end) ?: ?([\w-]+) ?\]/;
const anchor = /\bANCHOR(_END)?:\s*([\w-]+)/;
const foldingRegion =
  /^\s*(?:(?:\/\/|<!--|\/\*|--|;|%|::|REM) ?#?|#(?: ?#?|pragma ))(end ?)?region\b[ \t]*([\p{L}\p{N}_.]+(?:-+[\p{L}\p{N}_.]+)*)?\s*(?:-->|\*\/)?\s*$/iu;

/** mdBook's `ANCHOR: name`, MkDocs' `--8<-- [start:name]` and the `#region name` of editors. */
function markerIn(text: string): { readonly ends: boolean; readonly name?: string } | undefined {
  const [found, end, name] = scissors.exec(text) ?? anchor.exec(text) ?? foldingRegion.exec(text) ?? [];
  return found === undefined ? undefined : { ends: end !== undefined && end !== "start", name };
}

/** Regions of one name add up. An end without a name is that of the innermost. */
function region(lines: readonly NumberedText[], name: string): NumberedText[] | undefined {
  const open: (string | undefined)[] = [];
  let found: NumberedText[] | undefined;
  for (const line of lines) {
    const marker = markerIn(line.text);
    if (!marker && open.includes(name)) found?.push(line);
    else if (marker?.ends === false) open.push(marker.name);
    else if (marker && (marker.name === undefined || open.includes(marker.name))) {
      open.splice(marker.name === undefined ? -1 : open.lastIndexOf(marker.name), 1);
    }
    if (marker?.name === name && !marker.ends) found ??= [];
  }
  return found;
}

/** What comes under the Markdown heading that has this id. */
function section(lines: readonly NumberedText[], id: string): NumberedText[] | undefined {
  const counts = markupLines(lines.map(({ text }) => text));
  const headings = lines.map(({ text }, at) => (counts[at] ? /^(#{1,6}) +(.*)/.exec(text.trimEnd()) : null));
  const idOf = (heading: string): string => splitHeading(heading).id ?? slug(withoutMarkup(heading));
  const start = headings.findIndex((heading) => heading && idOf(heading[2] ?? "") === id);
  const level = headings[start]?.[1]?.length;
  if (level === undefined) return undefined;
  const end = headings.findIndex((heading, at) => at > start && heading && (heading[1]?.length ?? 0) <= level);
  return lines.slice(start + 1, end < 0 ? undefined : end);
}

/** Gives the lines, or what is wrong. */
export function select(
  all: readonly NumberedText[],
  selection: Selection,
  isMarkdown: boolean,
): NumberedText[] | string {
  const { region: name, ranges, between, through } = selection;
  let lines = name === undefined ? [...all] : (region(all, name) ?? (isMarkdown ? section(all, name) : undefined));
  if (!lines) return `has no region "${name}"`;
  for (const [side, mark] of (between ?? through ?? []).entries()) {
    if (mark === undefined) continue;
    const at: number = lines.findIndex(({ text }) => text.includes(mark));
    if (at < 0) return `has no "${mark}"`;
    const kept = through ? 1 : 0;
    lines = side === 0 ? lines.slice(at + 1 - kept) : lines.slice(0, at + kept);
  }
  const within = lines;
  const missing = ranges?.find(([first, last]) => first > within.length || (last >= 0 && last < first));
  if (missing) return missing[0] > within.length ? `has no line ${missing[0]}` : `has no lines ${missing.join(" to ")}`;
  const chosen = ranges?.flatMap(([first, last]) => within.slice(first > 0 ? first - 1 : first, last)) ?? within;
  return chosen.filter(({ text }) => !scissors.test(text));
}

/** All the lines but the markers of regions, with rustdoc's `#` before those that are not chosen. */
export function withRestHidden(all: readonly NumberedText[], chosen: readonly NumberedText[]): NumberedText[] {
  const shown = new Set(chosen);
  return all.flatMap((each) =>
    anchor.test(each.text) ? [] : shown.has(each) ? each : { ...each, text: `# ${each.text}` },
  );
}

/** Tabs stay tabs, since a Makefile needs them. */
export function withoutSharedMargin(lines: readonly NumberedText[]): string[] {
  let margin: string | undefined;
  for (const { text } of lines.filter((each) => each.text.trim() !== "")) {
    margin ??= text.slice(0, text.search(/\S/));
    while (!text.startsWith(margin)) margin = margin.slice(0, -1);
  }
  return lines.map(({ text }) => text.slice(margin?.length));
}
