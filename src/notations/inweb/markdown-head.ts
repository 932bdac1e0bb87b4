// The title and purpose at the top of a Markdown section.
import type { Conventions } from "../../model/conventions.ts";
import { endOf } from "../../prose/lines.ts";
import { withoutMarkup } from "../../prose/plain-text.ts";
import { findTitle } from "../common/titles.ts";
import type { Reading } from "../reader.ts";
import { isEmptyLine } from "./drafts.ts";

export interface Head extends Pick<Reading, "title" | "purpose" | "metadata"> {
  /** The section's lines, with those of the head left empty. */
  readonly body: readonly string[];
}

/** With `credited`, the title may go on to give an author and a version: `# Sort by Seward (v1.2)`. */
export function readHead(lines: readonly string[], conventions: Conventions, credited: boolean): Head {
  const found = findTitle(lines);
  if (!found) return { body: lines };
  const { heading, start } = found;
  const { end, ...purpose } = readPurpose(lines, found.end, conventions) ?? { end: found.end };
  return { ...parseTitle(heading, credited), ...purpose, body: [...lines].fill("", start, end) };
}

function parseTitle(heading: string, credited: boolean): Pick<Head, "title" | "metadata"> {
  const metadata = new Map<string, string>();
  let title = heading;
  if (credited) {
    const [, unversioned = title, version] = /^(.+) \(v(\d[\w.+-]*)\)$/.exec(title) ?? [];
    const [, work = unversioned, author] = /^(".+"|[^"].*?) by (.+)$/.exec(unversioned) ?? [];
    if (version) addVersion(version, metadata);
    if (author) metadata.set("author", author);
    title = work;
  }
  return { title: withoutMarkup(title.replace(/^"([^"]+)"$/, "$1")), metadata };
}

function readPurpose(
  lines: readonly string[],
  from: number,
  { purpose: style }: Conventions,
): { purpose: string; end: number } | undefined {
  const start = endOf(lines, from, isEmptyLine);
  const end = endOf(lines, start, (line) => !isEmptyLine(line));
  const text = lines.slice(start, end).join(" ").trimEnd().replace(/\s+/g, " ");
  const mark = text[0] === "*" ? "*" : "_";
  const inner = text.slice(1, -1);
  const hasOtherEmphasis = inner.replace(/`[^`]*`|(?<=[a-z\d])_(?=[a-z\d])/gi, "").includes(mark);
  const isItalic = text.startsWith(mark) && text.endsWith(mark) && /^\S/.test(inner) && !hasOtherEmphasis;
  if (isItalic && style !== "none") return { purpose: inner, end };
  return style === "plain" && /^\p{L}/u.test(text) ? { purpose: text, end } : undefined;
}

/** The prerelease and the build number keep their signs, as in Inweb. */
function addVersion(version: string, metadata: Map<string, string>): void {
  const [, number = version, prerelease, build] = /^([\d.]+)(-[^+]+)?(\+.+)?$/.exec(version) ?? [];
  metadata.set("version number", number).set("semantic version number", version);
  if (prerelease) metadata.set("prerelease", prerelease);
  if (build) metadata.set("build number", build);
}
