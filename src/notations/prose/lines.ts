// Indentation, for the markups in which it has meaning.

const tabStop = 8;

export function indentOf(line: string): number {
  return line.length - line.trimStart().length;
}

/** Without their common indent or trailing blanks, and with tabs as spaces. */
export function dedented(lines: readonly string[]): string[] {
  const spaced = lines.map((line) => withoutTabs(line).trimEnd());
  const common = spaced.reduce((least, line) => (line === "" ? least : Math.min(least, indentOf(line))), Infinity);
  return spaced.map((line) => line.slice(common));
}

function withoutTabs(line: string): string {
  return line.split("\t").reduce((left, right) => left + " ".repeat(tabStop - (left.length % tabStop)) + right);
}
