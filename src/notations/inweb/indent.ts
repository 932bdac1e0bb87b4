// Indentation as Inweb and Markdown count it, with a tab stop every four columns.

export const tabStop = 4;

function advance(column: number, blank: string): number {
  return blank === "\t" ? column + tabStop - (column % tabStop) : column + 1;
}

/** The width of the white space that opens a line. */
export function indentWidth(line: string): number {
  let column = 0;
  for (const character of line) {
    if (character !== " " && character !== "\t") break;
    column = advance(column, character);
  }
  return column;
}

/** Takes off up to `width` columns of white space, and leaves the rest as it is. */
export function outdent(line: string, width: number): string {
  let at = 0;
  for (let column = 0; column < width && (line[at] === " " || line[at] === "\t"); at++) {
    column = advance(column, line.charAt(at));
  }
  return line.slice(at);
}
