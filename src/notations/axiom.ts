// Reads Axiom's pamphlets: LaTeX with `chunk` environments, or noweb in the older ones.
import type { CodeLine, TargetFile, Use } from "../model/chunk.ts";
import { type Complain, type Diagnostic, warning } from "../model/diagnostic.ts";
import { type Rules, usualRules } from "../model/rules.ts";
import { numberedLines, type OpenChunk, Paragraphs } from "./common/paragraphs.ts";
import { assignTargets } from "./common/roots.ts";
import { nameInHeader, readNoweb } from "./noweb/index.ts";
import type { Notation, Reading, Source } from "./reader.ts";

export const axiom: Notation = {
  name: "axiom",
  read: readAxiom,
  spelling: { use: ["\\getchunk{", "}"], chunk: "\\begin{chunk}{NAME}\nCODE\n\\end{chunk}" },
  fileName: /\.pamphlet$/i,
  signature: /^\\begin\{chunk\}\{/m,
};

/** Any chunk may be a root that a makefile asks for. */
const rules: Rules = {
  ...usualRules,
  indent: "none",
  undefinedUse: "drop-line",
  cycle: "error-if-tangled",
  warnOfUnused: false,
};
const header = /^\\begin\{chunk\}\{([^}]*)\}/;

function readAxiom(source: Source): Reading {
  const lines = numberedLines(source);
  if (isOlder(lines.map(([text]) => text))) return readNoweb(source);

  const paragraphs = new Paragraphs(source);
  const diagnostics: Diagnostic[] = [];
  let chunk: OpenChunk | undefined;
  for (const [text, line] of lines) {
    const warn: Complain = (message, hint) => diagnostics.push(warning(message, paragraphs.at(line), hint));
    if (!chunk) {
      const name = header.exec(text)?.[1];
      if (name === undefined) paragraphs.prose(text, line);
      else chunk = paragraphs.chunk(line, { name });
    } else if (text.startsWith("\\end{chunk}")) {
      paragraphs.prose(text.slice("\\end{chunk}".length), line);
      chunk = undefined;
    } else chunk.lines.push(codeLine(text, line, warn));
  }
  if (chunk) {
    const hint = "end it with \\end{chunk} in the first column";
    diagnostics.push(warning(`chunk "${chunk.name}" runs to the end of the file`, chunk.position, hint));
  }
  const language = assignTargets(paragraphs.chunks, source, fileOf);
  return { language, rules, paragraphs: paragraphs.finish(() => "latex"), diagnostics };
}

/** A newer pamphlet may have no chunks, and still quote some of noweb's. */
function isOlder(lines: readonly string[]): boolean {
  if (lines.some((text) => header.test(text))) return false;
  let isQuoting = false;
  return lines.some((text) => {
    if (/^\\(begin|end)\{verbatim\}/.test(text)) isQuoting = text.startsWith("\\begin");
    return !isQuoting && nameInHeader(text) !== undefined;
  });
}

function codeLine(text: string, line: number, warn: Complain): CodeLine {
  if (!text.includes("\\")) return { line, text };
  const [use, indent, name] = /^([ \t]*)\\(?:get)?chunk\{([^}]+)\}/.exec(text) ?? [];
  if (use === undefined || name === undefined) {
    const uses = [...text.matchAll(/\\inline\{([^{}]+)\}/g)].map(
      ({ 0: found, 1: name = "", index }): Use => ({ name, start: index, end: index + found.length }),
    );
    return uses.length > 0 ? { line, text, uses } : { line, text };
  }
  if (indent) {
    warn(`this use of "${name}" is indented, so it is copied as text`, "move it to the first column");
    return { line, text };
  }
  if (text.slice(use.length).trim()) warn(`the text after the use of "${name}" is left out`, "give it its own line");
  return { line, text: use, uses: [{ name, start: 0, end: use.length }] };
}

function fileOf(name: string): TargetFile | undefined {
  return /^(?:[\p{L}\d_./+-]+\.[a-z]\w{0,9}|Makefile)$/u.test(name) ? { path: name } : undefined;
}
