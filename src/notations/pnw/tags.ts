// The tags of pnw, each on a line of its own and perhaps inside a comment.
import { posix } from "node:path";
import { numberedLines } from "../common/paragraphs.ts";
import type { Import, Source } from "../reader.ts";

export interface Tag {
  readonly verb: "chunk" | "end" | "include" | "import" | "path";
  readonly indent: string;
  /** The comment characters before the `@`. */
  readonly comment: string;
  readonly subject: string;
  /** The arguments after the first. One without a key has the empty key. */
  readonly options: ReadonlyMap<string, string>;
}

const commentOpening = /(?:([#$%;!'"*/<({.-]{1,4}) ?)?/.source;
const commentClosing = /(?: ?(?:\*[/)]|-->|-\}))?/.source;
const verbWithArguments = /(chunk|include|import|path)\(([^()]*)\)/.source;
/** A bare `@` is short for `@end`, directly after a comment's opening. */
const end = /end(?:\([^()]*\))?|(?<=\S@)/.source;
const tagLine = new RegExp(`^([ \\t]*)${commentOpening}@(?:${verbWithArguments}|${end})${commentClosing}$`);

export function tagIn(text: string): Tag | undefined {
  const [found, indent = "", comment = "", verb = "end", list = ""] =
    (text.includes("@") && tagLine.exec(text.trimEnd())) || [];
  if (found === undefined) return undefined;
  const [subject = "", ...others] = list.split(",").map((argument) => argument.trim());
  const options = others.map((argument): [string, string] => {
    const equals = argument.indexOf("=");
    return [argument.slice(0, Math.max(equals, 0)).trim(), argument.slice(equals + 1).trim()];
  });
  return { verb: verb as Tag["verb"], indent, comment, subject, options: new Map(options) };
}

/** Every import tries them all. */
const mostFolders = 50;

/** A file is sought beside the document, then along each `@path`. A second argument names a namespace for it. */
export function importsOf(source: Source): Import[] {
  const folders = ["."];
  return numberedLines(source).flatMap(([text, line]) => {
    const tag = tagIn(text);
    if (tag?.verb === "path" && folders.length < mostFolders) folders.push(tag.subject);
    if (tag?.verb !== "import" || tag.subject === "") return [];
    const paths = folders.flatMap((folder) => ["", ".pnw"].map((ending) => posix.join(folder, tag.subject + ending)));
    return { paths, namespace: [...tag.options.values()][0] || undefined, position: { file: source.file, line } };
  });
}
