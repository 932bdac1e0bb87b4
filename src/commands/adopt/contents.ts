// Lists adopted files in a contents file: a chapter for each folder. What is there already stays as it is.
import { posix } from "node:path";
import { readContents } from "../../load/contents/contents-file.ts";
import { positionedLines } from "../../load/contents/declarations.ts";
import { safePageName } from "../../load/document/page-names.ts";
import { addTo } from "../../model/collections.ts";

export interface Entry {
  /** The adopted file, and its section's. Both are paths from the web's folder. */
  readonly name: string;
  readonly section: string;
}

export function newContents(title: string): string {
  return `Title: ${title.replace(/\s+/g, " ")}\nNotation: MarkdownCode\nTangle To: .\n`;
}

export function withEntries(path: string, text: string, entries: readonly Entry[]): string {
  const { chapters, metadata } = readContents(positionedLines(path, text), []);
  const byChapter = new Map<string, string[]>();
  for (const { name, section } of entries) {
    const title = posix.dirname(name) === "." ? (metadata.get("title") ?? "Top") : `${posix.dirname(name)}/`;
    addTo(byChapter, title, `\t"${posix.basename(name)}" at "${section}" = "${safePageName(name)}"`);
  }
  const lines = text.replace(/\n$/, "").split("\n");
  const added: string[] = [];
  let number = chapters.reduce((most, { mark }) => Math.max(most, Number(mark) || 0), 0);
  for (const [title, own] of byChapter) {
    const last = chapters.find((chapter) => chapter.title.endsWith(`: ${title}`))?.sections.at(-1)?.position.line;
    if (last === undefined) added.push("", `Chapter ${++number}: ${title}`, own.join("\n"));
    else lines[last - 1] += `\n${own.join("\n")}`;
  }
  return `${[...lines, ...added].join("\n")}\n`;
}
