// Writes revised chunks into the text of their sources, with the margin, escapes and fences that the notation needs.
import type { CodeLine } from "../../model/chunk.ts";
import { addTo } from "../../model/collections.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import { commonEnd, commonStart } from "../../model/text.ts";
import { type Fence, scanFences } from "../../notations/common/fences.ts";
import { columnOf } from "../../tangle/stretches.ts";
import { isBlank, leadingBlanks } from "../../tangle/white-space.ts";
import { type Copy, keyOf } from "./copies.ts";
import { diffExactly } from "./diff.ts";
import { errorAt, placeName } from "./lines.ts";
import { marked, outsideUses, unmarked } from "./marked-text.ts";
import type { Revision } from "./revise.ts";

/** A line of code that we put into a source. */
export interface Written {
  readonly revision: Revision;
  /** Which of the revision's lines it is, and where in the new source. */
  readonly index: number;
  readonly line: number;
}

export interface Rewritten {
  readonly texts: ReadonlyMap<string, string>;
  readonly written: readonly Written[];
}

/** The lines that need more than their plain text. That is learnt by reading them back. */
export type Escapes = Set<string>;

export const escapeKey = ({ revision, index }: Omit<Written, "line">): string =>
  `${index}:${keyOf(revision.copy.holder)}`;

interface SourceLine {
  readonly text: string;
  readonly from?: Omit<Written, "line">;
}

/** What a notation puts before a line of code, and what of the code it stands for, as a bird track does for a blank. */
interface Margin {
  readonly written: string;
  readonly replaces: string;
}

const fenceLike = /^\s*(`{3,}|~{3,})/;

export const looksLikeFence = ({ revision, index }: Written): boolean => fenceLike.test(revision.lines[index] ?? "");

export function rewriteSources(
  revisions: readonly Revision[],
  sources: ReadonlyMap<string, string | undefined>,
  escapes: Escapes,
  refusals: Diagnostic[],
): Rewritten {
  const byFile = new Map<string, Revision[]>();
  for (const revision of revisions) addTo(byFile, revision.copy.holder.position.file, revision);
  const texts = new Map<string, string>();
  const written: Written[] = [];
  for (const [file, own] of byFile) {
    const source = new Source(sources.get(file) ?? "", escapes, refusals);
    for (const revision of own) source.apply(revision);
    const lines = source.finish();
    for (const [at, { from }] of lines.entries()) if (from) written.push({ ...from, line: at + 1 });
    texts.set(file, lines.map(({ text }) => text).join("\n"));
  }
  return { texts, written };
}

class Source {
  readonly #text: string;
  readonly #lines: readonly string[];
  readonly #escapes: Escapes;
  readonly #refusals: Diagnostic[];
  /** By line number. */
  readonly #replaced = new Map<number, SourceLine[]>();
  readonly #above = new Map<number, SourceLine[]>();
  #fences?: readonly Fence[];

  constructor(text: string, escapes: Escapes, refusals: Diagnostic[]) {
    this.#text = text;
    this.#lines = text.split("\n");
    this.#escapes = escapes;
    this.#refusals = refusals;
  }

  apply(revision: Revision): void {
    const { copy, lines } = revision;
    const usual = this.#usualMargin(copy);
    for (const { oldStart, oldEnd, newStart, newEnd } of diffExactly(
      copy.lines.map((code) => marked(code)),
      lines,
    )) {
      for (let step = 0; step < Math.max(oldEnd - oldStart, newEnd - newStart); step++) {
        const code = oldStart + step < oldEnd ? copy.lines[oldStart + step] : undefined;
        const from = newStart + step < newEnd ? { revision, index: newStart + step } : undefined;
        const fresh = from && { text: this.#spell(from, code, usual), from };
        if (code) this.#replaced.set(code.line, fresh ? [fresh] : []);
        else if (fresh) addTo(this.#above, this.#lineAt(copy, oldEnd), fresh);
      }
    }
    this.#lengthenFence(revision);
  }

  finish(): SourceLine[] {
    const lines = this.#lines.flatMap((text, at) => [
      ...(this.#above.get(at + 1) ?? []),
      ...(this.#replaced.get(at + 1) ?? [{ text }]),
    ]);
    return [...lines, ...(this.#above.get(this.#lines.length + 1) ?? [])];
  }

  /** The line of the source above which a chunk's line of this index would go. */
  #lineAt(copy: Copy, index: number): number {
    const previous = copy.lines[index - 1];
    if (previous) return previous.line + previous.text.split("\n").length;
    return copy.lines[0]?.line ?? this.#fenceRound(copy)?.lastLine ?? copy.holder.position.line + 1;
  }

  #spell(from: Omit<Written, "line">, old: CodeLine | undefined, usual: Margin): string {
    const { copy, lines, at } = from.revision;
    const { escape: rule } = copy.place.section.rules;
    const plain = lines[from.index] ?? "";
    const isEscaped = rule && (old?.escapes || this.#escapes.has(escapeKey(from)));
    const escaped = (own: string): string =>
      rule ? own.replace(new RegExp(rule.pattern, "g"), rule.replacement) : own;
    if (old && this.#hidesMore(old, escaped)) {
      const source = this.#lines[old.line - 1] ?? "";
      const isReindented = (old.offset ?? 0) < 0 && leadingBlanks(plain) !== leadingBlanks(old.text);
      if (isReindented) return this.#spell(from, undefined, usual);
      return withChangeOnly(source, old, unmarked(plain), isEscaped ? escaped : (own) => own);
    }
    const text = unmarked(isEscaped ? outsideUses(plain, escaped) : plain);
    const { written, replaces } = old && !isBlank(old.text) ? this.#marginOf(old) : usual;
    if (text === "") return replaces ? "" : written.trimEnd();
    const body = text.startsWith(replaces) ? text.slice(replaces.length) : text;
    const source = old ? (this.#lines[old.line - 1] ?? "").slice(written.length) : "";
    const kept = old && !old.escapes ? withHiddenPart(source, old.text.slice(replaces.length), body) : body;
    if (kept !== undefined) return written + kept;
    const place = placeName({ file: copy.holder.position.file, line: old?.line });
    this.#refusals.push(errorAt(at, `the line at ${place} holds more than its code`, "make this change there"));
    return written + body;
  }

  /** Whether reading took more out of a line than a margin and escapes: control codes, or part of a tab. */
  #hidesMore(code: CodeLine, escaped: (text: string) => string): boolean {
    const { line, offset = 0, escapes } = code;
    if (offset < 0 || !escapes) return offset < 0;
    return this.#lines[line - 1]?.slice(offset) !== unmarked(outsideUses(marked(code), escaped));
  }

  #marginOf({ line, text, offset, escapes }: CodeLine): Margin {
    const source = this.#lines[line - 1] ?? "";
    if (offset !== undefined || escapes) return { written: source.slice(0, Math.max(0, offset ?? 0)), replaces: "" };
    if (source.endsWith(text)) return { written: source.slice(0, source.length - text.length), replaces: "" };
    const isTrack = /^\S/.test(source) && text.startsWith(" ");
    return isTrack ? { written: source.charAt(0), replaces: " " } : { written: "", replaces: "" };
  }

  /** The widest, since a line may stand further left than its fence. */
  #usualMargin(copy: Copy): Margin {
    const own = copy.lines.filter(({ line, text }) => !isBlank(text) && line !== copy.holder.position.line);
    const margins = (own.length > 0 || "value" in copy.holder ? own : copy.lines).map((code) => this.#marginOf(code));
    const fence = own.length === 0 ? this.#fenceRound(copy) : undefined;
    const beforeFence = fence && /^[\s>]*/.exec(this.#lines[fence.lastLine - 1] ?? "")?.[0];
    return margins.reduce((widest, margin) => (margin.written.length > widest.written.length ? margin : widest), {
      written: beforeFence ?? "",
      replaces: "",
    });
  }

  /** The fence of Markdown that holds a chunk, or that follows its header. */
  #fenceRound({ holder: { position }, lines }: Copy): Fence | undefined {
    this.#fences ??= scanFences({ text: this.#text, firstLine: 1 }, { anyIndent: true });
    const fence = this.#fences.find(({ line }) => line >= position.line);
    const between = fence ? this.#lines.slice(position.line, fence.line - 1) : [];
    const isOwn = fence?.closed && between.every((text) => /^[\s>]*$/.test(text));
    return isOwn && (lines[0]?.line ?? Infinity) > fence.line ? fence : undefined;
  }

  /** A longer fence is how Markdown escapes a line that would end the block. */
  #lengthenFence(revision: Revision): void {
    const runs = revision.lines.flatMap((line, index) => {
      return (this.#escapes.has(escapeKey({ revision, index })) && fenceLike.exec(line)?.[1]) || [];
    });
    const fence = runs.length > 0 ? this.#fenceRound(revision.copy) : undefined;
    if (!fence) return;
    const longest = runs.reduce((most, { length }) => Math.max(most, length), fence.marker.length);
    for (const line of [fence.line, fence.lastLine]) {
      const text = (this.#lines[line - 1] ?? "").replace(/`{3,}|~{3,}/, fence.marker.charAt(0).repeat(longest + 1));
      this.#replaced.set(line, [{ text }]);
    }
  }
}

