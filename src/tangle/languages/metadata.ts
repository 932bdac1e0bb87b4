// Puts a web's metadata into strings that ask for it, as "[[Title]]" does.
import { sectionsOf, type Web } from "../../model/web.ts";
import type { TangledLines } from "../lines.ts";
import { Lexer, rewrite, type Stretch } from "./lexer.ts";

/** These stand for nothing when the web doesn't give them. Any other unknown key is left as it is. */
const standardKeys = new Set([
  "author",
  "build date",
  "build number",
  "language",
  "licence",
  "license",
  "prerelease",
  "purpose",
  "semantic version number",
  "short title",
  "version name",
  "version number",
]);

const longestKey = 80;

export function withMetadata(lines: TangledLines, web: Web, language: string): TangledLines {
  const sections = [...web.modules, web].flatMap(sectionsOf);
  const openings = [...new Set(sections.flatMap(({ conventions }) => (conventions.metadataDelimiters || [])[0] ?? []))];
  const mayAsk = (text: string): boolean => openings.some((open) => text.includes(open));
  const lexer = new Lexer(language);
  lines.texts.slice(0, lines.texts.findLastIndex(mayAsk) + 1).forEach((text, index) => {
    const delimiters = mayAsk(text) && lines.originAt(index)?.place.section.conventions.metadataDelimiters;
    if (!delimiters) {
      lexer.skip(text);
      return;
    }
    const stretches = lexer.read(text);
    const [open, close] = delimiters;
    const filled = (part: string, stretch: Stretch): string => {
      if (stretch.enclosure.kind !== "string") return part;
      const [first, ...others] = part.split(open);
      const filledOthers = others.map((other) => {
        const length = other.slice(0, longestKey).indexOf(close);
        const value = length < 0 ? undefined : valueFor(other.slice(0, length), web);
        return value === undefined ? open + other : escaped(value, stretch) + other.slice(length + close.length);
      });
      return first + filledOthers.join("");
    };
    lines.texts[index] = rewrite(text, stretches, filled);
  });
  return lines;
}

/** A key needs its capital, so that a wiki link or a template's `[[title]]` is safe. */
function valueFor(written: string, web: Web): string | undefined {
  if (!/^\p{Lu}/u.test(written)) return undefined;
  const key = written.toLowerCase();
  if (key === "title") return web.title;
  return web.metadata.get(key) ?? (standardKeys.has(key) ? "" : undefined);
}

function escaped(value: string, { enclosure: { special }, opening }: Stretch): string {
  const oneLine = value.replaceAll("\n", " ");
  if (special === undefined) return oneLine;
  const needy = `\\${opening[0]}${special}`;
  return Array.from(oneLine, (character) => (needy.includes(character) ? `\\${character}` : character)).join("");
}
