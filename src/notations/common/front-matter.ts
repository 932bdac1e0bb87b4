// The YAML front matter of a Markdown document, as far as it can be read without a YAML parser.

export interface FrontMatter {
  /** In lines, with its two rules. 0 when there is none. */
  readonly length: number;
  /** What lies between the rules, after an empty line for each above it, so that line numbers hold. */
  readonly yaml: string;
  /** The title and author, where they are plain text. */
  readonly metadata: ReadonlyMap<string, string>;
}

export function frontMatterOf(text: string): FrontMatter {
  const lines = text.slice(0, 1_000).trimStart().startsWith("---") ? text.split("\n") : [];
  const start = lines.findIndex((line) => line.trim() !== "");
  const end = lines.findIndex((line, at) => at > start && /^(---|\.\.\.)\s*$/.test(line));
  const inside = lines.slice(start + 1, end);
  const first = inside.find((line) => !/^\s*(#|$)/.test(line));
  if (lines[start]?.trimEnd() !== "---" || end < 0 || (first !== undefined && !yamlPair(first))) {
    return { length: 0, yaml: "", metadata: new Map() };
  }
  const pairs = inside.map(yamlPair).filter((pair) => pair !== undefined);
  const metadata = new Map(pairs.filter(([key, value]) => /^(title|author)$/.test(key) && /^[^>|[{]/.test(value)));
  return { length: end + 1, yaml: "\n".repeat(start + 1) + inside.join("\n"), metadata };
}

/** An unindented `key: value`, with the key in lower case, and the value without its quotes or comment. */
export function yamlPair(line: string): [key: string, value: string] | undefined {
  const [whole, key] = /^([\w-]+)[ \t]*:(?=\s|$)/.exec(line) ?? [];
  if (!whole || !key) return undefined;
  const value = line.slice(whole.length).trim();
  const [, double, single] = /^"((?:[^"\\]|\\.)*)"|^'((?:[^']|'')*)'/.exec(value) ?? [];
  const quoted = double?.replace(/\\(["\\])/g, "$1") ?? single?.replaceAll("''", "'");
  return [key.toLowerCase(), quoted ?? value.replace(/(^|\s)#.*/s, "").trimEnd()];
}
