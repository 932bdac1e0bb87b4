// Reads a contents file: the web's metadata, imports, chapters and the names of its sections.
import { basename, join } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import type { Conventions } from "../../model/conventions.ts";
import { type Diagnostic, error, type LinePosition } from "../../model/diagnostic.ts";
import { indentWidth } from "../../model/indent.ts";
import { splitTags } from "../../notations/inweb/tags.ts";
import { readConventions } from "./conventions.ts";
import { type FileLine, isRemark, splitDeclarations, type Unused, unusedAmong, withoutMargin } from "./declarations.ts";
import { conventionsInMetadata, type Metadata, parsePair } from "./metadata.ts";

/** A name that a line of the contents gives. */
export interface ListedName {
  readonly name: string;
  readonly position: LinePosition;
}

export interface Contents {
  readonly metadata: Metadata;
  readonly conventions: Conventions;
  readonly imports: ListedName[];
  readonly headers: ListedName[];
  readonly redirects: ListedName[];
  landing?: ListedName;
  readonly chapters: ListedChapter[];
  readonly unused: readonly Unused[];
}

export interface ListedChapter {
  readonly title: string;
  /** `1`, `A`, `P`, `M`, or `S` for `Sections`. */
  readonly mark: string;
  /** Where its files usually are, such as `Chapter 1`. */
  readonly folder: string;
  purpose?: string;
  /** The language of a chapter that is a program by itself. Empty for the web's. */
  readonly independent?: string;
  readonly sections: ListedSection[];
}

export interface ListedSection {
  readonly title: string;
  /** Its file, perhaps without the extension or the chapter's folder. */
  readonly location: string;
  readonly abbreviation?: string;
  readonly tags: readonly string[];
  readonly independent?: string;
  readonly position: LinePosition;
}

const longestLine = 4_000;
const headingsHint =
  "a heading is Sections, Preliminaries, Manual, Chapter 1: Title or Appendix A: Title; indent sections";

export function isContentsFile(path: string): boolean {
  return /^contents\.(w|inweb)$|\.inwebc$/i.test(basename(path));
}

export function contentsFileIn(folder: string, files: SourceFiles): string | undefined {
  const entry = files.list(folder).find(({ name }) => /^contents\.(w|inweb)$/i.test(name));
  return entry && join(folder, entry.name);
}

export function readContents(lines: readonly FileLine[], diagnostics: Diagnostic[]): Contents {
  const { declarations, rest } = splitDeclarations(withoutWrapper(lines), diagnostics);
  const body = withoutMargin(joinQuotations(rest.filter((line) => !isRemark(line) && line.text.trim() !== "---")));
  const draft: Draft = { metadata: new Map(), imports: [], headers: [], redirects: [], chapters: [] };
  const indentsSections = body.some(({ text }) => indentWidth(text) > 0);
  for (const [at, line] of body.entries()) {
    if (!readLine(line, draft, indentsSections, at === 0)) {
      const message = `cannot make sense of "${line.text.trim().slice(0, 80)}" in the contents`;
      diagnostics.push(error(message, line.position, headingsHint));
    }
  }
  const conventions = { ...conventionsInMetadata(draft.metadata), ...readConventions(declarations, diagnostics) };
  return { ...draft, conventions, unused: unusedAmong(declarations) };
}

type Draft = Omit<Contents, "conventions" | "unused">;

/** A contents file may spell out the `Web { }` that it stands for. */
function withoutWrapper(lines: readonly FileLine[]): readonly FileLine[] {
  const [first] = splitDeclarations(lines, []).declarations;
  return first?.type === "web" ? first.body : lines;
}

/** A purpose in quotation marks may run over several lines. */
function joinQuotations(lines: readonly FileLine[]): FileLine[] {
  const joined: FileLine[] = [];
  let isOpen = false;
  for (const line of lines) {
    const text = line.text.trimEnd();
    const last: FileLine | undefined =
      isOpen && indentWidth(text) === 0 && !parseHeading(text) ? joined.pop() : undefined;
    joined.push(last ? { ...last, text: `${last.text} ${text}` } : { ...line, text });
    isOpen = (last !== undefined || text.startsWith('"')) && !text.endsWith('"');
  }
  return joined;
}