/** Rewrites only the words that differ, so that whatever else the line holds stays where it is. */
function withChangeOnly(source: string, old: CodeLine, fresh: string, escaped: (text: string) => string): string {
  let result = "";
  let copied = 0;
  const wordsOf = (text: string): string[] => text.match(/\w+|\s+|./gsu) ?? [];
  const [before, after] = [wordsOf(old.text), wordsOf(fresh)];
  const indexOf = (word: number): number => before.slice(0, word).join("").length;
  for (const { oldStart, oldEnd, newStart, newEnd } of diffExactly(before, after)) {
    const [start, end] = [indexOf(oldStart), indexOf(oldEnd)];
    // New text goes before any code that stands at the same place, unless it replaces something.
    const to = end > 0 ? columnOf(old, end - 1) + 1 : columnOf(old, 0);
    result +=
      source.slice(copied, end > start ? columnOf(old, start) : to) + escaped(after.slice(newStart, newEnd).join(""));
    copied = to;
  }
  return result + source.slice(copied);
}

/** Reading may have left out part of a line, such as a label. Gives the new text with that part put back. */
function withHiddenPart(source: string, old: string, fresh: string): string | undefined {
  if (source.replace(/\s+/g, "") === old.replace(/\s+/g, "")) return fresh;
  const head = commonStart(old, source);
  const tail = commonEnd(old.slice(head), source.slice(head));
  const [hidden, shown] = [source.slice(head, source.length - tail), old.slice(head, old.length - tail)];
  const ending = old.slice(head);
  if (fresh.endsWith(ending)) return fresh.slice(0, fresh.length - ending.length) + source.slice(head);
  const opening = old.slice(0, head) + shown;
  return fresh.startsWith(opening) ? old.slice(0, head) + hidden + fresh.slice(opening.length) : undefined;
}
