// Runs of lines and their indentation, for the markups in which layout has meaning.

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Without their common indent or trailing blanks, and with tabs as spaces. */
export function dedented(lines: readonly string[]): string[] {
  const spaced = lines.map((line) => withoutTabs(line).trimEnd());
  const common = spaced.reduce((least, line) => (line === "" ? least : Math.min(least, indentOf(line))), Infinity);
  return spaced.map((line) => line.slice(common));
}

export function withoutTabs(line: string, tabStop = 8): string {
  return line.split("\t").reduce((left, right) => left + " ".repeat(tabStop - (left.length % tabStop)) + right);
}

/** The first line from `from` on that does not belong. */
export function endOf(lines: readonly string[], from: number, belongs: (line: string) => boolean): number {
  let end = from;
  while (end < lines.length && belongs(lines[end] ?? "")) end++;
  return end;
}
