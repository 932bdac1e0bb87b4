// Finds lines of Markdown that were meant to open a chunk, and whose code would be left out of the program.
import type { Conventions } from "../../model/conventions.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { quoteForRegExp } from "../../model/text.ts";
import { isEmptyLine } from "./drafts.ts";
import type { MarkdownBlock } from "./markdown-blocks.ts";

export function nearHeaders(
  blocks: readonly MarkdownBlock[],
  file: string,
  { chunkDelimiters }: Conventions,
): Diagnostic[] {
  if (!chunkDelimiters) return [];
  const [open, close] = chunkDelimiters;
  const pattern = nearHeaderPattern(open, close);
  const filled = blocks.filter((block) => block.kind !== "prose" || block.inFence || !isEmptyLine(block.text));
  const diagnostics: Diagnostic[] = [];
  let inComment = false;
  let emptyHeader: MarkdownBlock | undefined;
  for (const [at, block] of filled.entries()) {
    const next = filled[at + 1];
    const position = { file, line: block.line };
    if (inComment && (block.kind === "code" || block.kind === "header") && filled[at - 1]?.kind !== "header") {
      const isTangled = block.kind === "code" || next?.kind === "code";
      const message = `this chunk is in an HTML comment, ${isTangled ? "and is tangled all the same" : "and its code is left out"}`;
      diagnostics.push(warning(message, position, "take it out of the comment, or remove it"));
      continue;
    }
    if (block.kind === "prose" && !block.inFence && (inComment || block.text.startsWith("<!--")))
      inComment = !block.text.includes("-->");
    if (emptyHeader && holdsCode(block)) {
      const message = `this chunk is empty: prose stands between its name and the code at line ${block.line}`;
      const hint = "move the prose above the name; if the chunk is meant to be empty, give it an empty fence";
      diagnostics.push(warning(message, { file, line: emptyHeader.line }, hint));
    }
    if (block.kind === "header") emptyHeader = next?.kind === "code" ? undefined : block;
    else if (block.kind === "heading" || holdsCode(block)) emptyHeader = undefined;
    else if (block.kind === "prose" && block.text.includes(open) && pattern.test(block.text)) {
      const hasCode = next !== undefined && holdsCode(next);
      if (!hasCode && !new RegExp(`^${quoteForRegExp(open)}.*=`).test(block.text)) continue;
      const hint = `write ${open}name${close} = or ${open}name${close} (options) = on a line of its own, with the code below`;
      diagnostics.push(warning("this looks like the start of a chunk, but is read as prose", position, hint));
    }
  }
  return diagnostics;
}

function holdsCode(block: MarkdownBlock): boolean {
  return block.kind === "code" || (block.kind === "prose" && block.inFence === true);
}

/** A name on a line of its own, perhaps styled or with options, and then no `=`, another sign, or code after the `=`. */
function nearHeaderPattern(open: string, close: string): RegExp {
  const styling = "[*_`]{0,3}";
  const name = `${quoteForRegExp(open)}(?![#/<%>]|\\s*[.$])[^\\n]{0,300}?${quoteForRegExp(close)}`;
  const options = String.raw`\s{0,9}(?:\([^\n]{0,300}\)\s{0,9})?`;
  return new RegExp(`^ {0,3}${styling}${name}${styling}${options}(?:[-+:=≡ ]{0,5}${styling}\\s*$|\\+?= )`);
}
