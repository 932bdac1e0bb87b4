// Reads the lines of a classic section, below its title, into paragraphs.
import type { CodeLine } from "../../model/chunk.ts";
import { type Diagnostic, error, type LinePosition } from "../../model/diagnostic.ts";
import type { Source } from "../reader.ts";
import { namedChunk, parseHeader } from "./chunk-header.ts";
import { startConstant } from "./constants.ts";
import {
  type Draft,
  type DraftChunk,
  dropClosingBlanks,
  dropOpeningBlanks,
  hasContent,
  isBlank,
  namelessChunk,
  newDraft,
} from "./drafts.ts";
import { type Marker, parseMarker } from "./markers.ts";
import { Prose } from "./prose.ts";
import { codeSpan, fenced, type SimplifiedMarkup } from "./simplified.ts";
import { splitTags } from "./tags.ts";

/** A run of lines that are not commentary. */
interface Block {
  readonly kind: "code" | "extract" | "constant" | "purpose" | "unread";
  readonly lines: CodeLine[];
  readonly close?: () => void;
}

const space = 32;
const insertionsHint = "the forms are = (text), = (text as LANGUAGE), = (figure FILE), = (early code) and their like";

export class ClassicBody {
  readonly #source: Source;
  readonly #markup: SimplifiedMarkup | undefined;
  readonly #versionOne: boolean;
  readonly #drafts: Draft[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  #draft: Draft;
  #prose: Prose;
  #block: Block | undefined;
  #purpose: string | undefined;
  /** Nothing but text has been read so far. */
  #inLimbo = true;
  #keepsNumber = false;

  constructor(source: Source, markup: SimplifiedMarkup | undefined, versionOne: boolean) {
    this.#source = source;
    this.#markup = markup;
    this.#versionOne = versionOne;
    this.#draft = newDraft({ file: source.file, line: source.firstLine });
    this.#prose = new Prose(markup);
  }

