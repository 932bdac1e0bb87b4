// Reads one of Oniguruma's patterns: where it could match, and how JavaScript would write it for a line of ASCII.
import { remember } from "../../model/collections.ts";
import {
  anyCharacter,
  type CharacterSet,
  characterCodeOf,
  inBothCases,
  letterBits,
  memberAt,
  punctuationBits,
  rangeOf,
  readClass,
  setOfMember,
  sourceOfSet,
  unknown,
} from "./character-sets.ts";

export interface ReadPattern {
  /** The characters at which a match could start. It may hold more, but never fewer. */
  readonly first: CharacterSet;
  /** Likewise, those that could stand just before it. */
  readonly before: CharacterSet;
  /** The punctuation and the letters that the rest of the line must have. */
  readonly needs: number;
  readonly needsLetters: number;
  /** Absent unless JavaScript can say the same. It keeps `\G`, and its only named groups are those of `atomic`. */
  readonly source?: string;
  /** It repeats something that could match in two ways, which can take exponential time. */
  readonly mayStall: boolean;
}

/** Beside the characters: the end of the line in `first`, and its start in `before`. */
const edgeOfLine: CharacterSet = 1n << 128n;
const anything = anyCharacter | edgeOfLine;

interface Part {
  readonly source: string;
  readonly first: CharacterSet;
  /** It can match whatever character comes next, so `first` is not all. */
  readonly isOpen: boolean;
  /** What could stand just before the whole match. */
  readonly before: CharacterSet;
  /** What could stand just before the place at which this part ends. */
  readonly last: CharacterSet;
  readonly needs: number;
  readonly needsLetters: number;
  readonly hasChoice: boolean;
}

const assertion = (source: string, before = anything, last = anything): Part => ({
  source,
  first: 0n,
  isOpen: true,
  before,
  last,
  needs: 0,
  needsLetters: 0,
  hasChoice: false,
});
const consuming = (source: string, first: CharacterSet, last = first, needs = 0, needsLetters = 0): Part => ({
  source,
  first,
  isOpen: false,
  before: anything,
  last,
  needs,
  needsLetters,
  hasChoice: false,
});

/** A line has no line break but its last character. */
const anchors: ReadonlyMap<string, Part> = new Map([
  ["\\b", assertion("\\b")],
  ["\\B", assertion("\\B")],
  ["\\z", assertion("$")],
  ["\\Z", assertion("(?=\\n?$)")],
  ["$", consuming("(?=\\n|$)", rangeOf(10) | edgeOfLine, anything)],
]);

