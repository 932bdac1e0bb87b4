// Works out each edited chunk's new lines: applies the edits, and takes off the indent that its use will put back.
import { addTo } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { indenter, isBlank, leadingBlanks } from "../../tangle/white-space.ts";
import { type Copy, keyOf, lineStart, nameOf, type Site, type Spot } from "./copies.ts";
import { errorAt, type Line, placeName } from "./lines.ts";
import { asItIs, marked, unmarked, usesIn } from "./marked-text.ts";

export interface Revision {
  readonly copy: Copy;
  /** As marked text. */
  readonly lines: readonly string[];
  /** The first place at which the user changed it. */
  readonly at: Line;
}

/** `copies` has each copy after its parent. */
export function revise(copies: readonly Copy[], end: Line, refusals: Diagnostic[]): Revision[] {
  const indents = new Map<Site, string>();
  const revisions: Revision[] = [];
  for (const copy of copies) {
    const oldIndent = copy.indent ?? "";
    const indent = (copy.site && indents.get(copy.site)) ?? oldIndent;
    const sites = [...copy.sites.values()].filter(({ isMoved }) => !isMoved);
    const lone = new Map(sites.flatMap((site) => (site.isAlone ? [[site.index, site] as const] : [])));
    for (const site of lone.values()) indents.set(site, loneIndent(site, indent));
    const isShifted =
      indent !== oldIndent || [...lone.values()].some((site) => indents.get(site) !== oldIndentOf(site));
    if (copy.edits.length === 0 && !isShifted) continue;

    const at = copy.edits.toSorted((one, other) => one.at.number - other.at.number)[0]?.at ?? copy.firstLine ?? end;
    let isForced = false;
    const lines = applyEdits(copy, (index, from, to) => {
      const [code, site, head] = [copy.lines[index], lone.get(index), copy.heads.get(index)];
      if (!code) return "";
      const text = marked(code, Math.max(from, 0), to);
      if (from !== lineStart) return text;
      if (site) return asItIs + (indents.get(site) ?? "").slice(indent.length) + text.trimStart();
      if (head !== oldIndent || indent === oldIndent || isBlank(code.text)) return asItIs + text;
      isForced = true;
      return head + text;
    }).map((line) => unindented(line, indent));
    if (isForced && copy.isShared) {
      const message = `to give these indents, ${nameOf(copy)} would have to shift in the other places where it is used`;
      refusals.push(
        errorAt(at, message, `indent all of its lines alike, or change ${placeName(copy.holder.position)}`),
      );
    }
    noteInlineIndents(copy, sites, lines, indent, indents);
    const isSame =
      lines.length === copy.lines.length && copy.lines.every((code, index) => marked(code) === lines[index]);
    if (!isSame) revisions.push({ copy, lines, at });
  }
  return revisions;
}

function oldIndentOf({ host, index, use }: Site): string {
  return (host.indent ?? "") + indenter(host.place.section.rules.indent, host.lines[index]?.text ?? "")(use.start);
}

/** A use moves with its lines if they all move, and otherwise no further than it must. */
function loneIndent(site: Site, outer: string): string {
  const { host, oldMargin, newMargin, isSteady } = site;
  const old = oldIndentOf(site);
  const carried = outer + old.slice((host.indent ?? "").length);
  if (newMargin === undefined || host.place.section.rules.indent === "none") return carried;
  const candidates = isSteady ? [old, newMargin] : oldMargin === old ? [newMargin] : [carried, old, newMargin];
  return candidates.find((indent) => newMargin.startsWith(indent) && indent.startsWith(outer)) ?? carried;
}

/** `unedited` gives the text of a line between two columns. */
function applyEdits(copy: Copy, unedited: (index: number, from: number, to?: number) => string): string[] {
  const order = (one: Spot, other: Spot): number => one.index - other.index || one.column - other.column;
  const end = { index: copy.lines.length, column: lineStart };
  const edits = copy.edits.toSorted((one, other) => order(one.from, other.from) || order(one.to, other.to));
  let text = "";
  let done: Spot = { index: 0, column: lineStart };
  for (const { from, to, text: replacement } of [...edits, { from: end, to: end, text: "" }]) {
    // Text that is repeated beside each line of a use can be edited twice. The check of the result judges that.
    if (order(from, done) < 0) continue;
    for (; done.index < from.index; done = { index: done.index + 1, column: lineStart }) {
      text += `${unedited(done.index, done.column)}\n`;
    }
    if (done.column < from.column) text += unedited(done.index, done.column, from.column);
    text += replacement;
    done = to;
  }
  return text.split("\n").slice(0, -1);
}

function unindented(line: string, indent: string): string {
  if (line.startsWith(asItIs)) return line.slice(asItIs.length);
  if (line.startsWith(indent)) return line.slice(indent.length);
  return line.slice(leadingBlanks(line).length);
}

/** The indent of a use within a line follows from that line's new text. Such uses keep their order. */
function noteInlineIndents(
  { place, lines: old }: Copy,
  sites: readonly Site[],
  lines: readonly string[],
  outer: string,
  indents: Map<Site, string>,
): void {
  const waiting = new Map<string, Site[]>();
  for (const site of sites.toSorted((one, other) => one.index - other.index || one.use.start - other.use.start)) {
    addTo(waiting, old[site.index]?.text.slice(site.use.start, site.use.end) ?? "", site);
  }
  for (const line of waiting.size > 0 ? lines : []) {
    const indentAt = indenter(place.section.rules.indent, unmarked(line));
    for (const [start, written] of usesIn(line)) {
      const site = waiting.get(written)?.shift();
      if (site && !site.isAlone) indents.set(site, outer + indentAt(start));
    }
  }
}

/** Of the copies of a chunk, the edited one wins. Gives one revision for each chunk. */
export function reconcile(revisions: readonly Revision[], refusals: Diagnostic[]): Revision[] {
  const winners = new Map<string, Revision>();
  for (const revision of revisions) {
    const { copy, lines, at } = revision;
    const rival = winners.get(keyOf(copy.holder));
    if (!rival) winners.set(keyOf(copy.holder), revision);
    else if (rival.lines.join("\n") !== lines.join("\n") || rival.lines.length !== lines.length) {
      const other = placeName({ file: rival.at.file, line: rival.at.number });
      const hint = `the other is at ${other}: ${rival.at.text.trim()}\nedit one copy only, or both alike; the chunk is at ${placeName(copy.holder.position)}`;
      refusals.push(errorAt(at, `two copies of ${nameOf(copy)} are edited differently`, hint));
    }
  }
  return [...winners.values()];
}
