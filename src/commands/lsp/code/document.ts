// A target as its language's server sees it, and the way between its places and the web's.
import { join } from "node:path";
import type { Position, Range, TextEdit } from "vscode-languageserver";
import { Mapping, type Side, type SourcePoint } from "../../../tangle/mapping.ts";
import type { StretchSource } from "../../../tangle/stretches.ts";
import type { TangledFile } from "../../../tangle/tangled.ts";
import { type Edit, isBefore, rangeOn, type Span, uriOf, wholeWords } from "../places.ts";
import type { Snapshot } from "../snapshot.ts";

const positionOf = ({ line, column }: SourcePoint): Position => ({ line: line - 1, character: column });

export class CodeDocument {
  readonly snapshot: Snapshot;
  readonly tangled: TangledFile;
  /** Where it would be written. */
  readonly path: string;
  readonly uri: string;
  readonly text: string;
  readonly #mapping: Mapping;

  constructor(snapshot: Snapshot, tangled: TangledFile) {
    this.snapshot = snapshot;
    this.tangled = tangled;
    this.path = join(snapshot.linked.web.tangleFolder, tangled.path);
    this.uri = uriOf(this.path);
    this.text = `${tangled.lines.texts.join("\n")}\n`;
    this.#mapping = new Mapping(tangled.lines);
  }

  /** One for each time that the chunk is used here. */
  positionsOf(file: string, { line, character }: Position, side?: Side): Position[] {
    const points = this.#mapping.toCode({ file, line: line + 1, column: character }, side);
    return points.map((point) => ({ line: point.line, character: point.column }));
  }

  /** Only for a range that is the author's text from end to end, and one stretch of the web. */
  exactly(range: Range, sideIfEmpty?: Side): Span | undefined {
    const [start, end] = this.#endsOf(range, sideIfEmpty) ?? [];
    return start && end && { file: start.file, range: { start: positionOf(start), end: positionOf(end) } };
  }

  /** A range that runs into another chunk is cut short, and one in text that we added goes to the nearest place. */
  nearest(range: Range): Span {
    const { lines, target } = this.tangled;
    const exact = this.exactly(range) ?? this.modelOf(range);
    if (exact) return exact;
    let line = Math.min(range.start.line, lines.length - 1);
    while (line > 0 && !lines.originAt(line)) line--;
    const column = line === range.start.line ? range.start.character : Infinity;
    const point = this.#mapping.nearestSource({ line, column });
    if (!point) {
      const header = target.roots[0]?.pieces[0].chunk.position;
      return { file: header?.file ?? this.snapshot.linked.web.path, range: rangeOn((header?.line ?? 1) - 1, 0) };
    }
    const { length } = this.snapshot.lineOf(point.file, point.line);
    return { file: point.file, range: rangeOn(point.line - 1, point.column, Math.max(point.column, length)) };
  }

  /** A line of ours, such as a prototype or a `#define`, repeats the words of the one that it was modelled on. */
  modelOf({ start, end }: Range): Span | undefined {
    const { lines } = this.tangled;
    const origin = start.line === end.line ? lines.originAt(start.line) : undefined;
    const words = lines.texts[start.line]?.slice(start.character, end.character);
    if (!origin || !words || (origin.expansion && !origin.generated)) return undefined;
    const at = this.snapshot.lineOf(origin.file, origin.line).search(wholeWords(words));
    return at < 0 ? undefined : { file: origin.file, range: rangeOn(origin.line - 1, at, at + words.length) };
  }

  /** New lines lose the indent that tangling will give them, and gain the margin of their chunk. */
  editOf({ range, newText }: TextEdit): Edit | undefined {
    const isNewLines = range.start.character === 0 && !isBefore(range.start, range.end) && newText.endsWith("\n");
    if (isNewLines) return this.#insertionAbove(range.start.line, newText);
    const [start] = this.#endsOf(range) ?? [];
    const span = this.exactly(range);
    if (!start || !span) return undefined;
    const [first = "", ...rest] = newText.split(/\r?\n/);
    return { ...span, newText: [first, ...rest.map((text) => this.#asSource(text, start))].join("\n") };
  }

  /** Next to the nearest line that the author wrote: the line itself, the one above, or one further down. */
  #insertionAbove(line: number, text: string): Edit | undefined {
    const sourceOf = (at: number): StretchSource | undefined =>
      this.#mapping.stretchesOf(at).find(({ source }) => source)?.source;
    const above = sourceOf(line) ? undefined : sourceOf(line - 1);
    let beside = above;
    for (let at = line; !beside && at < this.tangled.lines.length; at++) beside = sourceOf(at);
    if (!beside) return undefined;
    const model = beside;
    const newText = text
      .split(/\r?\n/)
      .slice(0, -1)
      .map((each) => `${this.#asSource(each, model)}\n`)
      .join("");
    return { file: model.file, range: rangeOn(above ? model.line : model.line - 1, 0), newText };
  }

  #asSource(text: string, { file, line, code, expansion }: StretchSource): string {
    const indent = expansion?.indent ?? "";
    const margin = this.snapshot.lineOf(file, line).slice(0, code.offset ?? 0);
    return margin + (text.startsWith(indent) ? text.slice(indent.length) : text);
  }

  #endsOf(range: Range, sideIfEmpty: Side = "right"): [StretchSource, StretchSource] | undefined {
    const sourceAt = ({ line, character }: Position, side: Side): StretchSource | undefined =>
      this.#mapping.toSource({ line, column: character }, side);
    const isEmpty = !isBefore(range.start, range.end);
    const start = sourceAt(range.start, isEmpty ? sideIfEmpty : "right");
    const end = isEmpty ? start : sourceAt(range.end, "left");
    if (!start || !end || start.file !== end.file || start.expansion !== end.expansion) return undefined;
    const isOneStretch = end.line - start.line === range.end.line - range.start.line;
    const isRespelt =
      start.line === end.line && end.index - start.index !== range.end.character - range.start.character;
    return isOneStretch && !isRespelt ? [start, end] : undefined;
  }
}
