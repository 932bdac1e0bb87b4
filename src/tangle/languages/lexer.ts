// Finds the comments and strings of a program, a line at a time.
import { type Enclosure, enclosuresOf } from "./syntax.ts";

/** A comment or string that has begun. */
export interface Opened {
  readonly enclosure: Enclosure;
  readonly opening: string;
  readonly rest: RegExp;
}

/** The part of a comment or string that lies in one line, delimiters included. */
export interface Stretch extends Opened {
  readonly start: number;
  readonly end: number;
}

const none: readonly Stretch[] = [];

export class Lexer {
  /** What the last line left open. */
  inside: Opened | undefined;
  readonly #enclosures: readonly Enclosure[];
  readonly #opener: RegExp;
  readonly #mayRunOn: RegExp;

  constructor(language: string) {
    this.#enclosures = enclosuresOf(language);
    this.#opener = new RegExp(this.#enclosures.map(({ open }) => `(${open.source})`).join("|") || "(?!)", "g");
    const lasting = this.#enclosures.filter(({ multiline }) => multiline).map(({ open }) => open.source);
    this.#mayRunOn = new RegExp([...lasting, "\\\\$"].join("|"));
  }

  /** Like `read`, but far quicker, for a line of which only what it leaves open matters. */
  skip(text: string): void {
    if (this.inside || (text !== "" && this.#mayRunOn.test(text))) this.read(text);
  }

  read(text: string): readonly Stretch[] {
    let stretch = this.inside ? this.#follow(text, this.inside, 0, 0) : this.#next(text, 0);
    if (!stretch) return none;
    const stretches: Stretch[] = [];
    for (; stretch; stretch = this.#next(text, stretch.end)) stretches.push(stretch);
    return stretches;
  }

  #next(text: string, from: number): Stretch | undefined {
    this.#opener.lastIndex = from;
    const match = this.#opener.exec(text);
    const enclosure = match && this.#enclosures[match.indexOf(match[0], 1) - 1];
    if (!enclosure) return undefined;
    const [opening] = match;
    const opened = { enclosure, opening, rest: enclosure.rest(opening) };
    return this.#follow(text, opened, match.index, match.index + opening.length);
  }

  #follow(text: string, opened: Opened, start: number, from: number): Stretch {
    const { enclosure, opening, rest } = opened;
    rest.lastIndex = from;
    const closes = rest.test(text);
    this.inside = !closes && (enclosure.multiline || text.endsWith("\\")) ? opened : undefined;
    return { enclosure, opening, rest, start, end: closes ? rest.lastIndex : text.length };
  }
}

/** Rebuilds a line with what `change` makes of each stretch. */
export function rewrite(
  text: string,
  stretches: readonly Stretch[],
  change: (part: string, stretch: Stretch) => string,
): string {
  let result = "";
  let from = 0;
  for (const stretch of stretches) {
    result += text.slice(from, stretch.start) + change(text.slice(stretch.start, stretch.end), stretch);
    from = stretch.end;
  }
  return result + text.slice(from);
}

/** The line with spaces for its comments and a run of quotation marks for each string. Its length is the same. */
export function masked(text: string, stretches: readonly Stretch[]): string {
  if (stretches.length === 0) return text;
  return rewrite(text, stretches, (part, { enclosure }) =>
    (enclosure.kind === "string" ? '"' : " ").repeat(part.length),
  );
}

/** The line with spaces for its comments. */
export function uncommented(text: string, stretches: readonly Stretch[]): string {
  return rewrite(text, stretches, (part, { enclosure }) =>
    enclosure.kind === "string" ? part : " ".repeat(part.length),
  );
}
