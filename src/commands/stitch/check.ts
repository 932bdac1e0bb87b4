// The proof that a stitch is right: the new sources must read back as meant, and tangle to the edited file.
import type { LinkedWeb } from "../../link/linked.ts";
import { quoted } from "../../link/names.ts";
import type { CodeLine } from "../../model/chunk.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Expansion, Origin, TangledLine } from "../../tangle/lines.ts";
import { isBlank } from "../../tangle/white-space.ts";
import { textsOf } from "./changes.ts";
import type { Copy } from "./copies.ts";
import { explainAdded } from "./explain.ts";
import { errorAt, type Line, placeName, warningAt } from "./lines.ts";
import { unmarked, usesIn } from "./marked-text.ts";
import type { Expected, Placement } from "./place.ts";
import type { Written } from "./sources.ts";

/** The new lines that the notation takes for something other than the code that they are. */
export function misread(written: readonly Written[], webs: readonly LinkedWeb[]): Written[] {
  const files = new Set(written.map(({ revision }) => revision.copy.holder.position.file));
  const read = new Map<string, CodeLine>();
  for (const { paragraphs } of webs.flatMap(({ sections }) => sections)) {
    for (const holder of paragraphs.flatMap(({ chunk, constants }) => [chunk ?? [], constants].flat())) {
      const { file } = holder.position;
      if (!files.has(file)) continue;
      for (const code of "value" in holder ? holder.value : holder.lines) read.set(`${code.line}:${file}`, code);
    }
  }
  return written.filter(({ revision, index, line }) => {
    const meant = revision.lines[index] ?? "";
    const code = read.get(`${line}:${revision.copy.holder.position.file}`);
    if (isBlank(meant)) return false;
    const isUse = ({ start }: { start: number }): boolean =>
      usesIn(meant).some(([from, { length }]) => from <= start && start < from + length);
    const uses = code?.uses ?? [];
    return code?.text !== unmarked(meant) || uses.length < usesIn(meant).length || !uses.every(isUse);
  });
}

export interface Followers {
  /** The keys of the revised chunks that are tangled elsewhere too, in the old web and in the new. */
  readonly isRepeated: (expansion: Expansion) => boolean;
  /** Whether a copy, or one round it, will take on an edit that was made in another. */
  readonly follows: (copy: Copy) => boolean;
}

/**
 * Every line of the edited file must come out, in order, and nothing else. The exceptions are those that weave adds,
 * which are made afresh, and other copies of an edited chunk. Gives an error if that is not so, and else any warnings.
 */
export function compare(
  placement: Placement,
  tangled: readonly TangledLine[],
  followers: Followers,
  end: Line,
): Diagnostic[] {
  const { expected, dropped } = placement;
  const texts = textsOf(tangled);
  if (texts.length === expected.length && expected.every(({ line }, at) => line.text === texts[at])) return [];

  const follows = ({ rows }: Expected): boolean => rows.some(({ copies }) => copies.some(followers.follows));
  const isFree = ({ isAfresh, old, rows }: Expected): boolean =>
    (old ? [old] : isAfresh ? rows : []).some((line) => isOptional(line, followers));
  const mayMarkersMove = expected.some(follows);
  const firm = expected.filter(
    (each) => !isFree(each) && !follows(each) && !(mayMarkersMove && each.rows[0]?.isMarker),
  );
  // How many of the firm lines may have been matched so far. There is more than one answer only among equal lines.
  let counts = [0];
  for (const line of tangled) {
    const matched = counts.filter((count) => isSame(firm[count]?.line.text, line)).map((count) => count + 1);
    const next = isOptional(line, followers) ? [...new Set([...counts, ...matched])] : matched;
    if (next.length === 0) return [mismatch(firm[Math.max(...counts)], line, end)];
    counts = next;
  }
  if (!counts.includes(firm.length)) return [mismatch(firm[Math.max(...counts)], undefined, end)];

  const [made, wanted] = [tally(texts), tally(textsOf(expected.map(({ line }) => line)))];
  const isBack = (text: string): boolean => (made.get(text.trim()) ?? 0) > (wanted.get(text.trim()) ?? 0);
  const back = dropped.find(({ row }) => isBack(row.text));
  if (back) return [explainAdded(back.row, back.at)];
  const present = new Set(texts);
  const undone = expected.find(({ line, rows, isAfresh, old }, at) => {
    if (old || rows.some(({ text }) => text === line.text)) return false;
    const isReindented = isBlank(line.text) && isBlank(texts[at] ?? "x") && texts[at] !== line.text;
    return isAfresh ? !present.has(line.text) : isReindented;
  });
  const message =
    "weave decides the layout of what it adds, and the indent of a blank line, so this comes out differently";
  return undone ? [warningAt(undone.line, message)] : [];
}

/** Some notations indent an empty line, or empty one of blanks. No web of theirs can say otherwise. */
function isSame(text: string | undefined, line: TangledLine): boolean {
  if (text === undefined || text === line.text) return text !== undefined;
  const rule = line.origin?.place.section.rules;
  return isBlank(text) && isBlank(line.text) && (rule?.blankLines !== "keep" || rule.emptyUse === "keep-line");
}

function isOptional({ text, origin }: TangledLine, followers: Followers): boolean {
  if (!origin?.code || origin.generated) return true;
  const origins = new Set<Origin>([origin]);
  for (const { expansion, parts = [] } of origins) {
    if (expansion && followers.isRepeated(expansion)) return true;
    for (const part of parts) if (part.origin) origins.add(part.origin);
  }
  const hasAdded = origin.parts?.some((part) => !part.origin && !isBlank(part.text));
  return origin.parts ? Boolean(hasAdded) : text.trim() !== origin.code.text.trim();
}

function tally(texts: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text.trim(), (counts.get(text.trim()) ?? 0) + 1);
  return counts;
}

function mismatch(expected: Expected | undefined, made: TangledLine | undefined, end: Line): Diagnostic {
  const [row] = expected?.rows ?? [];
  if (expected && row?.copies.length === 0 && row.text !== expected.line.text) return explainAdded(row, expected.line);
  if (expected && (row?.isMarker || (!row && !made?.origin))) {
    const message = "the lines that weave writes round each chunk would not stay as they are here";
    const hint = "keep new code between a chunk's markers, and indented as far as they are; add chunks in the web";
    return errorAt(expected.line, message, hint);
  }
  const emptied = made && isBlank(made.text) ? made.origin?.code?.uses?.[0] : undefined;
  if (emptied) {
    const message = `all of ${quoted(emptied.name)} is gone above this line, and its use would leave a blank line`;
    return errorAt(expected?.line ?? end, message, "remove the use in the web");
  }
  const instead = !made ? "nothing" : isBlank(made.text) ? "a blank line" : JSON.stringify(made.text);
  const message = `with this edit in it, the web would give ${instead} ${expected ? "here" : "at the end"}`;
  const place = made?.origin ? `, near ${placeName(made.origin.place.paragraph.position)}` : "";
  const reason = made?.origin?.place.section.rules.languageFeatures
    ? "weave moves C's includes and types up, fills in [[Keys]], and drops blank lines at the ends of some chunks"
    : "this notation has no way to say it";
  return errorAt(expected?.line ?? end, message, `make the change in the web${place}: ${reason}`);
}
