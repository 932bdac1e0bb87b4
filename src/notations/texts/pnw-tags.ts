// The tags of pnw, each on a line of its own and perhaps inside a comment.

export interface Tag {
  readonly verb: "chunk" | "end" | "include" | "import" | "path";
  readonly indent: string;
  /** The comment characters before the `@`. */
  readonly comment: string;
  readonly subject: string;
  /** The arguments after the first. One without a key has the empty key. */
  readonly options: ReadonlyMap<string, string>;
}

const tagLine =
  /^([ \t]*)(?:([#$%;!'"*/<({.-]{1,4}) ?)?@(?:(chunk|include|import|path)\(([^()]*)\)|end(?:\([^()]*\))?|(?<=\S@))(?: ?(?:\*[/)]|-->|-\}))?$/;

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

/** The namespace that `@import(FILE, NAME)` or `@import(FILE, namespace=NAME)` asks for. */
export function namespaceOf({ options }: Tag): string | undefined {
  return [...options.values()][0] || undefined;
}
