// Pandoc's attributes on a fence, as in `{#setup .python file="my app.py"}`.

export interface Attributes {
  readonly id?: string;
  /** The first is the language. */
  readonly classes: readonly string[];
  readonly values: ReadonlyMap<string, string>;
}

const item = /#(\S+)|([^\s=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|(\S+))|\.?(\S+)/g;

/** Nothing, unless the info is in braces, with at most a language before them. */
export function readAttributes(info: string): Attributes | undefined {
  const [opening, language] = /^([^\s{]*)\s*\{/.exec(info) ?? [];
  if (!opening || !info.endsWith("}")) return undefined;
  return readItems(`${language} ${info.slice(opening.length, -1)}`);
}

/** Of an id or a key that is given twice, the first counts. */
export function readItems(text: string): Attributes {
  let id: string | undefined;
  const classes: string[] = [];
  const values = new Map<string, string>();
  for (const [, name, key, double, single, bare, word] of text.matchAll(item)) {
    id ??= name;
    if (word) classes.push(word);
    if (key && !values.has(key)) values.set(key, double?.replace(/\\(["\\])/g, "$1") ?? single ?? bare ?? "");
  }
  return { id, classes, values };
}
