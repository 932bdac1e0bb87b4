// Takes the common indent off lines as Emacs does: by columns, and from the right of the white space.

const tabStop = 8;

function after(column: number, blank: string): number {
  return blank === "\t" ? column + tabStop - (column % tabStop) : column + 1;
}

function leadingBlanks(line: string): string {
  return /^[ \t]*/.exec(line)?.[0] ?? "";
}

export function indentColumns(line: string): number {
  return [...leadingBlanks(line)].reduce(after, 0);
}

/** Lines of blanks become empty, unless there is no common indent: then nothing changes. */
export function withoutCommonIndent(lines: readonly string[]): readonly string[] {
  // Emacs starts from the size of the text, which shows where a very short one is indented with tabs.
  let common = lines.reduce((size, line) => size + line.length + 1, 0);
  for (const line of lines) {
    if (/[^ \t]/.test(line)) common = Math.min(common, indentColumns(line));
    if (common === 0) return lines;
  }
  return lines.map((line) => {
    const blanks = leadingBlanks(line);
    return blanks === line ? "" : cutAt(blanks, indentColumns(blanks) - common) + line.slice(blanks.length);
  });
}

/** A tab that spans the column gives way to spaces. */
function cutAt(blanks: string, wanted: number): string {
  let length = 0;
  let column = 0;
  while (after(column, blanks.charAt(length)) <= wanted) column = after(column, blanks.charAt(length++));
  return blanks.slice(0, length) + " ".repeat(wanted - column);
}
