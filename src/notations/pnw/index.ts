// Reads pnw: a working file whose `@chunk` tags mark out a tree of blocks. The file without its tags is the target.
import { parse } from "node:path";
import { languageOfFile } from "../../languages/index.ts";
import type { CodeLine } from "../../model/chunk.ts";
import { type Diagnostic, error } from "../../model/diagnostic.ts";
import { type Rules, usualRules } from "../../model/rules.ts";
import type { Commentary, Paragraph } from "../../model/web.ts";
import { guessLanguage } from "../common/guess.ts";
import { numberedLines, type OpenChunk } from "../common/paragraphs.ts";
import { programTarget } from "../common/roots.ts";
import type { Notation, Reading, Source } from "../reader.ts";
import { importsOf, type Tag, tagIn } from "./tags.ts";

export const pnw: Notation = {
  name: "pnw",
  read: readPnw,
  // Only the capital tells Pweave's `.Pnw` from this.
  fileName: /\.(pnw|PNW)$/,
  signature: /^[ \t]{0,80}(?:[^\w\s]{1,4} ?)?@chunk\(/m,
};

const rules: Rules = { ...usualRules, warnOfUnused: false };
const markups = new Map<string | undefined, Commentary["markup"]>(
  Object.entries({ latex: "latex", tex: "latex", rst: "rst", html: "html", markdown: "markdown", md: "markdown" }),
);

/** The file itself is the block with no name. */
interface Block {
  readonly name?: string;
  readonly indent: string;
  readonly comment: string;
  readonly markup?: Commentary["markup"];
}

/** A run of one block's own lines. */
interface Stretch {
  readonly block: Block;
  readonly chunk: OpenChunk;
}

function readPnw(source: Source): Reading {
  const { namespace } = source;
  const diagnostics: Diagnostic[] = [];
  const { stretches, names } = cutIntoBlocks(source, diagnostics);
  const imports = importsOf(source);
  const libraries = new Set(imports.flatMap(({ namespace, paths }) => (namespace ? [] : libraryName(paths[0]))));
  const paragraphs = stretches.map(({ block, chunk }) => {
    const fullName = (name: string): string => resolved(name, block.name ?? namespace, names, libraries);
    const lines = chunk.lines.map((line) =>
      line.uses ? { ...line, uses: line.uses.map((use) => ({ ...use, name: fullName(use.name) })) } : line,
    );
    return paragraphOf(block, { ...chunk, lines });
  });
  const path = source.name.replace(/\.pnw$/i, "");
  const language = source.language ?? languageOfFile(path)?.id ?? guessLanguage(stretches.map(({ chunk }) => chunk));
  const target = parse(path).ext ? { path, language } : programTarget(source, language ?? "text");
  return {
    language,
    target: { ...target, path: target.path.replace(/^(\.\.\/)+/, "") },
    imports,
    rules,
    paragraphs,
    diagnostics,
  };
}

function cutIntoBlocks(source: Source, diagnostics: Diagnostic[]) {
  const file: Block = { indent: "", comment: "" };
  const open: Block[] = [];
  const stretches: Stretch[] = [];
  const names = new Set<string>();
  const innermost = (): Block => open.at(-1) ?? file;
  const start = (block: Block, line: number): Stretch => {
    const position = { file: source.file, line };
    const stretch: Stretch = { block, chunk: { name: block.name, position, mode: "append", scope: "web", lines: [] } };
    stretches.push(stretch);
    return stretch;
  };
  const add = (code: CodeLine): void => {
    const [block, last] = [innermost(), stretches.at(-1)];
    // In prose a use stands apart, so that it can be shown as code.
    const changesKind = block.markup && last?.chunk.lines.length && !code.uses !== !last.chunk.lines[0]?.uses;
    (last?.block === block && !changesKind ? last : start(block, code.line)).chunk.lines.push(code);
  };

  for (const [text, line] of numberedLines(source)) {
    const tag = tagIn(text);
    while (text.trim() !== "" && open.length > 0 && isOutside(innermost(), text, tag)) open.pop();
    const offset = text.startsWith(innermost().indent) ? innermost().indent.length : text.length;
    const code = { line, text: text.slice(offset), offset };
    const using = (name: string): CodeLine => ({
      ...code,
      uses: [{ name, start: (tag?.indent.length ?? 0) - offset, end: code.text.length }],
    });
    if (!tag) add(code);
    else if (tag.verb === "end") open.pop();
    else if (tag.subject === "") {
      const hint = `write @${tag.verb}(NAME)`;
      diagnostics.push(error(`this @${tag.verb} names nothing`, { file: source.file, line }, hint));
    } else if (tag.verb === "include") add(using(tag.subject));
    else if (tag.verb === "chunk") {
      const name = dotted(innermost().name ?? source.namespace, tag.subject);
      add(using(tag.subject));
      const format = tag.options.get("format")?.toLowerCase();
      open.push({ name, indent: tag.indent, comment: tag.comment, markup: markups.get(format) });
      if (names.has(name)) {
        diagnostics.push(error(`block "${name}" is defined twice`, { file: source.file, line }, "rename one of them"));
      }
      names.add(name);
      start(innermost(), line);
    }
  }
  return { stretches, names };
}

/** A block ends at a line that is indented less than its tag, or at a `@chunk` that is indented no more. */
function isOutside({ indent }: Block, text: string, tag: Tag | undefined): boolean {
  return !text.startsWith(indent) || (tag?.verb === "chunk" && tag.indent === indent);
}

function libraryName(path = ""): string {
  return parse(path).base.split(".")[0] ?? "";
}

function dotted(outer: string | undefined, name: string): string {
  return outer ? `${outer}.${name}` : name;
}

/** Looks from the innermost block outwards. The name of an imported file may stand before one of its blocks. */
function resolved(
  name: string,
  within: string | undefined,
  names: ReadonlySet<string>,
  libraries: ReadonlySet<string>,
): string {
  for (let outer = within ?? ""; outer; outer = outer.slice(0, Math.max(outer.lastIndexOf("."), 0))) {
    if (names.has(dotted(outer, name))) return dotted(outer, name);
  }
  const dot = name.indexOf(".");
  return dot > 0 && !names.has(name) && libraries.has(name.slice(0, dot)) ? name.slice(dot + 1) : name;
}

/** A block in a markup is shown as prose, out of any comment that holds it, and still tangled as it stands. */
function paragraphOf({ markup, comment }: Block, chunk: OpenChunk): Paragraph {
  const { position, lines } = chunk;
  const paragraph = { position, tags: [], constants: [], chunk };
  if (!markup || !lines[0] || lines[0].uses) return paragraph;
  const isCommented = comment !== "" && lines.every(({ text }) => text === "" || text.startsWith(comment));
  const text = lines.map(({ text }) => (isCommented ? text.slice(comment.length).replace(/^ /, "") : text)).join("\n");
  const commentary = { markup, text, position: { ...position, line: lines[0].line } };
  return { ...paragraph, commentary, chunk: { ...chunk, hidden: true } };
}
