// Converts plain text, in which only layout has meaning: blank lines, indents, bullets and underlining.
import type { Converter } from "./converter.ts";
import { dedented, endOf, indentOf, withoutTabs } from "./lines.ts";
import { withQuotedCode } from "./quoted-code.ts";
import { plain, type Span } from "./spans.ts";
import type { Writer } from "./writer.ts";

type SpansOf = (words: string) => Span[];

const bullet = /^ {0,3}(?:[-*+]|(\d{1,3})[.)]) +/;

export const convertText: Converter = ({ writer, quotesCode, all }) => {
  // The margin is the whole document's, since the text between two chunks may be nothing but an indented example.
  const margin = all
    .flatMap(({ text }) => text.split("\n").filter((line) => line.trim() !== ""))
    .reduce((least, line) => Math.min(least, indentOf(withoutTabs(line))), Infinity);
  return ({ text, position }) => {
    let block: string[] = [];
    for (const [at, written] of [...text.split("\n"), ""].entries()) {
      const line = withoutTabs(written).trimEnd().slice(margin);
      if (line !== "") block.push(line);
      else if (block.length > 0) {
        writer.line = position.line + at - block.length;
        writeBlock(block, writer, quotesCode ? withQuotedCode : (words) => [plain(words)]);
        block = [];
      }
    }
  };
};

function writeBlock(lines: readonly string[], writer: Writer, spansOf: SpansOf): void {
  const [first = "", second = ""] = lines;
  if (lines.length === 2 && /^(={3,}|-{3,})$/.test(second)) writer.heading(spansOf(first), second[0] === "=" ? 0 : 1);
  else if (bullet.test(first)) writeList(lines, writer, spansOf);
  else if (isLaidOut(lines)) writer.verbatim(dedented(lines).join("\n"));
  else writeRuns(lines, writer, spansOf);
}

/** Indented lines amid a paragraph keep their layout. An indented first line only opens the paragraph. */
function writeRuns(lines: readonly string[], writer: Writer, spansOf: SpansOf): void {
  for (let start = 0; start < lines.length; ) {
    const words = endOf(lines, start + 1, (line) => indentOf(line) < 2);
    const end = endOf(lines, words, (line) => indentOf(line) >= 2);
    const paragraph = lines.slice(start, words).join("\n");
    writer.writeAll(spansOf(paragraph.replace(/``([^`']{1,200})''/g, "“$1”")));
    writer.endParagraph();
    writer.verbatim(dedented(lines.slice(words, end)).join("\n"));
    start = end;
  }
}

/** Indented, or in columns. */
function isLaidOut(lines: readonly string[]): boolean {
  const inColumns = lines.filter((line) => /[^\s.?!:] {3,}\S/.test(line) || indentOf(line) > 8);
  return lines.every((line) => indentOf(line) >= 2) || inColumns.length > lines.length / 2;
}

function writeList(lines: readonly string[], writer: Writer, spansOf: SpansOf): void {
  for (const [at, line] of lines.entries()) {
    const [marker, number] = bullet.exec(line) ?? [];
    if (marker && at > 0) writer.leave();
    if (marker) writer.enter(number ? `${number}.` : "-");
    writer.writeAll(spansOf(`${line.slice(marker?.length).trim()}\n`));
  }
  writer.leave();
}
