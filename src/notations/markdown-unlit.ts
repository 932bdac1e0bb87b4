// Reads literate Haskell whose code is in Markdown's fences, as `markdown-unlit` does.
import type { Chunk } from "../model/chunk.ts";
import { type Diagnostic, warning } from "../model/diagnostic.ts";
import { usualRules } from "../model/rules.ts";
import { readingOf } from "./common/fenced-document.ts";
import { type Fence, scanFences, splitLines } from "./common/fences.ts";
import type { Reading, Source } from "./reader.ts";

/** Nothing for a file whose code is marked in one of GHC's own ways. */
export function readMarkdownUnlit(source: Source): Reading | undefined {
  if (!/```|~~~/.test(source.text)) return undefined;
  const fences = scanFences(source, { anyIndent: true });
  const code = fences.filter(isCode);
  if (code.length === 0 || hasCodeOutside(source, fences, code)) return undefined;

  const { file, firstLine } = source;
  const keepsOrder = code.every((fence) => rankOf(fence) === undefined);
  const chunks = code.map((fence, at) => {
    const rank = rankOf(fence);
    const above = fence.line + 1 - (code[at - 1]?.lastLine ?? firstLine);
    const chunk: Chunk = {
      position: { file, line: fence.line },
      mode: "append",
      scope: "document",
      phase: rank === undefined ? undefined : rank === 0 ? "very early" : "early",
      lines: fence.lines,
      // The prose becomes empty lines, so that the compiler's line numbers are those of the document.
      wrapper: keepsOrder ? { before: Array(above).fill(""), after: [] } : undefined,
    };
    return { fence, chunk };
  });
  return readingOf(source, fences, chunks, usualRules, misordered(code, file));
}

function classesOf({ info }: Fence): string[] {
  return (/^\{([^}]*)/.exec(info)?.[1] ?? info).split(/[\s.]+/);
}

function isCode(fence: Fence): boolean {
  const classes = classesOf(fence);
  return classes.includes("haskell") && !classes.includes("ignore");
}

/** The classes `top` and `top:N` move a block above the rest. */
function rankOf(fence: Fence): number | undefined {
  const top = classesOf(fence).find((name) => /^top(?::\d+)?$/.test(name));
  return top === undefined ? undefined : Number(top.slice("top:".length));
}

function misordered(code: readonly Fence[], file: string): Diagnostic[] {
  const ranked = code.filter(rankOf);
  return ranked
    .filter((fence, at) => (rankOf(fence) ?? 0) < (rankOf(ranked[at - 1] ?? fence) ?? 0))
    .map(({ line }) =>
      warning("this block is tangled after one with a higher top:N", { file, line }, "put them in the order of N"),
    );
}

const opensProgram = /^ *(?:module [A-Z]|import +(?:qualified +)?[A-Z]|main\b.*(?:=|::))/;
const declaration = /^ *(?:(?:data|newtype|type|class|instance) +[A-Z(]|[a-z_][\w']* *::|[a-z_(][^=]{0,80} = )/;

/** To Pandoc a track is code and a fence an example. To `markdown-unlit` a track is a quotation. */
function hasCodeOutside({ text, firstLine }: Source, fences: readonly Fence[], code: readonly Fence[]): boolean {
  const lines = splitLines(text);
  for (const { line, lastLine } of fences) lines.fill("", line - firstLine, lastLine - firstLine + 1);
  if (lines.some((line) => line.trim() === "\\begin{code}")) return true;
  const tracks = lines.filter((line) => line.startsWith(">")).map((line) => line.slice(1));
  if (tracks.some((track) => opensProgram.test(track))) return true;
  const isProgram = code.some((fence) => fence.lines.some((line) => opensProgram.test(line.text)));
  return !isProgram && tracks.some((track) => declaration.test(track));
}
