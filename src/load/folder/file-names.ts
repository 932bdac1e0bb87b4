// What the name of a file or folder says of its place and its title.

const numberPrefix = /^(?!\d{4}-\d\d-\d\d|\d+\.\d)(\d{1,9})[-_. ]+(?=\S)/;

/** The 2 of `02-setup`. A date or a version is no such number. */
export function numberIn(name: string): number | undefined {
  const digits = numberPrefix.exec(name)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function withoutNumber(name: string): string {
  return name.replace(numberPrefix, "");
}

/** `02-getting_started` gives "Getting started". */
export function titleFromName(name: string): string {
  if (name.includes(".") && numberIn(name) === undefined) return name;
  const words =
    withoutNumber(name)
      .replace(/(?<=\p{L})[-_]+|[-_]+(?=\p{L})/gu, " ")
      .trim() || name;
  return words.replace(/^\p{Ll}(?!.*\p{Lu})/u, (initial) => initial.toUpperCase());
}

export function isIndexFile(path: string): boolean {
  return /(^|[/\\])(readme|_?index)\.[^./\\]+$/i.test(path);
}
