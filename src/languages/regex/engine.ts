// Finds the next match of a grammar's patterns as Oniguruma would, with far less work. At each character it tries only
// the patterns that could start there, and compiles none before then. Where JavaScript's own engine means the same, it
// uses that, which is several times quicker.
import type { PatternScanner, RegexEngine, RegexEngineString } from "shiki/core";
import { remember } from "../../model/collections.ts";
import { type CharacterSet, letterBits, punctuationBits } from "./character-sets.ts";
import { type ReadPattern, readPattern } from "./read-pattern.ts";

type Captures = NonNullable<ReturnType<PatternScanner["findNextMatchSync"]>>["captureIndices"];

/** Past the end of any line. Oniguruma's own number for that would make V8 box every other `start`. */
const unmatched = { start: 2 ** 30 - 1, end: 2 ** 30 - 1, length: 0 };
const noOptions = 0;
const ordinaryLine = 200;
/** Beside the 128 codes of ASCII. */
const atEdge = 128;
const beyondAscii = 129;
/** V8 compiles a pattern twice, for an interpreter and then for the machine, unless its first text is this long. */
const longText = " ".repeat(1_000);

class Line implements RegexEngineString {
  readonly content: string;
  readonly isAscii: boolean;
  /** Each of these has an entry for every place in the line, and its end. */
  readonly codes: number[];
  readonly punctuationFrom: number[];
  readonly lettersFrom: number[];
  forOniguruma: RegexEngineString | undefined;

  constructor(content: string) {
    const { length } = content;
    this.isAscii = !/[^\0-\x7f]/.test(content);
    // A line that was cut from wider text is stored wide, and V8 would compile each pattern again for it.
    this.content = this.isAscii ? Buffer.from(content, "latin1").toString("latin1") : content;
    this.codes = new Array(length + 1).fill(atEdge);
    this.punctuationFrom = new Array(length + 1).fill(0);
    this.lettersFrom = new Array(length + 1).fill(0);
    let punctuation = 0;
    // Where case is ignored, some other characters pass for letters of ASCII.
    let letters = this.isAscii ? 0 : -1;
    for (let at = length - 1; at >= 0; at--) {
      const code = this.content.charCodeAt(at);
      if (code < 128) {
        punctuation |= punctuationBits[code] as number;
        letters |= letterBits[code] as number;
      }
      this.codes[at] = code < 128 ? code : beyondAscii;
      this.punctuationFrom[at] = punctuation;
      this.lettersFrom[at] = letters;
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
    const { codes, punctuationFrom, lettersFrom } = line;
    for (let at = start; at < codes.length; at++) {
      const code = codes[at] as number;
      const candidates = this.#byFirstCode[code] ?? this.#startingWith(code);
      for (let index = 0; index < candidates.length; index++) {
        const pattern = candidates[index] as Pattern;
        const { needs, needsLetters } = pattern.read;
        if (needs & ~(punctuationFrom[at] as number) || needsLetters & ~(lettersFrom[at] as number)) continue;
        if (!pattern.mayFollow[at > 0 ? (codes[at - 1] as number) : atEdge]) continue;
        const captureIndices = pattern.matchAt(line, at, start);
        if (captureIndices) return { index: this.#patterns.indexOf(pattern), captureIndices };
      }
    }
    return null;
  }

  #startingWith(code: number): readonly Pattern[] {
    this.#byFirstCode[code] = this.#patterns.filter(({ mayStartWith }) => mayStartWith[code]);
    return this.#byFirstCode[code];
  }
}

const tables = new Map<CharacterSet, Uint8Array>();

/** Says by code whether the set has it. */
function tableOf(set: CharacterSet): Uint8Array {
  return remember(tables, set, () => {
    const table = new Uint8Array(beyondAscii + 1);
    const digits = set.toString(2);
    for (let at = digits.indexOf("1"); at >= 0; at = digits.indexOf("1", at + 1)) table[digits.length - 1 - at] = 1;
    table[beyondAscii] = 1;
    return table;
  });
}

class Pattern {
  readonly read: ReadPattern;
  readonly mayStartWith: Uint8Array;
  readonly mayFollow: Uint8Array;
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
    this.mayStartWith = tableOf(this.read.first);
    this.mayFollow = tableOf(this.read.before);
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
    if (this.#groups.length === 1) {
      if (!compiled.test(line.content)) return undefined;
      return [{ start: at, end: compiled.lastIndex, length: compiled.lastIndex - at }];
    }
    const spans = compiled.exec(line.content)?.indices;
    return (
      spans &&
      this.#groups.map((group) => {
        const span = spans[group];
        return span ? { start: span[0], end: span[1], length: span[1] - span[0] } : unmatched;
      })
    );
  }

  #compiled(source: string, isAtStart: boolean): RegExp {
    const known = isAtStart ? this.#atStart : this.#elsewhere;
    if (known) return known;
    const openings = source.match(/\((?!\?)|\(\?<atomic/g) ?? [];
    this.#groups = [0, ...openings.flatMap((opening, at) => (opening === "(" ? at + 1 : []))];
    const compiled = new RegExp(source.replaceAll("\\G", isAtStart ? "(?:)" : "(?!)"), "dy");
    compiled.lastIndex = longText.length;
    compiled.test(longText);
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
