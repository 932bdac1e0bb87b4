// The lines of Org that both its reader and its prose converter must recognise: headings, keywords and blocks.

export interface Heading {
  readonly level: number;
  /** Such as `TODO`. */
  readonly state?: string;
  /** Without state, priority or tags. */
  readonly title: string;
  readonly tags: readonly string[];
}

export function isHeading(line: string): boolean {
  return /^\*+ /.test(line);
}

export function parseHeading(line: string, states: ReadonlySet<string>): Heading {
  const level = line.indexOf(" ");
  let rest = line.slice(level).trim();
  const lastWord = rest.slice(Math.max(rest.lastIndexOf(" "), rest.lastIndexOf("\t")) + 1);
  const tags = /^:[\p{L}\p{N}_@#%:]+:$/u.test(lastWord) ? lastWord.slice(1, -1).split(":") : [];
  if (tags.length > 0) rest = rest.slice(0, -lastWord.length).trimEnd();
  const [firstWord = ""] = rest.split(" ", 1);
  const state = states.has(firstWord) ? firstWord : undefined;
  const title = rest.slice(state?.length).replace(/^ *(?:\[#.\](?: +|$))?/, "");
  return { level, state, title, tags };
}

/** The words that may open a heading to give its state, from the values of the `#+TODO:` lines. */
export function statesFrom(keywords: readonly (readonly [string, string])[]): ReadonlySet<string> {
  const declared = keywords.flatMap(([key, value]) => (/^(seq_|typ_)?todo$/.test(key) ? value.split(/\s+/) : []));
  return new Set(declared.length > 0 ? declared.map((word) => word.replace(/\(.*/, "")) : ["TODO", "DONE"]);
}

/** Of `#+KEY: value`, with the key in lower case and without any `[option]`. */
export function parseKeyword(line: string): [key: string, value: string] | undefined {
  const [opening, key] = /^[ \t]*#\+([^\s:[]+)(?:\[[^\]]*\])?:/.exec(line) ?? [];
  return opening && key ? [key.toLowerCase(), line.slice(opening.length).trim()] : undefined;
}

/** Of `:KEY: value` in a drawer, with the key in lower case. */
export function parseProperty(line: string): [key: string, value: string] | undefined {
  const [opening, key] = /^[ \t]*:(\S+):(?=\s|$)/.exec(line) ?? [];
  return opening && key ? [key.toLowerCase(), line.slice(opening.length).trim()] : undefined;
}

export const planningLine = /^[ \t]*(?:SCHEDULED|DEADLINE|CLOSED):/;
export const commentLine = /^[ \t]*#(?: |$)/;

/** Of `#+begin_KIND parameters`, with the kind in lower case. */
export function parseBlockStart(line: string): { kind: string; parameters: string } | undefined {
  const [opening, kind] = /^[ \t]*#\+begin_(\S+)/i.exec(line) ?? [];
  return opening && kind ? { kind: kind.toLowerCase(), parameters: line.slice(opening.length).trim() } : undefined;
}

/** Blocks whose lines are text, however much they look like Org. */
const verbatimBlocks: ReadonlySet<string> = new Set(["src", "example", "export", "comment", "verse"]);

/** From the index of each line that opens a block, drawer or LaTeX environment to that of the line that closes it. */
export function closingLines(lines: readonly string[]): ReadonlyMap<number, number> {
  const closings = new Map<number, number>();
  const nextEnd = new Map<string, number>();
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at] ?? "";
    // Nothing runs on past a heading.
    if (isHeading(line)) nextEnd.clear();
    const text = line.trim().toLowerCase();
    const end = nextEnd.get(closerOf(text) ?? "");
    if (/^(?:#\+end_|:end:$|\\end\{)/.test(text)) nextEnd.set(text, at);
    else if (end !== undefined) closings.set(at, end);
  }
  return closings;
}

function closerOf(text: string): string | undefined {
  if (/^:[\w-]+:$/.test(text)) return ":end:";
  return /^#\+begin_\S+|^\\begin\{[\w*]+\}/.exec(text)?.[0].replace("begin", "end");
}

/** Where the comma is that keeps a line of a block from being read as a heading or keyword. */
export function escapeIn(line: string): number | undefined {
  return /^[ \t]*,*(?=,(?:\*|#\+))/.exec(line)?.[0].length;
}

export function withoutEscape(line: string): string {
  const comma = escapeIn(line);
  return comma === undefined ? line : line.slice(0, comma) + line.slice(comma + 1);
}

/** The indexes of the lines outside verbatim blocks, and of the line that opens each such block. */
export function* unquotedLines(lines: readonly string[], closings = closingLines(lines)): Generator<number> {
  for (let at = 0; at < lines.length; at++) {
    yield at;
    if (opensVerbatim(lines[at] ?? "")) at = closings.get(at) ?? at;
  }
}

export function opensVerbatim(line: string): boolean {
  return verbatimBlocks.has(parseBlockStart(line)?.kind ?? "");
}
