// Converts plain text, in which only layout has meaning: blank lines, indents, bullets and underlining.
import type { Converter } from "./converter.ts";
import { dedented, indentOf } from "./lines.ts";
import { plain } from "./spans.ts";
import type { Writer } from "./writer.ts";

const bullet = /^ {0,3}(?:[-*+]|(\d{1,3})[.)]) +/;

export const convertText: Converter =
  ({ writer }) =>
  ({ text, position }) => {
    let block: string[] = [];
    for (const [at, line] of dedented([...text.split("\n"), ""]).entries()) {
      if (line !== "") block.push(line);
      else if (block.length > 0) {
        writer.line = position.line + at - block.length;
        writeBlock(block, writer);
        block = [];
      }
    }
  };

function writeBlock(lines: readonly string[], writer: Writer): void {
  const [first = "", second = ""] = lines;
  if (lines.length === 2 && /^(={3,}|-{3,})$/.test(second)) writer.heading([plain(first)], second[0] === "=" ? 0 : 1);
  else if (bullet.test(first)) writeList(lines, writer);
  else if (lines.every((line) => indentOf(line) >= 2)) writer.verbatim(dedented(lines).join("\n"));
  else {
    writer.write(plain(lines.join("\n")));
    writer.endParagraph();
  }
}

function writeList(lines: readonly string[], writer: Writer): void {
  for (const [at, line] of lines.entries()) {
    const [marker, number] = bullet.exec(line) ?? [];
    if (marker && at > 0) writer.leave();
    if (marker) writer.enter(number ? `${number}.` : "-");
    writer.write(plain(`${line.slice(marker?.length).trim()}\n`));
  }
  writer.leave();
}
