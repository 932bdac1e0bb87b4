// Sets of ASCII characters, with one bit for each, and the ways in which Oniguruma's patterns write them.

export type CharacterSet = bigint;

export const anyCharacter: CharacterSet = (1n << 128n) - 1n;

/** Without any part of the range that is beyond ASCII. */
export const rangeOf = (first: number, last = first): CharacterSet =>
  first < 128 ? (1n << BigInt(Math.min(last, 127) + 1)) - (1n << BigInt(first)) : 0n;

const rangesOf = (...pairs: string[]): CharacterSet =>
  pairs.reduce((set, pair) => set | rangeOf(pair.charCodeAt(0), pair.charCodeAt(1)), 0n);

const upper = rangesOf("AZ");
const lower = rangesOf("az");
const digits = rangesOf("09");
const word = upper | lower | digits | rangesOf("__");

/** As in `[:alpha:]`, `\p{alpha}` and `\d`. */
const namedSets: ReadonlyMap<string, CharacterSet> = new Map([
  ["alpha", upper | lower],
  ["alnum", upper | lower | digits],
  ["upper", upper],
  ["lower", lower],
  ["word", word],
  ["w", word],
  ["d", digits],
  ["h", digits | rangesOf("AF", "af")],
  ["s", rangesOf("\t\r", "  ")],
]);

const controls: Readonly<Record<string, number>> = { "\\t": 9, "\\n": 10, "\\f": 12, "\\r": 13 };

/** A POSIX name, an escape, or any one character. */
const member = /\[:\w+:\]|\\[pPx]\{\w+\}|\\x[0-7]\w|\\u\w{4}|\\?./suy;

export function memberAt(pattern: string, at: number): string {
  member.lastIndex = at;
  return member.exec(pattern)?.[0] ?? unknown("an early end");
}

/** The one character that a member stands for, if it is not a set. */
export function characterCodeOf(member: string): number | undefined {
  if (member.startsWith("[:")) return undefined;
  if (!member.startsWith("\\")) return member.codePointAt(0);
  if (/^\\[xu]./.test(member)) return Number.parseInt(member.replace(/^\\.\{?/, ""), 16);
  return /^\\[a-z\d]/i.test(member) ? controls[member] : member.codePointAt(1);
}

export function setOfMember(member: string): CharacterSet {
  const code = characterCodeOf(member);
  if (code !== undefined) return rangeOf(code);
  const set = namedSets.get(/(\w+)\W*$/.exec(member)?.[1]?.toLowerCase() ?? "") ?? unknown(member);
  return /^\\[A-Z]/.test(member) ? anyCharacter ^ set : set;
}

/** Reads a class from just after its `[`. Classes may nest, and intersect with `&&`. */
export function readClass(pattern: string, start: number, ignoresCase: boolean): { set: CharacterSet; end: number } {
  const isNegated = pattern[start] === "^";
  const first = isNegated ? start + 1 : start;
  let set = 0n;
  let allowed = anyCharacter;
  let at = first;
  while (pattern[at] !== "]" || at === first) {
    const from = memberAt(pattern, at);
    at += from.length;
    if (from === "[") {
      const inner = readClass(pattern, at, false);
      set |= inner.set;
      at = inner.end;
    } else if (from === "&" && pattern[at] === "&") {
      allowed &= set;
      set = 0n;
      at++;
    } else if (pattern[at] === "-" && pattern[at + 1] !== "]" && characterCodeOf(from) !== undefined) {
      const to = memberAt(pattern, at + 1);
      if (/^(?:\[|&&)/.test(pattern.slice(at + 1, at + 3))) unknown("a range with no end");
      set |= rangeOf(characterCodeOf(from) ?? 0, characterCodeOf(to) ?? unknown(to));
      at += 1 + to.length;
    } else set |= setOfMember(from);
  }
  set = ignoresCase ? inBothCases(set & allowed) : set & allowed;
  return { set: isNegated ? anyCharacter ^ set : set, end: at + 1 };
}

export const inBothCases = (set: CharacterSet): CharacterSet => set | ((set & upper) << 32n) | ((set & lower) >> 32n);

/** The set as JavaScript would write it, if no character stood for itself. */
export function sourceOfSet(set: CharacterSet): string {
  const spelled = (code: number): string => `\\x${code.toString(16).padStart(2, "0")}`;
  if (set > 0n && (set & (set - 1n)) === 0n) return spelled(set.toString(2).length - 1);
  const runs = [...set.toString(2)].reverse().join("").matchAll(/1+/g);
  return `[${Array.from(runs, (run) => `${spelled(run.index)}-${spelled(run.index + run[0].length - 1)}`).join("")}]`;
}

/** ASCII has 32 punctuation marks, so a number can say which of them a line has. */
const punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
export const punctuationBits: Int32Array = new Int32Array(128);
for (const [bit, mark] of [...punctuation].entries()) punctuationBits[mark.charCodeAt(0)] = 1 << bit;

/** The same for letters, in either case. */
export const letterBits: Int32Array = Int32Array.from({ length: 128 }, (_, code) =>
  /[a-z]/i.test(String.fromCharCode(code)) ? 1 << (code % 32) : 0,
);

export function unknown(syntax: string): never {
  throw new SyntaxError(`unknown in a pattern: ${syntax}`);
}
