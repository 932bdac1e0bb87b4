// Reads the C of a section or macro as lines without their control codes, each of which knows where it stood.
import type { CodeLine, Use } from "../../model/chunk.ts";
import { partitionPoint } from "../../model/collections.ts";
import { type Diagnostic, error, warning } from "../../model/diagnostic.ts";
import { characterCode, controlText, nameAt } from "../../prose/cweb/syntax.ts";
import type { CwebInput } from "./input.ts";

export interface CwebLine extends CodeLine {
  readonly file: string;
  /** A string runs on into the next line, which therefore must not be indented. */
  readonly breaksString?: boolean;
  /** It is a directive or ends in a `//` comment, so no other code can follow on its line. */
  readonly isClosed?: boolean;
}

/** Each is read up to the next place where there is something to decide. */
const inCode = /@|\n|\/[*/]|["']|(?<![\w'])\d\w*(?:'\w+)+/g;
const inComment = /@|\n|\*\//g;
const inString = /@@?|\n|\\[^\n@]|["']/g;

/** Codes that end a macro, and in the code of a section are a mistake. */
const startsPart = /[dfscp]/i;
/** Two characters that would read as one token, or as the edge of a comment, if nothing parted them. */
const runTogether = /^(?:[\p{L}\p{N}_$@]{2}|\*\/|\/[*/])$/u;
/** Characters that could run together with the expansion of a use beside them. */
const sticky = /[\p{L}\p{N}_$+&/@-]/u;

export class CodeReader {
  /** Where reading has got to in the input. */
  at: number;
  readonly #input: CwebInput;
  readonly #diagnostics: Diagnostic[];
  readonly #lines: CwebLine[] = [];
  #start: number;
  #text = "";
  #escapes: number[] = [];
  #uses: Use[] = [];
  #endsInUse = false;

  constructor(input: CwebInput, start: number, diagnostics: Diagnostic[]) {
    this.#input = input;
    this.#diagnostics = diagnostics;
    this.at = start;
    while (/[ \t]/.test(input.text.charAt(this.at))) this.at++;
    this.#start = this.at;
  }

  /** Stops before the next section; in a macro, also before the next definition or the section's code. */
  read(isMacro: boolean): CwebLine[] {
    for (let mark = this.#copyUpTo(inCode); mark; mark = this.#copyUpTo(inCode)) {
      if (mark === "\n") this.#nextLine();
      else if (mark === "/*" || mark === "//") this.#comment(mark, isMacro);
      else if (mark === '"' || mark === "'") this.#string(mark);
      else if (mark !== "@") this.#number(mark);
      else if (this.#isAtSection() || (isMacro && (startsPart.test(this.#code) || "<(".includes(this.#code)))) break;
      else this.#controlCode();
    }
    this.#endLine();
    const hasText = ({ text }: CwebLine): boolean => text.trim() !== "";
    return this.#lines.slice(Math.max(0, this.#lines.findIndex(hasText)), this.#lines.findLastIndex(hasText) + 1);
  }

  /** The character after the `@` in hand. */
  get #code(): string {
    return this.#input.text.charAt(this.at + 1);
  }

  #isAtSection(): boolean {
    return /[\s*]/.test(this.#code);
  }

  #controlCode(): void {
    const code = this.#code;
    if (code === "<" || code === "(") this.#use();
    else if (code === "=") this.#verbatim();
    else if (code === "&") this.#join();
    else if (code === "'") this.#characterCode();
    else if (/h/i.test(code)) this.#placeForMacros();
    else {
      if (startsPart.test(code))
        this.#refuse(`@${code} cannot stand within code`, "start a new section with @ above it");
      this.#dropCode();
    }
  }

  /** Drops a code that is only for the typesetter or the index, or the first half of `@@`. */
  #dropCode(): void {
    const { text } = this.#input;
    if (this.#code === "@") {
      this.#drop(1);
      this.#copy(1);
      return;
    }
    const isText = /[\^.:tq]/i.test(this.#code);
    const length = isText ? this.#match(controlText)?.length : 2;
    if (!length) this.#refuse(`this @${this.#code} is never closed`, "end it with @> on the same line");
    const end = this.at + (length ?? 2);
    const next = text[end] === "@" && !/[<(']/.test(text.charAt(end + 1)) ? "" : text.charAt(end);
    const previous = this.#endsInUse ? "@" : (this.#text.at(-1) ?? "");
    this.#drop(end - this.at, runTogether.test(previous + next) ? " " : "");
  }

  #use(): void {
    const found = nameAt(this.#input.text, this.at);
    if (!found) {
      this.#refuse("this name is never closed", "end it with @>");
      this.#drop(2);
      return;
    }
    if (found.isDefinition) this.#refuse("a definition must open a section's code", "put @ and a space above it");
    if (this.#endsInUse || sticky.test(this.#text.at(-1) ?? "")) this.#endLine();
    const [firstLine = "", ...others] = this.#input.text.slice(this.at, found.end).split("\n");
    this.#uses.push({ name: found.name, start: this.#text.length, end: this.#text.length + firstLine.length });
    this.#copy(firstLine.length);
    this.#endsInUse = true;
    this.at = found.end;
    // A use lies within one line, so whatever follows a longer name starts another.
    if (others.length > 0 || /[\w+-]/.test(this.#input.text.charAt(this.at))) this.#endLine();
  }

  #verbatim(): void {
    const length = this.#match(controlText)?.length;
    if (!length) this.#refuse("this @= is never closed", "end it with @> on the same line");
    const end = this.at + (length ?? 2) - "@>".length;
    this.#drop(2);
    while (this.at < end) {
      if (this.#input.text.startsWith("@@", this.at)) this.#drop(1);
      this.#copy(1);
    }
    if (length) this.#drop(2);
  }

  /** `a @& b` is `ab`. */
  #join(): void {
    const kept = this.#text.trimEnd();
    const blanks = this.#text.length - kept.length;
    this.#text = kept;
    if (blanks > 0)
      this.#escapes.fill(
        kept.length,
        partitionPoint(this.#escapes, (at) => at <= kept.length),
      );
    this.at -= blanks;
    this.#drop(blanks + "@&".length);
    this.#drop(this.#match(/[ \t]*/y)?.length ?? 0);
  }

  /** `@'a'` is `97`. */
  #characterCode(): void {
    const written = this.#match(/@'(?:\\'|[^'\n]){1,4}'/y);
    const value = written && characterCode(written.slice(2, -1));
    if (!written || value === undefined) this.#refuse("@' must be followed by one character and a closing quote");
    const space = /\w/.test(this.#text.at(-1) ?? "") ? " " : "";
    this.#drop(written?.length ?? 2, `${space}${value ?? ""}`);
  }

  #placeForMacros(): void {
    if (this.#text.trim() !== "") this.#endLine();
    this.#copy(2);
    this.#endLine({ placesConstants: true, isClosed: true });
  }

  /** As ctangle does, it leaves out the quotes that part the digits of `1'000`. */
  #number(written: string): void {
    for (const character of written) {
      if (character === "'") this.#drop(1);
      else this.#copy(1);
    }
  }

  #comment(opening: string, isMacro: boolean): void {
    const [start, codeLength] = [this.at, this.#text.length];
    this.#copy(2);
    for (let mark = this.#copyUpTo(inComment); mark; mark = this.#copyUpTo(inComment)) {
      if (mark === "*/") this.#copy(2);
      if (mark === (opening === "//" ? "\n" : "*/")) {
        // In a macro the lines are joined, so the comment would swallow the rest.
        if (mark === "\n" && isMacro) this.#text = this.#text.slice(0, codeLength);
        // TeX's `\\` at the end would make the next line part of the comment.
        while (mark === "\n" && /[\\\s]/.test(this.#text.at(-1) ?? "")) this.#text = this.#text.slice(0, -1);
        if (mark === "\n") this.#nextLine({ isClosed: true });
        return;
      }
      if (mark === "\n") this.#nextLine();
      else if (mark !== "@") continue;
      else if (opening === "/*" && this.#isAtSection()) break;
      else if (/[@+,;/|#![\]]/.test(this.#code) || this.#match(controlText)) this.#dropCode();
      else this.#copy(1);
    }
    this.#refuse("this comment is never closed", "end it with */, and write any @ in it as @@", start);
  }

  #string(quote: string): void {
    const start = this.at;
    this.#copy(1);
    for (let mark = this.#copyUpTo(inString); mark; mark = this.#copyUpTo(inString)) {
      if (mark === "\n" && !this.#text.endsWith("\\")) break;
      if (mark === "\n") this.#nextLine({ breaksString: true });
      else if (mark === "@@") this.#dropCode();
      else this.#copy(mark.length);
      if (mark === "@")
        this.#diagnostics.push(warning("a lone @ in a string", this.#input.positionOf(start), "write it as @@"));
      if (mark === quote) return;
    }
    this.#refuse("this string is never closed", `end it with ${quote}, or the line with a backslash`, start);
  }

  #match(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.at;
    return sticky.exec(this.#input.text)?.[0];
  }

  /** Gives the match, which is still to be read. */
  #copyUpTo(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.#input.text);
    this.#copy((found?.index ?? this.#input.text.length) - this.at);
    return found?.[0];
  }

  #copy(length: number): void {
    if (length === 0) return;
    this.#text += this.#input.text.slice(this.at, this.at + length);
    this.#endsInUse = false;
    this.at += length;
  }

  /** `instead` takes the places of the last characters, so that all that follows keeps its column. */
  #drop(length: number, instead = ""): void {
    for (let count = instead.length; count < length; count++) this.#escapes.push(this.#text.length);
    this.#text += instead;
    this.#endsInUse &&= instead === "";
    this.at += length;
  }

  #nextLine(traits?: Partial<CwebLine>): void {
    this.#endLine(traits);
    this.#start = ++this.at;
  }

  /** A line is left out if it held only control codes, unless one was `@#`, which asks for a gap. */
  #endLine(traits?: Partial<CwebLine>): void {
    const { file, line, offset } = this.#input.placeOf(this.#start);
    // Blanks before a final control code would be lost on an editor that tidies the ends of lines.
    const [text, uses] = [this.#escapes.length > 0 ? this.#text.trimEnd() : this.#text, this.#uses];
    const escapes = this.#escapes.filter((at) => at <= text.length);
    const isGap = offset === 0 && (escapes.length === 0 || this.#input.text.slice(this.#start, this.at).includes("@#"));
    if (text.trim() !== "" || isGap) {
      const place = { file, line, ...(offset > 0 && { offset }), ...(escapes.length > 0 && { escapes }) };
      const isClosed = /^\s*#/.test(text) || (this.#lines.at(-1)?.text.endsWith("\\") ?? false);
      this.#lines.push({ ...place, text, ...(uses.length > 0 && { uses }), isClosed, ...traits });
    }
    [this.#start, this.#text, this.#escapes, this.#uses, this.#endsInUse] = [this.at, "", [], [], false];
  }

  #refuse(message: string, hint?: string, at = this.at): void {
    const { file, line, offset } = this.#input.placeOf(at);
    this.#diagnostics.push(error(message, { file, line, column: offset + 1 }, hint));
  }
}
