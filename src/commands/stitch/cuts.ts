// Shares out the new text of some rows among their segments, as when the text beside a use has changed.
import { partitionPoint } from "../../model/collections.ts";
import { commonEnd, commonStart } from "../../model/text.ts";
import { type Token, textsOf, tokensOf } from "./changes.ts";
import { diffExactly, pairsAround } from "./diff.ts";
import type { Row, Segment } from "./rows.ts";

/** The segments of rows that follow one another, with a chunk's consecutive lines as one. */
export function segmentsOf(rows: readonly Row[]): Segment[] {
  const all: Segment[] = [];
  for (const { segments } of rows) {
    const [last, first] = [all.pop(), segments[0]];
    const source = last?.source && first?.source && { ...last.source, to: first.source.to };
    if (last && first)
      all.push({ text: `${last.text}\n${first.text}`, isAdded: last.isAdded || first.isAdded, source });
    for (const segment of segments.slice(last ? 1 : 0)) all.push(segment);
  }
  return all;
}

/** The new text of each segment. Nothing, if an edit runs across the edge of one in a way that could be read twice. */
export function shareOut(segments: readonly Segment[], fresh: string): string[] | undefined {
  if (segments.length === 1) return [fresh];
  const old = textsOf(segments).join("");
  const [oldTokens, newTokens] = [tokensOf(old), tokensOf(fresh)];
  const kept = Array.from(
    pairsAround(diffExactly(textsOf(oldTokens), textsOf(newTokens)), oldTokens.length),
    (pair) => {
      const [{ start, text }, { start: movedTo }] = [oldTokens[pair[0]], newTokens[pair[1]]] as [Token, Token];
      return { start, end: start + text.length, shift: movedTo - start };
    },
  );
  const cuts = [0];
  let edge = 0;
  for (const [at, right] of segments.slice(1).entries()) {
    const left = segments[at] as Segment;
    edge += left.text.length;
    const next = partitionPoint(kept, ({ end }) => end <= edge);
    const { end: from = 0, shift: before = 0 } = kept[next - 1] ?? {};
    const { start: to = old.length, shift: after = fresh.length - old.length } = kept[next] ?? {};
    const opens = depthOf(right) > depthOf(left);
    const inGap = (): number | undefined =>
      cutInGap(old.slice(from, to), fresh.slice(from + before, to + after), edge - from, opens);
    const cut = to < edge ? edge + after : from + before + (inGap() ?? Number.NaN);
    if (Number.isNaN(cut)) return undefined;
    cuts.push(Math.max(cuts.at(-1) ?? 0, withBlanksOutside(fresh, cut, opens ? right : left, opens)));
  }
  return cuts.map((cut, at) => fresh.slice(cut, cuts[at + 1]));
}

const depthOf = ({ isAdded, source }: Segment): number => (isAdded || !source ? Infinity : source.copy.depth);

/** `opens` means that the inner segment is on the right. Text that is new at the edge goes to the outer one. */
function cutInGap(old: string, fresh: string, edge: number, opens: boolean): number | undefined {
  const fromRight = fresh.length - (old.length - edge);
  const keepsLeft = commonStart(old, fresh) >= edge;
  const keepsRight = commonEnd(old, fresh) >= old.length - edge;
  if (keepsLeft && keepsRight && edge <= fromRight)
    return outsideWord(fresh, opens ? fromRight : edge, edge, fromRight);
  if (keepsLeft) return opens ? edge : outsideWord(fresh, edge, edge, fresh.length);
  if (keepsRight) return opens ? outsideWord(fresh, fromRight, 0, fromRight) : fromRight;
  const [oldTokens, newTokens] = [tokensOf(old), tokensOf(fresh)];
  const count = partitionPoint(oldTokens, ({ start }) => start < edge);
  const [last, next] = [oldTokens[count - 1], oldTokens[count]];
  const ends = (token: Token | undefined): number => (token ? token.start + token.text.length : 0);
  // With only blanks on one side, all the words belong to the other.
  if (!last) return opens ? (newTokens[0]?.start ?? fresh.length) : 0;
  if (!next) return opens ? fresh.length : ends(newTokens.at(-1));
  if (oldTokens.length !== newTokens.length || ends(last) > edge) return undefined;
  return ends(last) === edge ? ends(newTokens[count - 1]) : newTokens[count]?.start;
}

/** A word that has grown stays whole, in the inner segment, as when `42` becomes `420`. */
function outsideWord(text: string, cut: number, least: number, most: number): number {
  const word = tokensOf(text).find(({ start, text: { length } }) => start < cut && cut < start + length);
  if (!word) return cut;
  return cut === most ? Math.max(word.start, least) : Math.min(word.start + word.text.length, most);
}

/** A new line break or indent beside a use belongs to the line that holds the use. */
function withBlanksOutside(text: string, cut: number, inner: Segment, opens: boolean): number {
  if (!(opens ? /^\S/ : /\S$/).test(inner.text)) return cut;
  return opens ? text.length - text.slice(cut).trimStart().length : text.slice(0, cut).trimEnd().length;
}
