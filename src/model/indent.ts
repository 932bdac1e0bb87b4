// Measures indents in columns, and takes them off.

/** As Markdown and Inweb count. */
export const tabStop = 4;
export const emacsTabStop = 8;

function advance(column: number, blank: string, stop: number): number {
  return blank === "\t" ? column + stop - (column % stop) : column + 1;
}

export function leadingBlanks(text: string): string {
  return /^[ \t]*/.exec(text)?.[0] ?? "";
}

/** The width of the white space that opens a line. */
export function indentWidth(line: string, stop = tabStop): number {
  let column = 0;
  for (const character of line) {
    if (character !== " " && character !== "\t") break;
    column = advance(column, character, stop);
  }
  return column;
}

/** Takes off up to `width` columns of white space, and leaves the rest as it is. */
export function outdent(line: string, width: number): string {
  let at = 0;
  for (let column = 0; column < width && (line[at] === " " || line[at] === "\t"); at++) {
    column = advance(column, line.charAt(at), tabStop);
  }
  return line.slice(at);
}

/** As Emacs does it: from the right of the white space. Lines of blanks become empty, if there is a common indent. */
export function withoutCommonIndent(lines: readonly string[]): readonly string[] {
  // Emacs starts from the size of the text, which shows where a very short one is indented with tabs.
  let common = lines.reduce((size, line) => size + line.length + 1, 0);
  for (const line of lines) {
    if (/[^ \t]/.test(line)) common = Math.min(common, indentWidth(line, emacsTabStop));
    if (common === 0) return lines;
  }
  return lines.map((line) => {
    const blanks = leadingBlanks(line);
    return blanks === line ? "" : cutAt(blanks, indentWidth(blanks, emacsTabStop) - common) + line.slice(blanks.length);
  });
}

/** A tab that spans the column gives way to spaces. */
function cutAt(blanks: string, wanted: number): string {
  let length = 0;
  let column = 0;
  while (advance(column, blanks.charAt(length), emacsTabStop) <= wanted)
    column = advance(column, blanks.charAt(length++), emacsTabStop);
  return blanks.slice(0, length) + " ".repeat(wanted - column);
}
