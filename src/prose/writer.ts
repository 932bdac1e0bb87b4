// Collects the blocks that a converter finds, as Markdown cut into parts at its headings.
import type { NumberedText } from "../model/text.ts";
import type { Commentary } from "../model/web.ts";
import { landmarksIn } from "./landmarks.ts";
import { type CellAlign, codeBlock, escapeLineStarts, pipeTable } from "./markdown.ts";
import { type Inline, isBlankInline, lineBreak, markup, mathsSpan, plain, toMarkdown } from "./spans.ts";

/** Written late, so that it may hold forward references. */
type Later = () => string;

/** What will be one paragraph of the web. */
export interface ProsePart {
  readonly line: number;
  /** Where its text starts, when that is known better than by `line`. */
  readonly textLine?: number;
  /** A smaller level is a more important heading. */
  readonly heading?: { readonly text: Later; readonly level: number };
  readonly labels: string[];
  readonly blocks: Later[];
  readonly footnotes: Later[];
  /** Where its blocks, notes and formulas stood. Absent for text that is line for line with its source. */
  readonly origins?: { readonly lines: Map<Later, number>; readonly formulas: NumberedText[] };
}

/** A quotation or list item. */
interface Container {
  /** Goes before its first line, and is then used up. */
  marker?: string;
  /** Goes before its other lines. */
  indent: string;
}

/** A longer run of prose is cut, so that there is somewhere to end a page. */
const mostBlocksInPart = 60;
/** Markdown parsers give up on deeper nesting. */
const deepestContainer = 8;

export class Writer {
  /** The source line that the converter has reached. */
  line = 1;
  #parts: ProsePart[] = [];
  #inlines: Inline[] = [];
  /** The text that each capture interrupted. */
  readonly #interrupted: Inline[][] = [];
  readonly #containers: Container[] = [];
  /** How deep the last block was, if it opened a list item. */
  #lastItemDepth = 0;
  #footnotes = 0;
  #paragraphLine = 1;
  /** Those that are in no part yet. */
  #formulas: NumberedText[] = [];

  /** Whether text is going to a heading, cell or note, where there can be no blocks. */
  get isCapturing(): boolean {
    return this.#interrupted.length > 0;
  }

  get isInParagraph(): boolean {
    return this.#inlines.length > 0;
  }

  write(inline: Inline): void {
    const last = this.#inlines.at(-1);
    if ((last === undefined || last === lineBreak) && isBlankInline(inline)) return;
    if (last === undefined && !this.isCapturing) this.#paragraphLine = this.line;
    if (typeof inline !== "function" && inline.markup === "tex")
      this.#formulas.push({ text: inline.text, line: this.line });
    this.#inlines.push(inline);
  }

  writeAll(inlines: readonly Inline[]): void {
    for (const inline of inlines) this.write(inline);
  }

  endParagraph(): void {
    if (this.isCapturing) this.write(lineBreak);
    else if (this.isInParagraph) {
      const inlines = this.#inlines;
      this.#inlines = [];
      this.#add(() => escapeLineStarts(toMarkdown(inlines)), this.#paragraphLine);
    }
  }

  /** A block of Markdown, and what stands for it where there can be no blocks. */
  block(markdown: Later, instead: readonly Inline[] = []): void {
    this.endParagraph();
    if (!this.isCapturing) this.#add(markdown, this.line);
    else this.writeAll([...instead, lineBreak]);
  }

  verbatim(code: string, language = "text"): void {
    const lines = code.trimEnd().split("\n");
    const shown = lines.slice(lines.findIndex((line) => line.trim() !== ""));
    const spans = shown.flatMap((text) => [{ text, style: { code: true } }, lineBreak]);
    if (code.trim() !== "") this.block(() => codeBlock(shown.join("\n"), language), spans);
  }

  displayMaths(formula: string): void {
    if (formula !== "") this.block(() => `$$ ${formula} $$`, [mathsSpan(formula)]);
  }

  table(rows: readonly (readonly Inline[][])[], hasHeader: boolean, alignments?: readonly CellAlign[]): void {
    if (rows.length === 0) return;
    const cells = (): string[][] => (hasHeader ? rows : [[], ...rows]).map((row) => row.map(toMarkdown));
    const flat = rows.flatMap((row) => [...row.flatMap((cell) => [...cell, plain(" ")]), lineBreak]);
    this.block(() => pipeTable(cells(), alignments), flat);
  }

