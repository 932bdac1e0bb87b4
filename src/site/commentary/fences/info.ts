// What follows the backticks of a fence, as Inweb, GitHub, MkDocs, mdBook, VitePress, Docusaurus and Pandoc write it.
import { findLanguage, languageOfFile } from "../../../languages/index.ts";
import { remember } from "../../../model/collections.ts";
import { readItems } from "../../../notations/common/attributes.ts";

/** First and last, counted from 1. */
export type LineRange = readonly [first: number, last: number];

export interface FenceInfo {
  readonly language?: string;
  readonly title?: string;
  readonly id?: string;
  /** The number of the first line, if lines are numbered. */
  readonly firstNumber?: number;
  readonly highlighted: readonly LineRange[];
  /** What starts a line that is hidden at first. */
  readonly hidingPrefix?: string;
  readonly hyperlinked: boolean;
  readonly undisplayed: boolean;
}

const longestInfo = 1_000;
const quoted = String.raw`"(?:[^"\\]|\\.)*"|'[^']*'`;
/** VitePress' `[title]`, `{1,3-5}` and `:line-numbers=2`, except within a quoted value. */
const vitePress = new RegExp(
  String.raw`=\s*(?:${quoted})|(?<!=)\[(?<title>.*)\]|(?<!=)\{(?<lines>[\d\s,-]+)\}|:(?<off>no-)?line-numbers(?:=(?<first>\d+))?`,
  "g",
);
const flags = /^(?:hyperlinked|undisplayed|showLineNumbers|numberLines|number-lines|linenums|no-copy)$/;
const documenter = /^(?:@example|@repl|@docs|jldoctest|julia-repl)\b/;

function rangesIn(list = ""): LineRange[] {
  return Array.from(list.matchAll(/(\d+)(?:-(\d+))?/g), ([, first, last = first]) => [Number(first), Number(last)]);
}

/** Takes `Inform 7`, `js`, `rust,ignore`, `{.python #name}` and `{r echo=FALSE}`. */
function languageIn(info: string): string | undefined {
  const words = info.split(/\s+/).filter((word) => word && !flags.test(word));
  const rest = words.join(" ");
  if (findLanguage(rest)) return rest;
  if (documenter.test(rest)) return "julia";
  const name = /^(?:\{\s*)?\.?([\w+][\w#+.-]*)(?![\w#+.=-])/.exec(rest)?.[1] ?? /[{\s]\.([\w+-]+)/.exec(rest)?.[1];
  // `js-vue` is JavaScript in which VitePress would fill in `{{ }}`.
  return name && !flags.test(name) ? name.replace(/-vue$/, "") : undefined;
}

/** A site has few different ones, many times over. */
const known = new Map<string, FenceInfo>();
const mostKnown = 1_000;

export function readFenceInfo(written: string): FenceInfo {
  if (known.size === mostKnown) known.clear();
  return remember(known, written, () => read(written));
}

function read(written: string): FenceInfo {
  const found: Partial<Record<string, string>> = {};
  const info = written
    .slice(0, longestInfo)
    .replace(vitePress, (whole, ...rest) => {
      if (whole.startsWith("=")) return whole;
      const { title, lines, off, first } = rest.at(-1);
      if (title !== undefined) found.title = title;
      else if (lines !== undefined) found.lines = lines;
      else if (!off) found.first = first ?? "1";
      return " ";
    })
    .trim();
  const items = info.replace(new RegExp(`(${quoted})|[{}]|,(?=\\s*[A-Za-z])`, "g"), (_, value = " ") => value);
  const { id, classes, values } = readItems(items);
  const numbered = classes.some((word) => /^(?:showLineNumbers|numberLines|number-lines|linenums)$/.test(word));
  const first = found.first ?? values.get("linenums") ?? values.get("showLineNumbers") ?? values.get("startFrom");
  const firstNumber = Number.parseInt(first ?? (numbered ? "1" : ""), 10);
  const named = languageIn(info);
  // Some write the name of a file in place of its language.
  const ofFile = named?.includes(".") ? languageOfFile(named)?.id : undefined;
  const language = ofFile ?? named;
  return {
    language,
    title: values.get("title") ?? values.get("filename") ?? found.title ?? (ofFile && named),
    id: info.includes("{") ? id : undefined,
    firstNumber: Number.isSafeInteger(firstNumber) ? firstNumber : undefined,
    highlighted: rangesIn(found.lines ?? values.get("hl_lines")),
    hidingPrefix: values.get("hidelines") || (language === "rust" ? "#" : undefined),
    hyperlinked: classes.includes("hyperlinked"),
    undisplayed: classes.includes("undisplayed"),
  };
}
