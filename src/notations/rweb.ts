// Reads RWEB: Ruby in chunks between `<<name{` and `}>>`, used by `{<<name>>}`.
import type { CodeLine, Wrapper } from "../model/chunk.ts";
import { type Diagnostic, error, type LinePosition } from "../model/diagnostic.ts";
import { type Rules, usualRules } from "../model/rules.ts";
import { numberedLines, type OpenChunk, Paragraphs } from "./common/paragraphs.ts";
import { programTarget } from "./common/roots.ts";
import type { Notation, Reading, Source } from "./reader.ts";

export const rweb: Notation = {
  name: "rweb",
  read: readRweb,
  spelling: { use: ["{<<", ">>}"], chunk: "<<NAME{\nCODE\n}>>" },
  fileName: /\.rweb$/i,
  signature: /^\}>>[ \t]*$/m,
};

const rules: Rules = { ...usualRules, blankLines: "indent" };

function readRweb(source: Source): Reading {
  const paragraphs = new Paragraphs(source);
  const diagnostics: Diagnostic[] = [];
  const directives = new Map<string, string>();
  const all = numberedLines(source);
  let isAtHead = true;
  let chunk: OpenChunk | undefined;
  for (const [text, line] of all.slice(all.findIndex(([text]) => text.trimEnd() === "__END__") + 1)) {
    const bare = text.trimEnd();
    isAtHead &&= bare === "" || readDirective(bare, directives, paragraphs.at(line), diagnostics);
    if (isAtHead) continue;
    if (chunk && bare === "}>>") chunk = undefined;
    else if (chunk) chunk.lines.push(codeLine(text, paragraphs.at(line), diagnostics));
    else if (bare.startsWith("<<") && bare.endsWith("{")) {
      chunk = paragraphs.chunk(line, { name: bare.slice(2, -1).trim() || undefined });
    } else paragraphs.prose(text, line);
  }

  if (chunk)
    diagnostics.push(error("this chunk is never closed", chunk.position, "end it with }>> in the first column"));
  if (!paragraphs.chunks.some(({ name }) => name === undefined)) {
    diagnostics.push(error("there is no root chunk", { file: source.file }, "start the program with <<{"));
  }
  const title = directives.get("title");
  addComments(paragraphs.chunks, title ?? "Untitled");
  const markup = directives.get("style")?.toLowerCase() === "xhtml" ? "html" : "text";
  const target = programTarget(source, "ruby");
  return { title, language: "ruby", target, rules, paragraphs: paragraphs.finish(() => markup), diagnostics };
}

/** Gives false if the line is no directive. */
function readDirective(text: string, found: Map<string, string>, at: LinePosition, diagnostics: Diagnostic[]): boolean {
  const [, word, rest] = /^[ \t]*\{[ \t]*(\w+)[ \t]*=>(.*)\}$/.exec(text) ?? [];
  if (word === undefined || rest === undefined) return false;
  const [key, value] = [word.toLowerCase(), rest.trim()];
  if (key !== "title" && key !== "style") {
    diagnostics.push(error(`unknown directive "${word}"`, at, "the directives are title and style"));
  } else if (key === "style" && !/^(plain|xhtml)$/i.test(value)) {
    diagnostics.push(error(`unknown style "${value}"`, at, "the styles are Plain and XHTML"));
  }
  found.set(key, value);
  return true;
}

function codeLine(text: string, at: LinePosition, diagnostics: Diagnostic[]): CodeLine {
  const { line } = at;
  const start = text.indexOf("{<<");
  const close = start < 0 ? -1 : text.indexOf(">>}", start);
  if (close < 0) return { line, text };
  const end = close + ">>}".length;
  if ((text.slice(0, start) + text.slice(end)).trim() !== "") {
    const hint = "move the other text to a line of its own";
    diagnostics.push(error("a use of a chunk must be alone on its line", { ...at, column: start + 1 }, hint));
  }
  return { line, text, uses: [{ name: text.slice(start + "{<<".length, close).trim(), start, end }] };
}

/** The program opens with its title, and each expansion with its name. */
function addComments(chunks: readonly OpenChunk[], title: string): void {
  const underlined = (text: string, rule: string): string[] => [`# ${text}`, `# ${rule.repeat([...text].length)}`];
  const above = (before: string[]): Wrapper => ({ before, after: [] });
  const seen = new Set<string | undefined>();
  for (const chunk of chunks) {
    const { name } = chunk;
    if (seen.has(name)) continue;
    seen.add(name);
    chunk.wrapper = above(name === undefined ? [...underlined(title, "="), ""] : underlined(name, "-"));
  }
}
