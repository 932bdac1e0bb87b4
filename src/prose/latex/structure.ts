// Titles, headings, type styles, notes and figures.

import { figure } from "../figures.ts";
import { withoutMarkup } from "../plain-text.ts";
import { type Inline, lineBreak, plain, type Span, type Style, toMarkdown } from "../spans.ts";
import { type Commands, skipArguments, type Tex } from "./tex.ts";

const levels = ["part", "chapter", "section", "subsection", "subsubsection"];
const upright: Style = { italic: false, bold: false, code: false };

const styled = (style: Style) => (tex: Tex) => tex.openArgument({ style });
const switched = (style: Style) => (tex: Tex) => {
  tex.group.style = { ...tex.group.style, ...style };
};
const tagged = (tag: string) => (tex: Tex) => {
  tex.markup(`<${tag}>`);
  tex.openArgument({ onClose: () => tex.markup(`</${tag}>`) });
};

export const structureCommands: Commands = [
  [levels.join(" "), heading],
  ["paragraph subparagraph", runInHeading],
  ["emph", (tex) => tex.openArgument({ style: { italic: !tex.group.style.italic } })],
  ["textit textsl", styled({ italic: true })],
  ["textbf", styled({ bold: true })],
  ["texttt", styled({ code: true })],
  ["textsuperscript", tagged("sup")],
  ["textsubscript", tagged("sub")],
  ["em", (tex) => switched({ italic: !tex.group.style.italic })(tex)],
  ["itshape slshape", switched({ italic: true })],
  ["bfseries", switched({ bold: true })],
  ["ttfamily", switched({ code: true })],
  ["it sl It", switched({ ...upright, italic: true })],
  ["bf", switched({ ...upright, bold: true })],
  ["tt Tt", switched({ ...upright, code: true })],
  ["rm Rm normalfont upshape rmfamily", switched(upright)],
  ["enquote textquote", quoted],
  ["texorpdfstring", (tex) => tex.openArgument({ onClose: () => tex.input.argument() })],
  ["centerline leftline rightline chapterprecis", ownParagraph],
  ["footnote footnotetext marginpar", footnote],
  ["caption", caption],
  ["includegraphics epsfbox epsffile", graphics],
  ["and", (tex) => tex.text(", ")],
  ["thanks", (tex) => skipArguments(tex, "{")],
];

/** These count in the preamble too. */
export const titleCommands: Commands = [["title author date", titlePart]];

function titlePart(tex: Tex, key: string): void {
  const { inPreamble } = tex;
  tex.inPreamble = false;
  tex.input.optional();
  tex.capture((inlines) => {
    tex.inPreamble = inPreamble;
    const separator = plain(key === "title" ? " " : ", ");
    const text = wordsOf(inlines.map((inline) => (inline === lineBreak ? separator : inline)));
    const tidy = text.replace(/ ?,(?: ?,){0,9}/g, ",").replace(/,$/, "");
    if (tidy !== "") tex.conversion.metadata.set(key, tidy);
  });
}

function wordsOf(inlines: readonly Inline[]): string {
  return withoutMarkup(toMarkdown(inlines));
}

function heading(tex: Tex, name: string): void {
  const level = levels.indexOf(name);
  const isNumbered = !tex.input.take(/\*/y);
  tex.input.optional();
  tex.writer.endParagraph();
  tex.capture((inlines) => {
    tex.writer.heading(inlines, level);
    tex.heading = wordsOf(inlines).slice(0, 200);
    tex.group.number = isNumbered ? nextNumber(tex, level) : undefined;
  });
}

/** As LaTeX would print it, so that "see section 2.1" reads as the author knows it. */
function nextNumber(tex: Tex, level: number): string {
  if (level === 0) return tex.count("part");
  const earlier = tex.sectionNumbers;
  tex.sectionNumbers = Array.from({ length: level }, (_, at) => (earlier[at] ?? 0) + (at === level - 1 ? 1 : 0));
  return tex.sectionNumbers.join(".").replace(/^(0\.)+/, "");
}

function quoted(tex: Tex): void {
  skipArguments(tex, "*[[");
  tex.text("“");
  tex.openArgument({ onClose: () => tex.text("”") });
}

function runInHeading(tex: Tex): void {
  skipArguments(tex, "*[");
  tex.writer.endParagraph();
  tex.openArgument({ style: { bold: true }, onClose: () => tex.text(" ") });
}

function ownParagraph(tex: Tex): void {
  tex.writer.endParagraph();
  tex.openArgument({ onClose: () => tex.writer.endParagraph() });
}

function footnote(tex: Tex): void {
  tex.input.optional();
  tex.capture((inlines) => tex.writer.write(tex.writer.footnote(() => inlines)));
}

function caption(tex: Tex): void {
  skipArguments(tex, "*[");
  const float = tex.innermost(({ environment }) => /figure|table/.test(environment ?? ""));
  const kind = float?.environment?.includes("table") ? "Table" : "Figure";
  const number = tex.count(kind);
  for (const group of [float, tex.group]) if (group) group.number = number;
  ownParagraph(tex);
  tex.text(`${kind} ${number}: `, { bold: true });
}

function graphics(tex: Tex): void {
  skipArguments(tex, "*[[");
  const { lookup } = tex.conversion;
  const spans = tex.placesFor(tex.input.argument().trim()).map((path) => figure(path, lookup));
  tex.writer.write(spans.find(({ markup }) => markup) ?? (spans.at(-1) as Span));
}
