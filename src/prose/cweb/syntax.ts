// The pieces of CWEB that mean the same in its code and in its prose.

/** Such as `@^an index entry@>` or `@t\quad@>`. It ends on the line where it starts. */
export const controlText = /@[\^.:tTqQ=](?:[^@\n]|@[^>\n]){0,1000}@>/y;

export const sectionName = /@[<(](?:[^@]|@[^<(>\s*]){0,2000}@>/y;
const equalsSign = /[ \t]*(?:\+[ \t]*)?==?/y;

export interface Name {
  readonly name: string;
  /** Where its `@>` ends. */
  readonly end: number;
  readonly isDefinition: boolean;
  /** Where the `=` of a definition ends. */
  readonly codeStart: number;
}

/** Reads `@<name@>` or `@(file@>`. */
export function nameAt(text: string, start: number): Name | undefined {
  sectionName.lastIndex = start;
  const written = sectionName.exec(text)?.[0];
  if (!written) return undefined;
  const end = start + written.length;
  equalsSign.lastIndex = end;
  const isDefinition = equalsSign.test(text);
  return { name: written.slice(2, -2).replace(/\s+/g, " ").trim(), end, isDefinition, codeStart: equalsSign.lastIndex };
}

const escapes = new Map(Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 }));

/** The number of a character as C writes it between single quotes. */
export function characterCode(written: string): number | undefined {
  if (/^\\[0-7]+$/.test(written)) return Number.parseInt(written.slice(1), 8);
  if (/^\\x[\da-f]+$/i.test(written)) return Number.parseInt(written.slice(2), 16);
  if (/^(\\.|@@)$/.test(written)) return escapes.get(written.charAt(1)) ?? written.charCodeAt(1);
  return written.length === 1 ? written.charCodeAt(0) : undefined;
}
