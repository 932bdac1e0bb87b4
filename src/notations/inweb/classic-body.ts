// Reads the lines of a classic section, below its title, into paragraphs.
import type { CodeLine } from "../../model/chunk.ts";
import { type Diagnostic, error, type LinePosition, warning } from "../../model/diagnostic.ts";
import { oneLine } from "../../model/text.ts";
import type { Source } from "../reader.ts";
import { namedChunk, parseHeader } from "./chunk-header.ts";
import { startConstant } from "./constants.ts";
import {
  type DraftChunk,
  type DraftParagraph,
  dropClosingBlanks,
  dropOpeningBlanks,
  hasContent,
  isEmptyLine,
  namelessChunk,
  newDraft,
} from "./drafts.ts";
import { type Marker, parseMarker } from "./markers.ts";
import { Prose } from "./prose.ts";
import { fenced, inlineCode, type SimplifiedMarkup } from "./simplified.ts";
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
  readonly #drafts: DraftParagraph[] = [];
  readonly #diagnostics: Diagnostic[] = [];
  #draft: DraftParagraph;
  #prose: Prose;
  #block: Block | undefined;
  #purpose: string | undefined;
  /** No paragraph has started yet: only text has been read. Inweb calls this part of a section limbo. */
  #inLimbo = true;
  #keepsNumber = false;
  /** The latest code, extract, definition or gadget was code, even if in an earlier paragraph. */
  #wasCode = false;
  readonly #names = new Set<string>();

  constructor(source: Source, markup: SimplifiedMarkup | undefined, versionOne: boolean) {
    this.#source = source;
    this.#markup = markup;
    this.#versionOne = versionOne;
    this.#draft = newDraft({ file: source.file, line: source.firstLine });
    this.#prose = new Prose(markup);
  }

  /** Reads the lines of the source from `start` on. */
  read(texts: readonly string[], start: number): void {
    const { firstLine } = this.#source;
    for (let at = start; at < texts.length; at++) {
      if (this.#block?.kind === "code") at = addPlainCode(texts, at, firstLine, this.#block.lines);
      if (at < texts.length) this.#readLine(texts[at] as string, firstLine + at);
    }
  }

  #readLine(text: string, line: number): void {
    const { file, language, conventions } = this.#source;
    const header = parseHeader(text, conventions);
    const marker = header ? undefined : parseMarker(text, language, this.#versionOne);
    const inside = this.#block?.kind;
    if (header) this.#startNamed(namedChunk(header, { file, line }, conventions, this.#diagnostics));
    else if (marker && !(marker.kind === "unknown" && inside)) this.#obey(marker, text, { file, line });
    else if (this.#endsAtBlankLine() && isEmptyLine(text)) this.#open(undefined);
    else if (this.#block) this.#block.lines.push({ line, text });
    else this.#prose.addLine(text, file, line);
  }

  finish(): { drafts: DraftParagraph[]; purpose?: string; diagnostics: Diagnostic[] } {
    this.#endParagraph();
    return { drafts: this.#drafts, purpose: this.#purpose, diagnostics: this.#diagnostics };
  }

  /** Simplified markup is the one sign that a web was written for Inweb 7 or earlier, whose parser differs. */
  get #isOlder(): boolean {
    return this.#markup !== undefined;
  }

  #endsAtBlankLine(): boolean {
    return this.#block?.kind === "purpose" || this.#block?.kind === "constant";
  }

  #obey(marker: Marker, text: string, position: LinePosition): void {
    const closes = this.#block?.kind === "extract" || (this.#block?.kind === "code" && !this.#isOlder);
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
    if (marker.kind !== "tag" && !(marker.kind === "constant" && marker.constant === "enumerate"))
      this.#wasCode = false;
    if (marker.kind === "constant") {
      const constant = startConstant(marker.constant, text, marker.rest, position, this.#diagnostics);
      this.#draft.constants.push(constant);
      if (constant.kind !== "enumerate") this.#open({ kind: "constant", lines: constant.value });
      else if (this.#isOlder && this.#wasCode) this.#resumeCode(namelessChunk(position));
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
    this.#keepsNumber = this.#isOlder;
    const { text, tags } = splitTags(rest, this.#source.conventions.tagDelimiters);
    for (const tag of tags) this.#draft.tags.push(tag);
    const stop = headed ? `${text}. `.search(/\.\s/) : -1;
    const heading = text.slice(0, Math.max(stop, 0)).replace(/(?<!\.)\.$/, "");
    if (heading) this.#draft.heading = this.#markup?.inline(heading) ?? heading;
    this.#prose.addLine(text.slice(stop + 1).trimStart(), position.file, position.line);
  }

  /** In Inweb 7 a name starts a paragraph only straight after a line of code, and its first definition stands. */
  #startNamed(chunk: DraftChunk): void {
    const { name = "", position, mode } = chunk;
    if (this.#isOlder) {
      const followsCode = this.#block?.kind === "code" && this.#block.lines.length > 0;
      this.#open(undefined);
      if (followsCode) this.#startParagraph(position);
    }
    if (this.#isOlder && mode === "define" && this.#names.has(name)) {
      const hint = "Inweb 7 uses only the first; remove this one, or choose another name";
      this.#diagnostics.push(warning(`chunk "${name}" is defined again, and this is left out`, position, hint));
      this.#openChunk({ ...namelessChunk(position), untangled: true });
    } else this.#openChunk(chunk);
    this.#names.add(name);
  }

  #startChunk(chunk: DraftChunk): void {
    if (this.#isOlder && !this.#inLimbo) this.#resumeCode(chunk);
    else this.#openChunk(chunk);
  }

  /** In Inweb 7 all the code of a paragraph is one chunk, whatever comes between its parts. */
  #resumeCode(part: DraftChunk): void {
    const draft = this.#draft;
    const close = (): void => {
      if (part.lines.every(({ text }) => isEmptyLine(text))) return;
      const whole = draft.chunk ?? { ...part, lines: [] };
      for (const line of part.lines) whole.lines.push(line);
      draft.chunk = part.phase && !whole.name ? { ...whole, phase: part.phase } : whole;
      this.#trim(draft.chunk);
    };
    this.#wasCode = this.#keepsNumber = true;
    this.#open({ kind: "code", lines: part.lines, close });
  }

  #openChunk(chunk: DraftChunk): void {
    if (this.#inLimbo || this.#draft.chunk) this.#startParagraph(chunk.position);
    this.#open(undefined);
    const draft = this.#draft;
    draft.chunk = chunk;
    this.#wasCode = this.#keepsNumber = true;
    const close = (): void => {
      this.#trim(chunk);
      if (!chunk.name && chunk.lines.length === 0) draft.chunk = undefined;
    };
    this.#open({ kind: "code", lines: chunk.lines, close });
  }

  /** Blank lines keep the nameless chunks of a file apart, but would break the line that uses a named one. */
  #trim({ name, lines }: DraftChunk): void {
    const { keepOpeningBlankLines = true, keepClosingBlankLines = !name } = this.#source.conventions;
    if (!keepOpeningBlankLines) dropOpeningBlanks(lines);
    if (!keepClosingBlankLines) dropClosingBlanks(lines);
  }

  /** An extract for a file is shown where it stands among the commentary, so its chunk is hidden. */
  #startExtract(info: string, file: string | undefined, position: LinePosition): void {
    const lines: CodeLine[] = [];
    const close = (): void => {
      const texts = lines.slice(0, lines.findLastIndex(({ text }) => !isEmptyLine(text)) + 1).map(({ text }) => text);
      this.#prose.addFence(fenced(info, texts), position);
      if (!file) return;
      this.#prose.addAlone(`*Part of the file* ${inlineCode(file)}`, position);
      this.#draft.extracts ??= [];
      this.#draft.extracts.push({
        ...namelessChunk(position),
        lines,
        target: { path: file, lineDirectives: false },
        hidden: true,
      });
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
    const text = oneLine(limbo);
    if (purpose === "italic") return /^_(.+)_$/.exec(text)?.[1];
    return purpose === "plain" && text !== "" ? text : undefined;
  }
}

/** Most lines are code, and most of those are indented or empty, which no marker is. Gives the first that is neither. */
function addPlainCode(texts: readonly string[], start: number, firstLine: number, lines: CodeLine[]): number {
  let at = start;
  for (; at < texts.length; at++) {
    const text = texts[at] as string;
    if (text !== "" && text.charCodeAt(0) > space) break;
    lines.push({ line: firstLine + at, text });
  }
  return at;
}