  read(text: string, line: number): void {
    // Most lines are code, and most of those are indented or empty, which no marker is.
    if (this.#block?.kind === "code" && (text === "" || text.charCodeAt(0) <= space)) {
      this.#block.lines.push({ line, text });
      return;
    }
    const { file, language, conventions } = this.#source;
    const header = parseHeader(text, conventions);
    const marker = header ? undefined : parseMarker(text, language, this.#versionOne);
    const inside = this.#block?.kind;
    if (header) this.#startChunk(namedChunk(header, { file, line }, conventions, this.#diagnostics));
    else if (marker && !(marker.kind === "unknown" && inside)) this.#obey(marker, text, { file, line });
    else if (this.#endsAtBlankLine() && isBlank(text)) this.#open(undefined);
    else if (this.#block) this.#block.lines.push({ line, text });
    else this.#prose.addLine(text, file, line);
  }

  finish(): { drafts: Draft[]; purpose?: string; diagnostics: Diagnostic[] } {
    this.#endParagraph();
    return { drafts: this.#drafts, purpose: this.#purpose, diagnostics: this.#diagnostics };
  }

  /** Before Inweb 9, a definition ran on across blank lines. */
  #endsAtBlankLine(): boolean {
    return this.#block?.kind === "purpose" || (this.#block?.kind === "constant" && !this.#markup);
  }

  #obey(marker: Marker, text: string, position: LinePosition): void {
    const closes = this.#block?.kind === "code" || this.#block?.kind === "extract";
    this.#open(undefined);
    if (marker.kind === "paragraph") this.#startMarked(marker.headed, marker.rest, position);
    else if (marker.kind === "code paragraph") {
      this.#startParagraph(position);
      this.#startChunk(namelessChunk(position));
    } else if (marker.kind === "equals") {
      if (!closes) this.#startChunk(namelessChunk(position));
    } else if (marker.kind === "code") this.#startChunk({ ...namelessChunk(position), phase: marker.phase });
    else if (marker.kind === "purpose") this.#startPurpose(marker.rest, position);
    else if (marker.kind === "divider") this.#startParagraph(position);
    else if (marker.kind === "interface") this.#open({ kind: "unread", lines: [] });
    else this.#addToParagraph(marker, text, position);
  }

  #addToParagraph(marker: Marker, text: string, position: LinePosition): void {
    if (this.#inLimbo) this.#startParagraph(position);
    if (marker.kind === "constant") {
      const constant = startConstant(marker.constant, text, marker.rest, position, this.#diagnostics);
      this.#draft.constants.push(constant);
      if (constant.kind === "enumerate") return;
      this.#open({ kind: "constant", lines: constant.value, close: () => dropClosingBlanks(constant.value) });
    } else if (marker.kind === "extract") this.#startExtract(marker.info, marker.file, position);
    else if (marker.kind === "gadget") this.#prose.addAlone(marker.markdown, position);
    else if (marker.kind === "slide") this.#prose.addSlide(marker.markdown, position);
    else if (marker.kind === "tag") this.#draft.tags.push(marker.tag);
    else if (marker.kind === "classes") this.#draft.declaresClasses = true;
    else if (marker.kind === "unknown") {
      this.#diagnostics.push(error(`unknown extract or insertion: ${text.trim()}`, position, insertionsHint));
    }
  }

  #open(block: Block | undefined): void {
    const closing = this.#block;
    this.#block = block;
    closing?.close?.();
  }

  #startMarked(headed: boolean, rest: string, position: LinePosition): void {
    this.#startParagraph(position);
    // Inweb 7 numbered even an empty paragraph.
    this.#keepsNumber = this.#markup !== undefined;
    const { text, tags } = splitTags(rest, this.#source.conventions.tagDelimiters);
    for (const tag of tags) this.#draft.tags.push(tag);
    const stop = headed ? `${text}. `.search(/\.\s/) : -1;
    const heading = text.slice(0, Math.max(stop, 0)).replace(/(?<!\.)\.$/, "");
    if (heading) this.#draft.heading = this.#markup?.inline(heading) ?? heading;
    this.#prose.addLine(text.slice(stop + 1).trimStart(), position.file, position.line);
  }

  #startChunk(chunk: DraftChunk): void {
    // Before Inweb 9, the blank line below an `@e` was code.
    const last = this.#markup && chunk.name ? this.#draft.constants.at(-1) : undefined;
    const followsCode =
      this.#draft.chunk || (last?.kind === "enumerate" && chunk.position.line > last.position.line + 1);
    if (this.#inLimbo || followsCode) this.#startParagraph(chunk.position);
    this.#open(undefined);
    const draft = this.#draft;
    draft.chunk = chunk;
    this.#keepsNumber = true;
    // Blank lines keep the nameless chunks of a file apart, but would break the line that uses a named one.
    const { keepOpeningBlankLines = true, keepClosingBlankLines = !chunk.name } = this.#source.conventions;
    const close = (): void => {
      if (!keepOpeningBlankLines) dropOpeningBlanks(chunk.lines);
      if (!keepClosingBlankLines) dropClosingBlanks(chunk.lines);
      if (!chunk.name && chunk.lines.length === 0) draft.chunk = undefined;
    };
    this.#open({ kind: "code", lines: chunk.lines, close });
  }

  /** An extract for a file is shown where it stands among the commentary, so its chunk is hidden. */
  #startExtract(info: string, file: string | undefined, position: LinePosition): void {
    if (file && this.#draft.chunk && this.#draft.chunk.target?.path !== file) this.#startParagraph(position);
    const lines: CodeLine[] = [];
    const close = (): void => {
      dropClosingBlanks(lines);
      const texts = lines.map(({ text }) => text);
      this.#prose.addFence(fenced(info, texts), position);
      if (!file) return;
      this.#prose.addAlone(`*Part of the file* ${codeSpan(file)}`, position);
      this.#draft.chunk ??= { ...namelessChunk(position), target: { path: file }, hidden: true };
      for (const line of lines) this.#draft.chunk.lines.push(line);
    };
    this.#open({ kind: "extract", lines, close });
  }

  #startPurpose(text: string, { line }: LinePosition): void {
    const lines = [{ line, text }];
    const close = (): void => {
      const purpose = lines.map(({ text }) => text.trim()).join(" ");
      this.#purpose = this.#markup?.inline(purpose) ?? purpose;
    };
    this.#open({ kind: "purpose", lines, close });
  }

  #startParagraph(position: LinePosition): void {
    this.#endParagraph();
    this.#draft = newDraft(position);
    this.#prose = new Prose(this.#markup);
    this.#inLimbo = false;
    this.#keepsNumber = false;
  }

  #endParagraph(): void {
    this.#open(undefined);
    const draft = this.#draft;
    draft.commentary = this.#prose.finish();
    if (this.#inLimbo && this.#purpose === undefined) {
      this.#purpose = this.#purposeIn(draft.commentary?.text ?? "");
      if (this.#purpose !== undefined) return;
    }
    if (this.#keepsNumber || draft.declaresClasses || hasContent(draft)) this.#drafts.push(draft);
  }

  #purposeIn(limbo: string): string | undefined {
    const { purpose } = this.#source.conventions;
    const text = limbo.replace(/\s+/g, " ").trim();
    if (purpose === "italic") return /^_(.+)_$/.exec(text)?.[1];
    return purpose === "plain" && text !== "" ? text : undefined;
  }
}
