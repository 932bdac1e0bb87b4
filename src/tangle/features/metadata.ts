// Puts a web's metadata into strings that ask for it, as "[[Title]]" does.
import { CodeAbove } from "../../languages/context.ts";
import { findLanguage } from "../../languages/index.ts";
import type { Quote } from "../../languages/language.ts";
import type { Delimiters } from "../../model/conventions.ts";
import { warning } from "../../model/diagnostic.ts";
import { nextMatch, quoteForRegExp, type TextRange } from "../../model/text.ts";
import { sectionsOf, type Web } from "../../model/web.ts";
import type { TangledLines } from "../lines.ts";
import type { TangleJob } from "../tangled.ts";

/** What each stands for when the web doesn't give it. Any other unknown key is left as it is. */
const standardKeys = new Map([
  ["author", "Anonymous"],
  ["build date", ""],
  ["build number", ""],
  ["language", "None"],
  ["licence", ""],
  ["license", ""],
  ["prerelease", ""],
  ["purpose", ""],
  ["semantic version number", "1"],
  ["short title", ""],
  ["version name", ""],
  ["version number", "1"],
]);

const notationNames = new Map<string | undefined, string>([
  ["inwebclassic", "InwebClassic"],
  ["markdowncode", "MarkdownCode"],
  ["markdown", "Markdown"],
]);

const longestKey = 80;

interface Request extends TextRange {
  readonly key: string;
}

/** Rewrites the lines in place. */
export function withMetadata(lines: TangledLines, { linked: { web }, target, diagnostics }: TangleJob): TangledLines {
  const sections = [...web.modules, web].flatMap(sectionsOf);
  const openings = [...new Set(sections.flatMap(({ conventions }) => (conventions.metadataDelimiters || [])[0] ?? []))];
  if (openings.length === 0) return lines;
  const opening = new RegExp(openings.map(quoteForRegExp).join("|"));
  const { texts } = lines;
  let above = CodeAbove.empty(target.language);
  let linesAbove = 0;
  const nextOpening = (from: number): number => nextMatch(texts, opening, from, texts.length);
  for (let index = nextOpening(0); index < texts.length; index = nextOpening(index + 1)) {
    const text = texts[index] as string;
    const origin = lines.originAt(index);
    if (!origin) continue;
    const delimiters = !origin.expansion?.piece.chunk.verbatim && origin.place.section.conventions.metadataDelimiters;
    const requests = delimiters ? requestsIn(text, delimiters, web) : [];
    if (requests.length === 0) continue;
    const warn = (message: string, hint: string): void => {
      if (!origin.generated) diagnostics.push(warning(message, { file: origin.file, line: origin.line }, hint));
    };
    above = above.followedByLines(texts, linesAbove, index);
    texts[index] = filledIn(text, requests, above, web, warn);
    above = above.followedBy(text);
    linesAbove = index + 1;
  }
  return lines;
}

/** A key needs its capital, so that a wiki link or a template's `[[title]]` is safe. */
function requestsIn(text: string, [open, close]: Delimiters, web: Web): Request[] {
  const requests: Request[] = [];
  for (let start = text.indexOf(open); start >= 0; start = text.indexOf(open, start + 1)) {
    const from = start + open.length;
    const length = text.slice(from, from + longestKey).indexOf(close);
    const key = text.slice(from, from + Math.max(length, 0));
    const isKnown = valueFor(key, web) !== undefined || standardKeys.has(key.toLowerCase());
    if (/^\p{Lu}/u.test(key) && isKnown) requests.push({ start, end: from + length + close.length, key });
  }
  return requests;
}

function valueFor(key: string, web: Web): string | undefined {
  const plain = key.toLowerCase();
  const given = web.metadata.get(plain);
  if (plain === "title") return web.title;
  if (plain === "notation") return given ?? notationNames.get(web.chapters[0]?.sections[0]?.notation);
  // A language that only a file's name gives is known by its id.
  const language = plain === "language" ? findLanguage(given) : undefined;
  if (!language || language.id !== given) return given;
  return language.name ?? language.id.replace(/^./, (initial) => initial.toUpperCase());
}

function filledIn(
  text: string,
  requests: readonly Request[],
  above: CodeAbove,
  web: Web,
  warn: (message: string, hint: string) => void,
): string {
  const contextAt = above.contextsIn(text);
  let result = "";
  let copied = 0;
  for (const { start, end, key } of requests) {
    const written = text.slice(start, end);
    const context = contextAt(start);
    if (context.kind === "unknown") {
      warn(
        `${written} is left as it is: weave cannot tell whether it is in a string`,
        "write the value out, or mark the chunk (verbatim)",
      );
    }
    const startsAbove = context.kind === "string" && context.start === 0 && above.context.kind === "string";
    // In Lua, the brackets may be the string's own.
    if (context.kind !== "string" || (context.start === start && !startsAbove)) continue;
    const given = valueFor(key, web)?.replaceAll("\n", " ");
    const value = given ?? standardKeys.get(key.toLowerCase()) ?? "";
    if (given === undefined) {
      warn(
        `${written} becomes ${value ? `"${value}"` : "nothing"}, because the web has no ${key}`,
        `give "${key}:" in the contents, even with no value; or mark the chunk (verbatim)`,
      );
    }
    const quote = startsAbove ? undefined : quoteAt(text, context.start, above);
    const safe = escaped(value, quote);
    if (safe === undefined)
      warn(`the value of ${written} cannot be escaped for this kind of string`, "use an ordinary string");
    result += text.slice(copied, start) + (safe ?? value);
    copied = end;
  }
  return result + text.slice(copied);
}

/** A prefix may make the string raw, or make braces special in it. */
function quoteAt(text: string, start: number, { language }: CodeAbove): Quote | undefined {
  const opening = text.slice(start, start + 8).replace(/^[A-Za-z@$]*/, "");
  const quote = language.quotes?.find(({ mark }) => opening.startsWith(mark));
  const prefix =
    /[A-Za-z@$]*$/.exec(text.slice(Math.max(0, start - 2), text.indexOf(quote?.mark ?? "", start)))?.[0] ?? "";
  return /[rRfF@$]/.test(prefix) ? undefined : quote;
}

/** Gives nothing if the value holds a character that may be special, and there is no known way to escape it. */
function escaped(value: string, quote: Quote | undefined): string | undefined {
  if (!quote) return /["'`\\${}]/.test(value) ? undefined : value;
  if (quote.special === undefined) return value.includes(quote.mark) ? undefined : value;
  const needy = `\\${quote.mark}${quote.special}`;
  return Array.from(value, (character) => (needy.includes(character) ? `\\${character}` : character)).join("");
}