const opening = /\((?:\?(?:[:=!>]|<[=!]|<\w+>|-?i[:)])|(?![?*]))/y;
const quantifier = /[*+?][?+]?|\{(?:\d+,?\d*|,\d+)\}\??/y;
const plainWord = /\w{2,}(?![*+?{])/y;
const reference = /\\[gk]<[^>]+>|\\\d+/y;
const classMember = String.raw`(?:\[:\w+:\]|\\.|[^\][\\])`;
const flatClass = new RegExp(String.raw`\[(?!\^\])${classMember}+\]`, "sy");

/** The few hundred different characters, words and classes that grammars use, many thousands of times. */
const knownAtoms = { exact: new Map<string, Part>(), anyCase: new Map<string, Part>() };

export function readPattern(pattern: string): ReadPattern {
  try {
    return new Reader(pattern).read();
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown;
    return { first: anything, before: anything, needs: 0, needsLetters: 0, mayStall: true };
  }
}

function partOfWord(word: string): Part {
  const codes = [...Buffer.from(word)];
  const letters = codes.reduce((bits, code) => bits | (letterBits[code] ?? 0), 0);
  return consuming(word, rangeOf(codes[0] as number), rangeOf(codes.at(-1) as number), 0, letters);
}

function isBackwards(bounds: string): boolean {
  const [least = 0, most = least] = bounds.match(/\d+/g)?.map(Number) ?? [];
  return most < least;
}

class Reader {
  readonly #pattern: string;
  #at = 0;
  #isPortable = true;
  #mayStall = false;
  #atomicGroups = 0;
  /** Whether the place being read may be another than that at which the match starts. */
  #hasMoved = false;
  #looksBehind = false;

  constructor(pattern: string) {
    this.#pattern = pattern;
  }

  read(): ReadPattern {
    const { source, first, isOpen, before, needs, needsLetters } = this.#alternatives(false);
    if (this.#at < this.#pattern.length) unknown("a stray bracket");
    return {
      first: isOpen ? anything : first,
      before,
      needs,
      needsLetters,
      source: this.#isPortable ? source : undefined,
      mayStall: this.#mayStall,
    };
  }

  #alternatives(ignoresCase: boolean): Part {
    const hadMoved = this.#hasMoved;
    let all = this.#sequence(ignoresCase);
    while (this.#pattern[this.#at] === "|") {
      this.#at++;
      const anyMoved = this.#hasMoved;
      this.#hasMoved = hadMoved;
      const { source, first, isOpen, before, last, needs, needsLetters } = this.#sequence(ignoresCase);
      this.#hasMoved ||= anyMoved;
      all = {
        source: `${all.source}|${source}`,
        first: all.first | first,
        isOpen: all.isOpen || isOpen,
        before: all.before | before,
        last: all.last | last,
        needs: all.needs & needs,
        needsLetters: all.needsLetters & needsLetters,
        hasChoice: true,
      };
    }
    return all;
  }

  #sequence(ignoresCase: boolean): Part {
    const all: { -readonly [Key in keyof Part]: Part[Key] } = assertion("");
    while (!"|)".includes(this.#pattern.charAt(this.#at))) {
      let part = this.#atom(ignoresCase);
      for (let times = this.#take(quantifier); times; times = this.#take(quantifier)) part = this.#repeat(part, times);
      all.source += part.source;
      if (all.isOpen) all.first |= part.first;
      all.isOpen &&= part.isOpen;
      if (part.before !== anything) all.before &= part.before;
      all.last = part.last;
      all.needs |= part.needs;
      all.needsLetters |= part.needsLetters;
      all.hasChoice ||= part.hasChoice;
    }
    return all;
  }

  #repeat({ source, first, isOpen, before, last, needs, needsLetters, hasChoice }: Part, times: string): Part {
    // To Oniguruma `{2}?` is optional and `{1,0}` possessive.
    const isPeculiar = times.startsWith("{") && (/^\{\d+\}\?/.test(times) || isBackwards(times));
    this.#isPortable &&= !isPeculiar;
    const isOptional = isPeculiar || /^[*?]|^\{0*[,}]/.test(times);
    const isPossessive = times.endsWith("+") && times !== "+";
    if (!times.startsWith("?")) {
      this.#mayStall ||= hasChoice;
      this.#isPortable &&= !source.includes("\\G");
    }
    const repeated = {
      source: `(?:${source})${isPossessive ? times[0] : times.replace("{,", "{0,")}`,
      first,
      isOpen: isOpen || isOptional,
      before: isOptional ? anything : before,
      last: isOptional ? anything : last,
      needs: isOptional ? 0 : needs,
      needsLetters: isOptional ? 0 : needsLetters,
      hasChoice: true,
    };
    return isPossessive ? this.#atomic(repeated) : repeated;
  }

  /** JavaScript never backtracks into a look-ahead, so it can stand for an atomic group. */
  #atomic(part: Part): Part {
    this.#isPortable &&= !this.#looksBehind;
    const name = `atomic${this.#atomicGroups++}`;
    return { ...part, source: `(?=(?<${name}>${part.source}))\\k<${name}>`, hasChoice: false };
  }

  #atom(ignoresCase: boolean): Part {
    const next = this.#pattern.charAt(this.#at);
    if (next === "(") return this.#group(this.#take(opening) ?? unknown("a kind of group"), ignoresCase);
    const written = next === "\\" ? this.#pattern.slice(this.#at, this.#at + 2) : next;
    const anchor = this.#anchor(written);
    if (anchor) {
      if (written === "\\G" && (this.#hasMoved || this.#looksBehind)) this.#isPortable = false;
      this.#at += written.length;
      return anchor;
    }
    this.#hasMoved = true;
    // The two disagree on a reference to a group that has not matched.
    if (next === "\\" && this.#take(reference)) {
      this.#isPortable = false;
      return { ...assertion(""), first: anyCharacter };
    }
    const word = ignoresCase ? undefined : this.#take(plainWord);
    if (word) return remember(knownAtoms.exact, word, () => partOfWord(word));
    return next === "[" ? this.#class(ignoresCase) : this.#character(ignoresCase);
  }

  #anchor(written: string): Part | undefined {
    if (written === "^" || written === "\\A") return assertion("^", this.#hasMoved ? anything : edgeOfLine, edgeOfLine);
    return written === "\\G" ? assertion(written) : anchors.get(written);
  }

  #class(ignoresCase: boolean): Part {
    const start = this.#at + 1;
    const read = (): Part => {
      const { set, end } = readClass(this.#pattern, start, ignoresCase);
      this.#at = end;
      return consuming(sourceOfSet(set), set);
    };
    const written = this.#take(flatClass);
    return written ? remember(knownAtoms[ignoresCase ? "anyCase" : "exact"], written, read) : read();
  }

  #character(ignoresCase: boolean): Part {
    const written = memberAt(this.#pattern, this.#at);
    this.#at += written.length;
    return remember(knownAtoms[ignoresCase ? "anyCase" : "exact"], written, () => {
      if (written === ".") return consuming("[^\\n]", anyCharacter);
      const set = ignoresCase ? inBothCases(setOfMember(written)) : setOfMember(written);
      const code = characterCodeOf(written) ?? 0;
      return consuming(sourceOfSet(set), set, set, punctuationBits[code], letterBits[code]);
    });
  }

  #group(opened: string, ignoresCase: boolean): Part {
    const [hadMoved, lookedBehind] = [this.#hasMoved, this.#looksBehind];
    const isLookaround = /^\(\?<?[=!]/.test(opened);
    this.#looksBehind ||= isLookaround && opened[2] === "<";
    const inner = this.#alternatives(/^\(\?-?i/.test(opened) ? opened[2] === "i" : ignoresCase);
    this.#looksBehind = lookedBehind;
    // `(?i)` has no end of its own: it holds for the rest of the group that it is in.
    if (!opened.endsWith(")") && this.#pattern[this.#at++] !== ")") unknown("an open bracket");
    if (opened === "(?>") return this.#atomic(inner);
    if (!isLookaround) {
      const captures = opened === "(" || opened.endsWith(">");
      return { ...inner, source: `${captures ? "(" : "(?:"}${inner.source})` };
    }
    this.#hasMoved = hadMoved;
    const source = `${opened}${inner.source})`;
    if (opened === "(?=") return { ...inner, source, last: anything };
    return assertion(source, opened === "(?<=" && !hadMoved ? inner.last : anything);
  }

  #take(token: RegExp): string | undefined {
    const start = this.#at;
    token.lastIndex = start;
    if (!token.test(this.#pattern)) return undefined;
    this.#at = token.lastIndex;
    return this.#pattern.slice(start, this.#at);
  }
}
