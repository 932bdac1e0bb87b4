// The lines that include a file or quote the program, as mdBook, MkDocs, VitePress and we write them.
import type { LineRange } from "../fences/info.ts";
import type { WantedQuotation } from "../host.ts";

/** Which lines are wanted. Absent fields choose everything. */
export interface Selection {
  readonly region?: string;
  /** Counted within the region. A negative number counts from the end. */
  readonly ranges?: readonly LineRange[];
  /** What stands between two pieces of text. */
  readonly between?: readonly [start: string | undefined, end: string | undefined];
  /** From the first line that has one piece of text to the next that has the other. */
  readonly through?: readonly [from: string | undefined, to: string | undefined];
  /** rustdoc's way: the other lines stay, but hidden. */
  readonly hidesRest?: boolean;
}

export interface Directive extends WantedQuotation, Selection {
  /** Shown as code even outside a fence. This is what such a fence would say, after the language. */
  readonly fence?: string;
}

/** `path`, `path:2`, `path::10`, `path:2:`, `path:1:3,5:6` or `path:name`. `lone` gives the end of `path:2`. */
function withColons(written: string, lone: (first: number) => number): Selection & { name: string } {
  const [, name = written, part] = /^(.+?):((?:-?\d*(?::-?\d*)?,?){1,20}|[\w.-]+)$/.exec(written) ?? [];
  if (!part) return { name };
  if (!/^[\d:,-]+$/.test(part)) return { name, region: part };
  const ranges = part.split(",").map((range): LineRange => {
    const [first, last] = range.split(":");
    return [Number(first || 1), last === undefined ? lone(Number(first)) : Number(last || Infinity)];
  });
  return { name, ranges };
}

/** `@/path#region`, where `@` is the top of the site. */
function withHash(written: string): WantedQuotation & Selection {
  const [, path = written, region] = /^(.+)#([\p{L}\p{N}_.-]+)$/u.exec(written) ?? [];
  return { kind: path.startsWith("@") ? "root" : "file", name: path.replace(/^@\/?/, ""), region };
}

const optionIn = (options: string, key: string): string | undefined =>
  new RegExp(`\\b${key}=(["'])(.*?)\\1`).exec(options)?.[2];

/** A name, then any of `from="text"` and `to="text"`, and of what a fence may say. */
function ofOurCode(kind: "chunk" | "tangled", written: string): Directive {
  const start = written.search(/ \w+=["']/);
  const [name, options] = start < 0 ? [written, ""] : [written.slice(0, start).trim(), written.slice(start)];
  const selected = kind === "tangled" ? withColons(name, (first) => first) : { name };
  return { kind, ...selected, through: [optionIn(options, "from"), optionIn(options, "to")], fence: options };
}

function mdBook([, command = "", rest = ""]: readonly string[]): Directive {
  if (command === "chunk" || command === "tangled") return ofOurCode(command, rest.trim());
  const [path = "", ...words] = command === "playground" ? rest.trim().split(/\s+/) : [rest.trim()];
  const selected = withColons(path, (first) => first);
  const fence = command === "playground" ? words.join(" ") : undefined;
  return { kind: "file", ...selected, fence, hidesRest: command === "rustdoc_include" };
}

function vitePressInclude([, written = ""]: readonly string[]): Directive {
  const [, path = written.trim(), first, last] = /^(.+)\{(\d*),(\d*)\}$/.exec(written.trim()) ?? [];
  return {
    ...withHash(path),
    ranges: first === undefined ? undefined : [[Number(first || 1), Number(last || Infinity)]],
  };
}

function mkDocsSnippet(written: string): Directive {
  return { kind: "root", ...withColons(written, () => Infinity) };
}

function includeMarkdown([, name = "", options = ""]: readonly string[]): Directive {
  const between = [optionIn(options, "start"), optionIn(options, "end")] as const;
  return { kind: name.startsWith(".") ? "file" : "root", name, between };
}

const forms: readonly (readonly [pattern: RegExp, read: (match: readonly string[]) => Directive])[] = [
  [/(?<!\\)\{\{\s?#(include|rustdoc_include|playground|chunk|tangled)\s((?:"[^"]{0,200}"|[^{}"]){1,500})\}\}/, mdBook],
  [/<!--\s?@include:(.{1,500}?)-->/, vitePressInclude],
  [/(?<=^[\s>]{0,100})-{1,9}8<-{1,9} +["'](.{1,500})["']\s*$/, ([, path = ""]) => mkDocsSnippet(path)],
  [/(?<=^\s{0,100})\{!>? ?([\w./-]{1,500}) ?!\}\s*$/, ([, name = ""]) => ({ kind: "root", name })],
  [/\{%-?\s{0,20}include-markdown\s{1,20}["']([^"']{1,500})["']([^%]{0,500})%\}/, includeMarkdown],
];

/** Each directive of a line starts the search again. */
const longestLine = 5_000;

/** Most text has no directive, and this is quick to say so. */
export const mayHaveDirective = /\{\{\s?#|@include:|8<-|\{!|include-markdown/;

export function findDirective(line: string): { directive: Directive; start: number; end: number } | undefined {
  if (line.length > longestLine || !mayHaveDirective.test(line)) return undefined;
  const found = forms.flatMap(([pattern, read]) => {
    const match = pattern.exec(line);
    return match ? { directive: read(match), start: match.index, end: match.index + match[0].length } : [];
  });
  return found.sort((one, other) => one.start - other.start)[0];
}

/** Each tool has a way to show a directive without obeying it. */
export function withoutEscapes(code: string): string {
  if (!mayHaveDirective.test(code)) return code;
  return code.replace(/\\(?=\{\{\s?#\w+\s)|(?<=<!--\s?@)@(?=include:)|(?<=^[ \t>]{0,100});(?=-{1,9}8<-)/gm, "");
}

/** A whole line that is a block of code: VitePress' `<<< @/path#region{1,2 js:line-numbers} [Title]`, or one of mdBook's form. */
export function readCodeDirective(line: string): Directive | undefined {
  if (line.startsWith("{{")) {
    const { directive, start, end } = findDirective(line) ?? {};
    return directive?.fence !== undefined && start === 0 && end === line.length ? directive : undefined;
  }
  const [, path, braces = "", title = ""] =
    /^<<< +([@.\w/][^{}[\]<>]{0,500}?) ?(?:\{([^{}]*)\})? ?(\[.*\])?$/.exec(line) ?? [];
  if (!path || !/^[@.]|\.\w+(?:#|$)/.test(path)) return undefined;
  const [, lines, rest = ""] = /^([\d,-]+)?\s*(.*)$/.exec(braces) ?? [];
  return { ...withHash(path), fence: `${rest} ${lines ? `{${lines}}` : ""} ${title}` };
}
