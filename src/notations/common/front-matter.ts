// The head of a Markdown document, as far as it can be read without a parser: YAML, TOML or Pandoc's title block.
import { oneLine } from "../../model/text.ts";

export interface FrontMatter {
  /** In lines, with its two rules. 0 when there is none. */
  readonly length: number;
  /** What lies between the rules, after an empty line for each above it, so that line numbers hold. */
  readonly yaml: string;
  readonly toml?: string;
  /** The title and author, where they are plain text. */
  readonly metadata: ReadonlyMap<string, string>;
}

type Pair = [key: string, value: string];

const none: FrontMatter = { length: 0, yaml: "", metadata: new Map() };

export function frontMatterOf(text: string): FrontMatter {
  if (/^%(?: |\n%)/.test(text)) return titleBlockOf(text);
  const rule = /^(?:---|\+\+\+)/.exec(text.slice(0, 1_000).trimStart())?.[0];
  if (!rule) return none;
  const isYaml = rule === "---";
  const lines = text.split("\n");
  const start = lines.findIndex((line) => line.trim() !== "");
  const end = lines.findIndex((line, at) => at > start && (isYaml ? /^(---|\.\.\.)\s*$/ : /^\+\+\+\s*$/).test(line));
  const inside = lines.slice(start + 1, end);
  const first = inside.find((line) => !/^\s*(#|$)/.test(line));
  const opensWell = first === undefined || (isYaml ? yamlPair(first) : /^\s*(\[|[\w."'-]+\s*=)/.test(first));
  if (lines[start]?.trimEnd() !== rule || end < 0 || !opensWell) return none;
  const pairs = isYaml ? inside.map(yamlPair).filter((pair) => pair !== undefined) : tomlPairs(inside);
  const metadata = new Map(pairs.filter(([key, value]) => /^(title|author)$/.test(key) && /^[^>|[{]/.test(value)));
  const source = "\n".repeat(start + 1) + inside.join("\n");
  return { length: end + 1, metadata, ...(isYaml ? { yaml: source } : { yaml: "", toml: source }) };
}

/** Those above the first table. A TOML string on one line is written as YAML's is. */
function tomlPairs(lines: readonly string[]): Pair[] {
  const table = lines.findIndex((line) => /^\s*\[/.test(line));
  return lines
    .slice(0, table < 0 ? undefined : table)
    .map((line) => (/^[\w-]+\s*=\s*("(?!")|'(?!'))/.test(line) ? yamlPair(line.replace("=", ": ")) : undefined))
    .filter((pair) => pair !== undefined);
}

/** A line each for the title, the authors and the date. An indented line continues the one above. */
function titleBlockOf(text: string): FrontMatter {
  const block = /^(?:%.*(?:\n|$)(?:[ \t]+\S.*(?:\n|$)){0,20}){1,3}/.exec(text)?.[0].trimEnd() ?? "";
  const [title = "", authors = ""] = block.split(/^%/m).slice(1);
  const pairs: Pair[] = [
    ["title", oneLine(title)],
    [
      "author",
      authors
        .split(/[;\n]/)
        .map((name) => name.trim())
        .filter(Boolean)
        .join(", "),
    ],
  ];
  return { length: block.split("\n").length, yaml: "", metadata: new Map(pairs.filter(([, value]) => value)) };
}

/** An unindented `key: value`, with the key in lower case, and the value without its quotes or comment. */
export function yamlPair(line: string): Pair | undefined {
  const [whole, key] = /^([\w-]+)[ \t]*:(?=\s|$)/.exec(line) ?? [];
  if (!whole || !key) return undefined;
  const value = line.slice(whole.length).trim();
  const [, double, single] = /^"((?:[^"\\]|\\.)*)"|^'((?:[^']|'')*)'/.exec(value) ?? [];
  const quoted = double?.replace(/\\(["\\])/g, "$1") ?? single?.replaceAll("''", "'");
  return [key.toLowerCase(), quoted ?? value.replace(/(^|\s)#.*/s, "").trimEnd()];
}