  heading(inlines: readonly Inline[], level: number): void {
    if (this.isCapturing) {
      this.block(() => "", inlines);
      return;
    }
    this.endParagraph();
    this.#formulas = [];
    const text = (): string =>
      toMarkdown(inlines.map((at) => (at === lineBreak ? plain(" ") : at))).replaceAll("\n", " ");
    this.#startPart(this.line, { text, level });
  }

  label(name: string): void {
    this.#part().labels.push(name);
  }

  /** Gives the cue for a note, whose text goes at the end of the present part. */
  footnote(text: () => readonly Inline[]): Inline {
    const cue = `[^${++this.#footnotes}]`;
    const note = (): string => `\n\n${cue}: ${escapeLineStarts(toMarkdown(text()).replaceAll("\n", " "))}`;
    this.#part().footnotes.push(note);
    this.#part().origins?.lines.set(note, this.line);
    return markup(cue);
  }

  /** Opens a list item with a marker such as `-` or `3.`, or a quotation with `>`. */
  enter(marker: string): void {
    this.endParagraph();
    const indent = marker === ">" ? "> " : " ".repeat(marker.length + 1);
    const isShown = !this.isCapturing && this.#containers.length < deepestContainer;
    this.#containers.push(isShown ? { marker: `${marker} `, indent } : { indent: "" });
  }

  leave(): void {
    this.endParagraph();
    this.#containers.pop();
  }

  startCapture(): void {
    this.#interrupted.push(this.#inlines);
    this.#inlines = [];
  }

  endCapture(): Inline[] {
    const captured = this.#inlines;
    this.#inlines = this.#interrupted.pop() ?? [];
    return captured.slice(0, captured.findLastIndex((inline) => !isBlankInline(inline)) + 1);
  }

  /** Ends a commentary. Containers stay open, for a list may go on after the chunk. */
  takeParts(): ProsePart[] {
    this.endParagraph();
    const parts = this.#parts;
    this.#parts = [];
    return parts;
  }

  #part(line = this.isInParagraph ? this.#paragraphLine : this.line): ProsePart {
    return this.#parts.at(-1) ?? this.#startPart(line);
  }

  #startPart(line: number, heading?: ProsePart["heading"]): ProsePart {
    // Each part is parsed by itself, so the indent of an item that began in an earlier one would mean code.
    for (const container of this.#containers) if (!container.marker && container.indent !== "> ") container.indent = "";
    const part = { line, heading, labels: [], blocks: [], footnotes: [], origins: { lines: new Map(), formulas: [] } };
    this.#parts.push(part);
    return part;
  }

  #add(markdown: Later, line: number): void {
    const part = this.#part(line);
    for (const formula of this.#formulas.splice(0)) part.origins?.formulas.push(formula);
    const containers = this.#containers;
    const first = containers.map(({ marker, indent }) => marker ?? indent).join("");
    const rest = containers.map(({ indent }) => indent).join("");
    const between = containers.map(({ marker, indent }) => (marker ? "" : indent)).join("");
    const opensItem = containers.some(({ marker }) => marker && marker !== "> ");
    // A numbered list can interrupt a paragraph only if it starts at 1.
    const mayInterrupt = containers.length <= this.#lastItemDepth || /^(-|1\.)/.test(containers.at(-1)?.marker ?? "");
    const gap = opensItem && this.#lastItemDepth > 0 && mayInterrupt ? "\n" : `\n${between.trimEnd()}\n`;
    const before = part.blocks.length === 0 ? first : gap + first;
    const block = (): string => before + markdown().replaceAll("\n", `\n${rest}`);
    part.blocks.push(block);
    part.origins?.lines.set(block, line);
    this.#lastItemDepth = opensItem ? containers.length : 0;
    for (const container of containers) container.marker = undefined;
    if (part.blocks.length >= mostBlocksInPart && containers.length === 0) this.#startPart(this.line);
  }
}

export function markdownOf({ line, blocks, footnotes, origins }: ProsePart): Pick<Commentary, "text" | "landmarks"> {
  const written = [...blocks, ...footnotes].map((block) => ({
    text: block(),
    line: origins?.lines.get(block) ?? line,
  }));
  const text = written.map((block) => block.text).join("");
  return { text: text.trimEnd(), landmarks: origins && landmarksIn(written, origins.formulas) };
}

/** A label as it can stand after the `#` of a link, whatever characters the author gave it. */
export function anchorName(label: string): string {
  return label.trim().replace(/[^\w:.-]/gu, (odd) => `-${odd.codePointAt(0)?.toString(16)}`);
}
