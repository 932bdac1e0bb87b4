// The text that TeX has still to read: a commentary, with macro expansions and included files stacked on it.

interface Frame {
  readonly text: string;
  at: number;
  /** How many expansions lie between it and the document. */
  readonly depth: number;
  readonly inPackage: boolean;
}

/** Characters that may be scanned or pushed for each one of source, which bounds runaway macros and arguments. */
const effortPerCharacter = 40;
const leastEffort = 2_000_000;
/** What a push costs beyond its length. */
const effortPerPush = 20;

const quoted = String.raw`\\verb\*?([^a-zA-Z\s]).{0,200}?\1|\[\[[^\n{}]{0,200}?\]\]`;
const delimiters = String.raw`\\end\s?\{[^{}]{0,80}\}|\\[\s\S]|\$\$?|[{}\]]|\n[ \t]*\n`;
const landmarks = new RegExp(`${quoted}|%.*|${delimiters}`, "g");
const landmarksWithoutComments = new RegExp(delimiters, "g");
const comments = new RegExp(String.raw`${quoted}|\\[\s\S]|%.*(?:\n[ \t]*(?![\s]))?`, "g");

export class TexInput {
  /** Whether `@` counts as a letter in the names of commands. */
  atIsLetter = false;
  #frames: Frame[] = [];
  #effort = leastEffort;
  #line = 1;
  #countedTo = 0;
  /** The frame that was read last. */
  #last: Frame | undefined;

  start(text: string, line: number): void {
    this.#frames = [];
    this.#last = undefined;
    this.#line = line;
    this.#countedTo = 0;
    this.include(text, false);
  }

  include(text: string, isPackage: boolean): void {
    this.#effort += text.length * effortPerCharacter;
    this.#frames.push({ text, at: 0, depth: 0, inPackage: isPackage || this.inPackage });
  }

  /** Puts text in front of what is left. */
  push(text: string, depth = this.depth): void {
    this.#effort -= text.length + effortPerPush;
    this.#frames.push({ text, at: 0, depth, inPackage: this.inPackage });
  }

  get depth(): number {
    return this.#last?.depth ?? 0;
  }

  /** Whether what was read last is in a package. */
  get inPackage(): boolean {
    return this.#last?.inPackage ?? false;
  }

  /** Whether what comes next is in a package. */
  get isReadingPackage(): boolean {
    return this.#frame()?.inPackage ?? false;
  }

  get isExhausted(): boolean {
    return this.#effort < 0;
  }