function readLine(line: FileLine, draft: Draft, indentsSections: boolean, isFirst: boolean): boolean {
  const text = line.text.trim().slice(0, longestLine);
  const chapter = draft.chapters.at(-1);
  const isIndented = indentWidth(line.text) > 0;
  const heading = isIndented && chapter ? undefined : parseHeading(text);
  const [key, value = ""] = (isIndented && chapter ? undefined : parsePair(line.text)) ?? [];
  if (heading) draft.chapters.push(heading);
  else if (key === "import") draft.imports.push({ name: value, position: line.position });
  else if (key === "header") draft.headers.push({ name: value, position: line.position });
  else if (key === "redirect") draft.redirects.push({ name: value, position: line.position });
  else if (key === "landing page" && value) draft.landing = { name: value, position: line.position };
  else if (key && !chapter) draft.metadata.set(key, value);
  else if (!isIndented && /^"(?!.*"\s+(at|=)\s+")/.test(text) && !chapter?.sections.length) {
    const purpose = line.text.trim().replace(/^"|"$/g, "");
    if (chapter) chapter.purpose = purpose;
    else draft.metadata.set("purpose", purpose);
  } else if (isIndented || (chapter && !indentsSections)) {
    if (!chapter) draft.chapters.push({ title: "", mark: "S", folder: "Sections", sections: [] });
    draft.chapters.at(-1)?.sections.push(parseEntry(text, line.position));
  } else if (isFirst) readTitleLine(text, draft.metadata);
  else if (key) draft.metadata.set(key, value);
  else return false;
  return !key || !/^(chapter|part|appendix)\b/.test(key) || heading !== undefined;
}

/** Either a plain title, or the first line of an Inform extension: `Version 2 of Locks by Emily Short`. */
function readTitleLine(text: string, metadata: Metadata): void {
  const [, version, title = text, author] = /^(?:Version (\S+) of )?(?:[Tt]he )?(.+) by (.+?)\.?$/.exec(text) ?? [];
  metadata.set("title", title.replace(/^#+\s*/, ""));
  if (author) metadata.set("author", author);
  if (version) metadata.set("version number", version).set("language", "Inform 7");
}

function splitIndependent(text: string): { text: string; independent?: string } {
  const match = /\(Independent\b([^()]*)\)$/i.exec(text);
  return match ? { text: text.slice(0, match.index).trimEnd(), independent: match[1]?.trim() } : { text };
}

function parseHeading(line: string): ListedChapter | undefined {
  const { text, independent } = splitIndependent(line.slice(0, longestLine));
  const word = /^(sections|preliminaries|manual):?$/i.exec(text)?.[1];
  const mark = /^(?:chapter\s+(?=\d)|appendix\s+)(\d+|[a-z])\s*(?::|$)/i.exec(text)?.[1];
  if (mark)
    return { title: text, mark: mark.toUpperCase(), folder: text.replace(/:.*/, "").trim(), independent, sections: [] };
  if (!word) return undefined;
  const initial = word.charAt(0).toUpperCase();
  return { title: initial === "S" ? "" : word, mark: initial, folder: word, independent, sections: [] };
}

function parseEntry(line: string, position: LinePosition): ListedSection {
  const tagged = splitTags(line, ['^"', '"']);
  let { text, independent } = splitIndependent(tagged.text);
  const clauses = new Map<string, string>();
  const lastClause = /(\sat|=)\s*"([^"]*)"(?::\d+)?$/;
  for (let match = lastClause.exec(text); match; match = lastClause.exec(text)) {
    clauses.set(match[1]?.trim() ?? "", match[2] ?? "");
    text = text.slice(0, match.index).trimEnd();
  }
  if (independent === undefined) ({ text, independent } = splitIndependent(text));
  const name = text.replace(/^"(.*)"$/, "$1");
  const location = clauses.get("at");
  const title = location === undefined ? titleOfPath(name) : name;
  return {
    title,
    location: location ?? name,
    abbreviation: clauses.get("="),
    tags: tagged.tags,
    independent,
    position,
  };
}

/** `../misc/Mixed Bag.md` is titled `Mixed Bag`, but `Version 1.5` is a title as it stands. */
function titleOfPath(name: string): string {
  const stem = name.replace(/(\.[a-z]\w{0,3})?\.(w|md|markdown|inweb|i6t|nw|pamphlet|lhs|lrb|rweb|pnw)$/i, "");
  return stem.slice(stem.lastIndexOf("/") + 1);
}
