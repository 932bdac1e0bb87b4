// Reads Pweave: Python chunks that share one process, in prose of LaTeX, reST or Markdown.
import { posix } from "node:path";
import type { Chunk } from "../../model/chunk.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { usualRules } from "../../model/rules.ts";
import { joinLines } from "../../model/text.ts";
import type { Paragraph } from "../../model/web.ts";
import { frontMatterOf } from "../common/front-matter.ts";
import type { Notation, Reading, Source } from "../reader.ts";
import { autowrap } from "./autowrap.ts";
import { type PweaveBlock, type PweaveSyntax, pweaveBlocksOf, syntaxOf } from "./blocks.ts";
import { readPweaveHeader, runOptions } from "./options.ts";

export const pweave: Notation = {
  name: "pweave",
  read: readPweave,
  tangles: "beside",
  fileName: /(_pweave|\.texw|\.rstw|\.mdw|\.Pnw|\.Plw|\.pmd)$/i,
};

type Markup = "latex" | "rst" | "markdown";

interface Document {
  readonly file: string;
  readonly syntax: PweaveSyntax;
  readonly markup: Markup;
  readonly paragraphs: Paragraph[];
  readonly diagnostics: Diagnostic[];
}

function readPweave(source: Source): Reading {
  const syntax = syntaxOf(source);
  const diagnostics: Diagnostic[] = [];
  const document: Document = {
    file: source.file,
    syntax,
    markup: markupOf(source, syntax),
    paragraphs: [],
    diagnostics,
  };
  const { length, metadata } = frontMatterOf(document.markup === "markdown" ? source.text : "");
  const body = { ...source, text: source.text.split("\n").fill("", 0, length).join("\n") };
  for (const block of pweaveBlocksOf(body, syntax, diagnostics)) {
    if (block.header === undefined) addProse(document, block);
    else if (!block.header.trimStart().startsWith("#")) addCode(document, block, block.header);
  }
  const { dir, name, ext } = posix.parse(source.name);
  const isScript = ext.toLowerCase() === ".py";
  return {
    title: metadata.get("title"),
    metadata,
    language: "python",
    target: isScript ? undefined : { path: posix.join(dir, `${name}.py`), language: "python" },
    // Only the fork always writes the code. For upstream, a file of that name may well be the same text as a script.
    rules: { ...usualRules, givesWay: syntax !== "fork" },
    paragraphs: document.paragraphs,
    diagnostics,
  };
}

function markupOf({ name, text }: Source, syntax: PweaveSyntax): Markup {
  const extension = posix.extname(name).toLowerCase();
  if (syntax === "script" || extension.includes("md")) return "markdown";
  if (extension.includes("rst")) return "rst";
  return extension.includes("tex") || /^\\(documentclass|section|begin)\b/m.test(text) ? "latex" : "rst";
}

function addProse(document: Document, { lines }: PweaveBlock): void {
  const { file, syntax, markup, diagnostics } = document;
  const texts = lines.map(({ line, text }) => {
    const start = syntax === "fork" ? -1 : text.indexOf("<%");
    if (start < 0 || !text.includes("%>", start)) return text;
    diagnostics.push(
      warning("code in prose is shown, and not run", { file, line, column: start + 1 }, "move it into a chunk"),
    );
    const [open, close] = markup === "latex" ? ["\\verb§", "§"] : ["``", "``"];
    return text.replace(/<%.{0,500}?%>/g, (code) => open + code + close);
  });
  addCommentary(document, texts, lines[0]?.line ?? 0, markup);
}

function addCommentary({ file, paragraphs }: Document, texts: readonly string[], line: number, markup: Markup): void {
  const first = texts.findIndex((text) => text.trim() !== "");
  if (first < 0) return;
  const position = { file, line: line + first };
  const commentary = { markup, text: texts.slice(first).join("\n").trimEnd(), position };
  paragraphs.push({ position, tags: [], constants: [], commentary });
}

function addCode(document: Document, block: PweaveBlock, header: string): void {
  const { file, syntax, markup, diagnostics } = document;
  const { line, lines } = block;
  const { options, strays } = readPweaveHeader(header, syntax);
  const ignore = (option: string, hint: string) =>
    diagnostics.push(warning(`the option ${option} is ignored`, { file, line }, hint));
  for (const stray of strays) ignore(stray, "write it as key=value");
  if (options.has("source")) ignore("source", "put the code in the chunk");

  if (options.get("p") === "helloworld") {
    addCommentary(document, [options.get("hello_text") ?? "Hello World!"], line, markup);
  } else if (options.get("p") === "autowrap") {
    const wrapped = autowrap(joinLines(lines), options);
    addCommentary(document, wrapped.split("\n"), line + 1, "latex");
  } else addChunk(document, block, options);
}

function addChunk(
  { file, syntax, markup, paragraphs }: Document,
  { line, lines }: PweaveBlock,
  options: Map<string, string>,
): void {
  const position = { file, line };
  const processor = options.get("p");
  const presents = processor === "table" || processor === "mplfig";
  if (presents) options.delete("term");
  const isOn = (flag: string, usual: boolean): boolean => (options.get(flag) ?? String(usual)) === "true";
  const isTerm = isOn("term", false);
  const echoes = isOn("echo", !presents);
  const chunk: Chunk = {
    position,
    mode: "append",
    scope: "document",
    language: "python",
    lines,
    untangled: presents && !echoes,
    hidden: !echoes && !isTerm,
    run: { shown: presents || isTerm || isOn("evaluate", true), options: runOptions(options, syntax, markup) },
  };
  const label = options.get("label");
  const previous = paragraphs.at(-1)?.chunk ? undefined : paragraphs.pop();
  paragraphs.push({ position, tags: [], constants: [], ...previous, chunk, labels: label ? [label] : undefined });
}