  /** The line of the commentary that reading has reached. */
  get line(): number {
    const [source] = this.#frames;
    for (; source && this.#countedTo < source.at; this.#countedTo++) {
      if (source.text[this.#countedTo] === "\n") this.#line++;
    }
    return this.#line;
  }

  /** The next character, which is empty at the end. */
  peek(): string {
    const frame = this.#frame();
    return frame?.text[frame.at] ?? "";
  }

  /** Reads what a sticky pattern matches, if it matches here. */
  take(pattern: RegExp): string | undefined {
    const frame = this.#frame();
    if (!frame) return undefined;
    pattern.lastIndex = frame.at;
    if (!pattern.test(frame.text)) return undefined;
    return this.#advance(frame, pattern.lastIndex, 0);
  }

  /** Reads a command, and gives its name. */
  command(): string | undefined {
    const isInternal = this.atIsLetter || this.isReadingPackage;
    return this.take(isInternal ? /\\(?:[a-zA-Z@]+|[\s\S]?)/y : /\\(?:[a-zA-Z]+|[\s\S]?)/y)?.slice(1);
  }

  /** Passes over the space that ends a command's name, which is never a space after the macro that held it. */
  endWord(): void {
    if (this.#last === this.#frame()) this.take(/[ \t]*(?:\n[ \t]*(?=\S))?/y);
  }

  /** Passes over blanks, comments and single line breaks, but never over an empty line. */
  skipSpace(): void {
    while (this.take(/[ \t]+|(?:%.*)?\n[ \t]*(?=\S)/y));
  }

  /** A group without its braces, or else one token. */
  argument(): string {
    return withoutComments(this.#argument(landmarks));
  }

  /** A group without its braces, if one comes next, ends in this paragraph and passes the test. Else reads nothing. */
  argumentIf(test: (text: string) => boolean): string | undefined {
    const frame = this.#frame();
    if (!frame || !this.take(/\{(?=[\s\S])/y)) return undefined;
    const start = frame.at - 1;
    const text = this.balancedUpTo("}", true);
    if (text !== undefined && test(text)) return text;
    frame.at = start;
    return undefined;
  }

  /** An argument in which `%` is an ordinary character. */
  verbatimArgument(): string {
    return this.#argument(landmarksWithoutComments);
  }

  /** What stands in square brackets, if they come next. */
  optional(): string | undefined {
    if (!this.take(/[ \t]*\[(?!\[)/y)) return undefined;
    const text = this.balancedUpTo("]", true);
    if (text === undefined) this.push("[");
    return text;
  }

  /** Reads through a closing delimiter that is outside all braces. Reads nothing if there is none. */
  balancedUpTo(closer: string, withinParagraph = false): string | undefined {
    const text = this.#balanced(closer, landmarks, withinParagraph);
    return text && withoutComments(text);
  }

  /** Reads through the first match of a global pattern that passes the test. Reads nothing if there is none. */
  upTo(pattern: RegExp, isEnd: (found: string) => boolean = () => true): string | undefined {
    return this.#search(pattern, (found) => (isEnd(found) ? found.length : undefined));
  }

  #argument(pattern: RegExp): string {
    this.skipSpace();
    if (this.take(/\{/y)) {
      const text = this.#balanced("}", pattern, false);
      if (text === undefined) this.push("{");
      return text ?? "";
    }
    const name = this.command();
    return name === undefined ? (this.take(/[^}\n]/uy) ?? "") : `\\${name}`;
  }

  #balanced(closer: string, pattern: RegExp, withinParagraph: boolean): string | undefined {
    let depth = 0;
    return this.#search(pattern, (found) => {
      if (depth === 0 && found.startsWith(closer)) return closer.length;
      if (found === "{") depth++;
      if (found === "}") depth--;
      return depth < 0 || (withinParagraph && found[0] === "\n") ? "give up" : undefined;
    });
  }

  /** `judge` gives the length of the closing delimiter once it sees it. */
  #search(pattern: RegExp, judge: (found: string) => number | "give up" | undefined): string | undefined {
    const frame = this.#frame();
    if (!frame || this.isExhausted) return undefined;
    pattern.lastIndex = frame.at;
    for (let found = pattern.exec(frame.text); found; found = pattern.exec(frame.text)) {
      const verdict = judge(found[0]);
      if (verdict === undefined) continue;
      this.#effort -= found.index - frame.at;
      return verdict === "give up" ? undefined : this.#advance(frame, found.index, verdict);
    }
    this.#effort -= frame.text.length - frame.at;
    return undefined;
  }

  #advance(frame: Frame, end: number, skipped: number): string {
    const text = frame.text.slice(frame.at, end);
    frame.at = end + skipped;
    this.#last = frame;
    return text;
  }

  /** The commentary itself stays at the bottom even when it is used up, since it knows the line. */
  #frame(): Frame | undefined {
    for (let frame = this.#frames.at(-1); frame; frame = this.#frames.at(-1)) {
      if (frame.at < frame.text.length) return frame;
      if (this.#frames.length === 1) break;
      this.#frames.pop();
    }
    return undefined;
  }
}

function withoutComments(text: string): string {
  if (!text.includes("%")) return text;
  // `\bf%` at the end of a line must not run into a word on the next.
  return text.replace(comments, (found, _delimiter, at: number) => {
    if (found[0] !== "%") return found;
    return endsInCommand(text.slice(Math.max(0, at - 40), at)) ? " " : "";
  });
}

export function endsInCommand(text: string): boolean {
  return /\\[a-zA-Z]+$/.test(text.slice(-40));
}
