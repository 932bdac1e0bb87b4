// The title and purpose at the top of a Markdown section.
import type { Conventions } from "../../model/conventions.ts";
import type { Reading } from "../reader.ts";
import { isBlank } from "./drafts.ts";

export interface Head extends Pick<Reading, "title" | "purpose" | "metadata"> {
  /** The index of the first line below it. */
  readonly end: number;
}

const longestTitle = 1_000;

/** With `credited`, the title may go on to give an author and a version: `# Sort by Seward (v1.2)`. */
export function readHead(lines: readonly string[], conventions: Conventions, credited: boolean): Head {
  const first = nextText(lines, 0);
  const line = lines[first] ?? "";
  const isUnderlined = /^=+\s*$/.test(lines[first + 1] ?? "");
  if (line.length > longestTitle || !(isUnderlined || /^#[ \t]/.test(line))) return { end: 0 };
  const heading = isUnderlined ? line.trim() : headingText(line);
  const below = first + (isUnderlined ? 2 : 1);
  return { ...parseTitle(heading, credited), ...(readPurpose(lines, below, conventions) ?? { end: below }) };
}

/** What an ATX heading says, without the hashes at either end. */
export function headingText(line: string): string {
  const text = line.replace(/^#+/, "").trim();
  const lastWord = text.lastIndexOf(" ");
  return /^#+$/.test(text.slice(lastWord + 1)) ? text.slice(0, lastWord + 1).trim() : text;
}

function nextText(lines: readonly string[], from: number): number {
  let at = from;
  while (at < lines.length && isBlank(lines[at])) at++;
  return at;
}

function parseTitle(heading: string, credited: boolean): Pick<Head, "title" | "metadata"> {
  const metadata = new Map<string, string>();
  let title = heading;
  if (credited) {
    const [, unversioned = title, version] = /^(.+) \(v(\d[\w.+-]*)\)$/.exec(title) ?? [];
    const [, work = unversioned, author] = /^(".+"|[^"].*?) by (.+)$/.exec(unversioned) ?? [];
    if (version) metadata.set("version number", version);
    if (author) metadata.set("author", author);
    title = work;
  }
  return { title: plainTitle(title.replace(/^"([^"]+)"$/, "$1")), metadata };
}

/** A title is shown as text, in menus and tabs as well as on its page. */
function plainTitle(markdown: string): string {
  return markdown
    .replace(/\[?!\[[^\]]*\]\([^)]*\)(\]\([^)]*\))?/g, "")
    .replace(/\[([^\]]+)\]\([^)]*\)/g, "$1")
    .replace(/`([^`]+)`|(?<![\w\\])(\*\*?|_)([^\s*_][^*_]*)\2(?!\w)|\\([!-/:-@[-`{-~])/g, "$1$3$4")
    .trim();
}

function readPurpose(lines: readonly string[], from: number, { purpose: style }: Conventions): Head | undefined {
  const start = nextText(lines, from);
  let end = start;
  while (!isBlank(lines[end])) end++;
  const text = lines.slice(start, end).join(" ").trimEnd().replace(/\s+/g, " ");
  const mark = text[0] === "*" ? "*" : "_";
  const inner = text.slice(1, -1);
  const hasOtherEmphasis = inner.replace(/`[^`]*`|(?<=[a-z\d])_(?=[a-z\d])/gi, "").includes(mark);
  const isItalic = text.startsWith(mark) && text.endsWith(mark) && /^\S/.test(inner) && !hasOtherEmphasis;
  if (isItalic && style !== "none") return { purpose: inner, end };
  return style === "plain" && /^\p{L}/u.test(text) ? { purpose: text, end } : undefined;
}
