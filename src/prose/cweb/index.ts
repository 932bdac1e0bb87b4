// Converts the prose of CWEB: plain TeX with the macros of cwebmac.tex, read by the LaTeX converter.
import { basename } from "node:path";
import { joinLines, quoteForRegExp } from "../../model/text.ts";
import type { Paragraph } from "../../model/web.ts";
import type { Converter } from "../converter.ts";
import { readTex, startTex } from "../latex/index.ts";
import { skipLength } from "../latex/layout.ts";
import { typewritten } from "../latex/maths.ts";
import { byName, type Command, type Tex } from "../latex/tex.ts";
import { withoutMarkup } from "../plain-text.ts";
import { toMarkdown } from "../spans.ts";
import { halign, withoutTextDisplays } from "./alignments.ts";
import { texInComments } from "./comments.ts";
import { asPlainTex, fromHex } from "./control-codes.ts";
import { cwebMacros } from "./macros.ts";

/** `@*` opens a group of sections, `@*2` one at depth 2, and `@**` one above them all. */
const opening = /^@(?:\*\s*(?<depth>\*|\d+)?|\s)/;
/** The title of a starred section ends at its first full stop outside braces. */
const titleEnd = /\\.|[{}.]/gs;

const commands = byName([
  ["cwebcode", (tex) => tex.text(fromHex(tex.input.argument()), { code: true })],
  ["cwebname", (tex) => tex.markup(`@<${fromHex(tex.input.argument())}@>`)],
  ["cwebdisplay", display],
  [".", typewriter],
  ["halign", halign],
  ["item itemitem textindent", item],
  ["par endgraf smallskip medskip bigskip", endItem],
  ["def gdef edef xdef", def],
  ["font", font],
  ["vcenter", () => undefined],
  ["hangindent hangafter parindent baselineskip openup pageno hsize vsize tabskip looseness spacefactor", skipLength],
  [
    "advance multiply divide",
    ({ input }) => input.take(/\\[a-zA-Z]+\s*(?:by)?\s*-?(?:[\d.]+ ?(?:pt|em|in|mu|\\[a-zA-Z]+)?|\\[a-zA-Z]+)/y),
  ],
  ["mathchardef chardef", ({ input }) => input.take(/\\[a-zA-Z]+=?["'`]?\w+/y)],
  ["number the", ({ input }) => input.command()],
]);

const mathsCommands = byName([
  ["cwebcode", ({ input }) => input.push(typewritten(fromHex(input.argument())))],
  ["cwebname", ({ input }) => input.push(`\\langle\\text{${fromHex(input.argument())}}\\rangle`)],
  [".", ({ input }) => input.push(typewritten(input.argument().replace(/\\([^a-zA-Z])/g, "$1")))],
  ["def", def],
  ["advance", commands.get("advance") as Command],
  ["openup hskip", skipLength],
  ["mathcode", ({ input }) => input.take(/`\\?.=?"?\w+/y)],
  // Of the characters that only have a number, the section sign is the one that authors use.
  ["mathchar", ({ input }) => input.push(input.take(/["']?[\dA-F]+/y) === '"278' ? "\\S " : "")],
  ["null allowbreak", () => undefined],
  ["hbox", ({ input }) => input.push(`\\text${input.take(/ ?to ?[\d.]+ ?\w\w/y) ? " " : ""}`)],
]);

export const convertCweb: Converter = (conversion) => {
  const tex = startTex(conversion, { commands, mathsCommands });
  const { all, paragraphs, shownAs, metadata } = conversion;
  for (const [name, macro] of cwebMacros()) tex.macros.set(name, macro);
  const inline = (text: string): string => {
    tex.writer.startCapture();
    readTex(tex, `{${text}}`, 1);
    return toMarkdown(tex.writer.endCapture()).replaceAll("\n", " ");
  };
  return (commentary) => {
    const [mark, depth = "0"] = opening.exec(commentary.text) ?? [];
    const text = withoutTextDisplays(asPlainTex(commentary.text.slice(mark?.length), !mark));
    const body = mark?.startsWith("@*")
      ? withHeading(tex, text, depth === "*" ? -1 : Number(depth), commentary.position.line, inline)
      : text;
    // A web may define \startsection to put a note above its first section.
    readTex(
      tex,
      `${body.replace(/\n[ \t]*\n/g, "\\par$&")}\\par${!mark && body.includes("prerequisite") ? "\\startsection" : ""}`,
      commentary.position.line,
    );
    if (commentary !== all.at(-1)) return;
    const title = tex.macros.has("title") ? withoutMarkup(inline("\\title")) : "";
    metadata.set("title", title || basename(commentary.position.file).replace(/\.\w+$/, ""));
    for (const [phrase, source] of new Map(paragraphs.flatMap(phrasesIn)))
      shownAs.set(phrase, inline(asPlainTex(source, false)));
  };
};

/** The TeX that stands in code: the name of a chunk, and comments. Each comes with how it was written. */
function phrasesIn({ chunk, constants }: Paragraph): [phrase: string, source: string][] {
  const listings = [chunk?.lines ?? [], ...constants.map(({ value }) => value)];
  const comments = listings.flatMap((lines) => {
    const code = joinLines(lines);
    return texInComments(code).map(({ start, end }) => code.slice(start, end));
  });
  const phrases = comments.map((comment): [string, string] => [comment, comment.replaceAll("@", "@@")]);
  return chunk?.name && !chunk.target ? [[chunk.name, chunk.name], ...phrases] : phrases;
}

/** Writes the heading, and gives the text after it. */
function withHeading(tex: Tex, text: string, depth: number, line: number, inline: (text: string) => string): string {
  let braces = 0;
  const end = [...text.matchAll(titleEnd)].find(([mark]) => {
    braces += mark === "{" ? 1 : mark === "}" ? -1 : 0;
    return mark === "." && braces === 0;
  })?.index;
  const title = text.slice(0, end);
  const markdown = inline(title);
  tex.writer.line = line;
  tex.writer.heading([{ text: markdown, style: {}, markup: "markdown" }], depth);
  return "%\n".repeat(title.split("\n").length - 1) + text.slice(title.length + 1);
}

function display(tex: Tex): void {
  endItem(tex);
  const body = tex.input.argument();
  // A table stands out by itself.
  const isTable = /\\halign[^&]{0,200}&/.test(body.split("\\cr", 1)[0] ?? "");
  tex.input.push(isTable ? `{${body}}\\par ` : `\\begin{quote}{${body}}\\end{quote}`);
}

/** In `\.{…}` a backslash makes the next character plain. */
function typewriter(tex: Tex): void {
  const commands = new Map([..."\\{}~&^_ "].map((character) => [character, () => tex.text(character)]));
  tex.openArgument({ style: { code: true }, commands });
}

/** An item lasts until its paragraph ends. */
function item(tex: Tex): void {
  endItem(tex);
  const label = tex.input.argument().trim();
  const number = /^\(?(\d{1,9})[.)]$/.exec(label)?.[1];
  tex.writer.enter(number ? `${number}.` : "-");
  tex.open({ environment: "item", onClose: () => tex.writer.leave() });
  if (!number && !label.includes("\\bullet")) tex.input.push(`{${label}} `);
}

function endItem(tex: Tex): void {
  const item = tex.innermost(({ environment }) => environment === "item");
  if (item && item === tex.group) tex.close(item);
  tex.writer.endParagraph();
}

/** Plain TeX's definitions end with their group, and their parameters may be delimited, as in `\def\<#1>{…}`. */
function def(tex: Tex, command: string): void {
  const { input, macros } = tex;
  const name = input.command() ?? "";
  if (/^[a-zA-Z]/.test(name)) input.endWord();
  const [prefix = "", ...delimiters] = (input.take(/[^{}]{0,200}/y) ?? "").split(/#\d/);
  const body = input.argument();
  const earlier = macros.get(name);
  if (/^(par|item|halign|def|cweb.*)$/.test(name)) return;
  const patterns = [prefix, ...delimiters].map((text) =>
    quoteForRegExp(text.replace(/(\\[a-z]+)\s+/gi, "$1")).replace(/\s+/g, "\\s+"),
  );
  macros.set(name, { parameters: delimiters.length, body, delimiters: patterns });
  const isLocal = /^e?def$/.test(command) && tex.innermost(({ environment }) => environment === undefined);
  if (isLocal)
    tex.open({ environment: "definition", onClose: () => (earlier ? macros.set(name, earlier) : macros.delete(name)) });
}

/** Of a font, only its style can be kept. The names of Computer Modern tell which that is. */
function font({ input, macros }: Tex): void {
  const name = input.command() ?? "";
  const file = input.take(/\s*=?\s*[\w-]+(?:\s+(?:at\s*[\d.]+\w\w|scaled\s*(?:\d+|\\magstep\s*(?:\d|half))))?/y) ?? "";
  const style = /tt|tex/.test(file) ? "tt" : /sl|ti/.test(file) ? "it" : /bx|b\d/.test(file) ? "bf" : "rm";
  macros.set(name, { parameters: 0, body: `\\${style}` });
}
