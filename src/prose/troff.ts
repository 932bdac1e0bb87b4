// Converts prose in troff with the man, ms or mm macros: headings, paragraphs, displays and fonts.
import type { Converter } from "./converter.ts";
import { withQuotedCode } from "./quoted-code.ts";
import type { Span, Style } from "./spans.ts";

const fonts = new Map<string | undefined, Style>(
  Object.entries({ B: { bold: true }, I: { italic: true }, C: { code: true } }),
);
const characters = new Map(
  Object.entries({ e: "\\", "(em": "—", "(en": "–", "(bu": "•", "(lq": "“", "(rq": "”", "(od": "“", "(cd": "”" }),
);

export const convertTroff: Converter = ({ writer }) => {
  let awaitsHeading = false;
  return ({ text, position }) => {
    let display: string[] | undefined;
    for (const [at, line] of text.split("\n").entries()) {
      writer.line = position.line + at;
      const [, request, rest = ""] = /^[.'][ \t]*(\w*)(.*)/.exec(line) ?? [];
      const words = (rest.match(/"[^"]*"?|\S+/g) ?? []).map((word) => word.replace(/^"|"$/g, ""));
      if (display && /^(DE|fi|EE)$/.test(request ?? "")) {
        writer.verbatim(display.join("\n"));
        display = undefined;
      } else if (request === undefined) {
        if (display) display.push(unescaped(line));
        else if (line.trim() === "") writer.endParagraph();
        else if (awaitsHeading) writer.heading(spansOf(line), 1);
        else writer.writeAll(spansOf(`${line}\n`));
        awaitsHeading = false;
      } else if (/^(DS|nf|EX)$/.test(request)) display ??= [];
      else if (/^(H|HU|SH|SS|NH)$/.test(request)) {
        const title = (/^N?H$/.test(request) ? words.slice(1) : words).join(" ");
        if (title) writer.heading(spansOf(title), request === "SS" || /^[2-9]$/.test(words[0] ?? "") ? 2 : 1);
        awaitsHeading = title === "";
      } else if (/^[BIR]{1,2}$/.test(request)) {
        const styled = words.map((word, nth) => `\\f${request[nth % request.length]}${word}`);
        writer.writeAll(spansOf(`${styled.join(request.length === 1 ? " " : "")}\n`));
      } else if (/^([LPITH]?P|LI|LE|sp|br)$/.test(request)) writer.endParagraph();
    }
    if (display) writer.verbatim(display.join("\n"));
  };
};

const fontChange = /\\f(\[\w{0,9}\]|\(\w\w|\w)/;

function spansOf(line: string): Span[] {
  let style: Style = {};
  return line.split(fontChange).flatMap((piece, at) => {
    const styled = (span: Span): Span => (span.style.code ? span : { ...span, text: unescaped(span.text), style });
    if (at % 2 === 0) return withQuotedCode(piece).map(styled);
    style = fonts.get(/\w/.exec(piece)?.[0]) ?? {};
    return [];
  });
}

function unescaped(text: string): string {
  const escapes = /\\(f(?:\[\w{0,9}\]|\(..|.)|s[-+]?\d{1,2}|\*?\(..|.)/g;
  return text.replace(escapes, (_, name: string) => characters.get(name) ?? (/^[-\\ .']$/.test(name) ? name : ""));
}
