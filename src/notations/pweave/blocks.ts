// Cuts a Pweave document into prose and code, in each of the syntaxes that its name can call for.
import type { CodeLine } from "../../model/chunk.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { scanFences, splitLines } from "../common/fences.ts";
import type { Source } from "../reader.ts";

export interface PweaveBlock {
  /** The options of a chunk, as they were written. Prose has none. */
  readonly header?: string;
  readonly line: number;
  readonly lines: CodeLine[];
}

/** `fork` and `noweb` are both `<<options>>=`, and differ in what closes a chunk and in their defaults. */
export type PweaveSyntax = "fork" | "noweb" | "fenced" | "script";

export function syntaxOf({ name, text }: Source): PweaveSyntax {
  const extension = /\.([^./]*)$/.exec(name)?.[1]?.toLowerCase() ?? "";
  if (extension.endsWith("w")) return "noweb";
  if (extension.includes("md")) return "fenced";
  return !extension.endsWith("pweave") && /^#'/m.test(text) ? "script" : "fork";
}

export function pweaveBlocksOf(source: Source, syntax: PweaveSyntax, diagnostics: Diagnostic[]): PweaveBlock[] {
  const lines = splitLines(source.text).map((text, at) => ({ line: source.firstLine + at, text }));
  if (syntax === "script") return scriptBlocks(lines);
  return syntax === "fenced" ? fencedBlocks(source, lines) : nowebBlocks(source, lines, syntax, diagnostics);
}

function nowebBlocks(
  { file, firstLine }: Source,
  lines: CodeLine[],
  syntax: PweaveSyntax,
  diagnostics: Diagnostic[],
): PweaveBlock[] {
  let block: PweaveBlock = { line: firstLine, lines: [] };
  const blocks = [block];
  for (const code of lines) {
    const { line, text } = code;
    const header = block.header === undefined ? /^\s*<<(.*?)>>=/s.exec(text)?.[1] : undefined;
    const closes = block.header !== undefined && (syntax === "fork" ? text.startsWith("@") : text.trim() === "@");
    if (closes && text.trim() !== "@") {
      const hint = "for a decorator, give the file one of upstream Pweave's extensions, such as .texw";
      diagnostics.push(warning("this @ ends the chunk, and the rest of its line is left out", { file, line }, hint));
    }
    if (header === undefined && !closes) block.lines.push(code);
    else {
      block = { header, line, lines: [] };
      blocks.push(block);
    }
  }
  if (block.header === undefined) return blocks;
  const message = "this chunk is never closed, so it is left out";
  diagnostics.push(warning(message, { file, line: block.line }, "end it with a line of @"));
  return blocks.slice(0, -1);
}

function fencedBlocks(source: Source, lines: CodeLine[]): PweaveBlock[] {
  const blocks: PweaveBlock[] = [];
  let from = source.firstLine;
  const addProse = (until: number) =>
    blocks.push({ line: from, lines: lines.slice(from - source.firstLine, until - source.firstLine) });
  for (const fence of scanFences(source)) {
    const [opening, brace] = /^(\{ ?)?\.?python(?=[\s,}]|$),?/.exec(fence.info) ?? [];
    if (!opening || fence.commented) continue;
    addProse(fence.line);
    const header = fence.info.slice(opening.length);
    blocks.push({ header: brace ? header.replace(/\}$/, "") : header, line: fence.line, lines: [...fence.lines] });
    from = fence.lastLine + 1;
  }
  addProse(Infinity);
  return blocks;
}

function scriptBlocks(lines: CodeLine[]): PweaveBlock[] {
  const blocks: PweaveBlock[] = [];
  for (const { line, text } of lines) {
    const last = blocks.at(-1);
    const inCode = last?.header !== undefined;
    if (text.startsWith("#+")) blocks.push({ header: text.slice(2), line, lines: [] });
    else if (text.startsWith("#'") || (!inCode && text.trim() === "")) {
      const prose = { line, text: text.replace(/^#' ?/, "") };
      if (last && !inCode) last.lines.push(prose);
      else blocks.push({ line, lines: [prose] });
    } else if (last && inCode) last.lines.push({ line, text });
    else blocks.push({ header: "", line, lines: [{ line, text }] });
  }
  return blocks;
}
