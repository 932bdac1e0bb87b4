// Finds the next match of a grammar's patterns as Oniguruma would, with far less work. At each character it tries only
// the patterns that could start there, and compiles none before then. Where JavaScript's own engine means the same, it
// uses that, which is several times quicker.
import type { PatternScanner, RegexEngine, RegexEngineString } from "shiki/core";
import { remember } from "../../model/collections.ts";
import { punctuationBits } from "./character-sets.ts";
import { endOfLine, type ReadPattern, readPattern } from "./read-pattern.ts";

type Captures = NonNullable<ReturnType<PatternScanner["findNextMatchSync"]>>["captureIndices"];

const unmatched = { start: 2 ** 32 - 1, end: 2 ** 32 - 1, length: 0 };
const noOptions = 0;
const ordinaryLine = 200;
/** Beside the 128 codes of ASCII. */
const atEnd = 128;
const beyondAscii = 129;

class Line implements RegexEngineString {
  readonly content: string;
  readonly isAscii: boolean = true;
  readonly punctuation: number = 0;
  forOniguruma: RegexEngineString | undefined;

  constructor(content: string) {
    this.content = content;
    for (let at = 0; at < content.length; at++) {
      const code = content.charCodeAt(at);
      if (code < 128) this.punctuation |= punctuationBits[code] as number;
      else this.isAscii = false;
    }
  }

  dispose(): void {
    this.forOniguruma?.dispose?.();
  }
}

/** `neverStalls` vouches for all patterns on ordinary lines. Oniguruma gives up on a hopeless match, and JavaScript never. */
export function lazyEngine(oniguruma: RegexEngine, neverStalls: boolean): RegexEngine {
  const patterns = new Map<string, Pattern>();
  const patternOf = (source: string): Pattern =>
    remember(patterns, source, () => new Pattern(source, oniguruma, neverStalls));
  return {
    createString: (text) => new Line(text),
    createScanner: (sources) => new Scanner(sources.map((source) => patternOf(source as string))),
  };
}

class Scanner implements PatternScanner {
  readonly #patterns: readonly Pattern[];
  readonly #byFirstCode = new Array<readonly Pattern[] | undefined>(beyondAscii + 1);

  constructor(patterns: readonly Pattern[]) {
    this.#patterns = patterns;
  }

  findNextMatchSync(
    given: string | RegexEngineString,
    start: number,
  ): { index: number; captureIndices: Captures } | null {
    const line = given as Line;
    const { content, punctuation } = line;
    for (let at = start; at <= content.length; at++) {
      const code = at === content.length ? atEnd : content.charCodeAt(at) < 128 ? content.charCodeAt(at) : beyondAscii;
      for (const pattern of this.#byFirstCode[code] ?? this.#startingWith(code)) {
        const captureIndices = pattern.read.needs & ~punctuation ? undefined : pattern.matchAt(line, at, start);
        if (captureIndices) return { index: this.#patterns.indexOf(pattern), captureIndices };
      }
    }
    return null;
  }

  #startingWith(code: number): readonly Pattern[] {
    const bit = code === atEnd ? endOfLine : 1n << BigInt(code);
    this.#byFirstCode[code] = this.#patterns.filter(({ read }) => code === beyondAscii || read.first & bit);
    return this.#byFirstCode[code];
  }
}

class Pattern {
  readonly read: ReadPattern;
  readonly #source: string;
  readonly #oniguruma: RegexEngine;
  /** That JavaScript's engine is given. */
  readonly #longestLine: number;
  /** `\G` matches only where the search starts. */
  readonly #isAnchored: boolean;
  #atStart: RegExp | undefined;
  #elsewhere: RegExp | undefined;
  /** The numbers in JavaScript of the pattern's own groups. */
  #groups: readonly number[] = [];
  #scanner: PatternScanner | undefined;
  #lastSearch: { line: Line; start: number; found: Captures | undefined } | undefined;

  constructor(source: string, oniguruma: RegexEngine, neverStalls: boolean) {
    this.read = readPattern(source);
    this.#source = source;
    this.#oniguruma = oniguruma;
    const ifRisky = neverStalls ? ordinaryLine : -1;
    this.#longestLine = this.read.mayStall ? ifRisky : Number.POSITIVE_INFINITY;
    this.#isAnchored = source.includes("\\G");
  }

  /** A match that starts just at `at`, in a search that began at `start`. */
  matchAt(line: Line, at: number, start: number): Captures | undefined {
    if (this.read.source === undefined || !line.isAscii || line.content.length > this.#longestLine) {
      const found = this.#search(line, start);
      return found?.[0]?.start === at ? found : undefined;
    }
    const compiled = this.#compiled(this.read.source, this.#isAnchored && at === start);
    compiled.lastIndex = at;
    if (!compiled.test(line.content)) return undefined;
    if (this.#groups.length === 1) return [{ start: at, end: compiled.lastIndex, length: compiled.lastIndex - at }];
    compiled.lastIndex = at;
    const spans = compiled.exec(line.content)?.indices;
    return this.#groups.map((group) => {
      const span = spans?.[group];
      return span ? { start: span[0], end: span[1], length: span[1] - span[0] } : unmatched;
    });
  }

  #compiled(source: string, isAtStart: boolean): RegExp {
    const known = isAtStart ? this.#atStart : this.#elsewhere;
    if (known) return known;
    const openings = source.match(/\((?!\?)|\(\?<atomic/g) ?? [];
    this.#groups = [0, ...openings.flatMap((opening, at) => (opening === "(" ? at + 1 : []))];
    const compiled = new RegExp(source.replaceAll("\\G", isAtStart ? "(?:)" : "(?!)"), "dy");
    if (isAtStart) this.#atStart = compiled;
    else this.#elsewhere = compiled;
    return compiled;
  }

  /** Oniguruma can only search, so one answer serves for every place up to the match. */
  #search(line: Line, start: number): Captures | undefined {
    const last = this.#lastSearch;
    if (last?.line === line) {
      const isStillAhead = last.start <= start && start <= (last.found?.[0]?.start ?? start);
      if (this.#isAnchored ? last.start === start : isStillAhead) return last.found;
    }
    this.#scanner ??= this.#oniguruma.createScanner([this.#source]);
    line.forOniguruma ??= this.#oniguruma.createString(line.content);
    const found = this.#scanner.findNextMatchSync(line.forOniguruma, start, noOptions)?.captureIndices;
    this.#lastSearch = { line, start, found };
    return found;
  }
}
