// Tells from a file's name or text which other tool's notation it is in.
import { lazy } from "../model/collections.ts";
import { type Fence, scanFences, splitLines } from "./common/fences.ts";
import { notations } from "./index.ts";
import type { Notation, Source } from "./reader.ts";

/** What every document of a fenced notation has, and few other Markdown files do. It spares those a scan. */
const worthScanning = /(?:```|~~~)[^\n`~]{0,200}(?:\{|file\s)|\|[ \t]*file[ \t]*:|\/\/-/;

/** Given the file's text, it also chooses among notations that share an ending. */
export function notationOfName(name: string, source?: Pick<Source, "text" | "alone">): Notation | undefined {
  const named = notations.filter(({ fileName }) => fileName?.test(name));
  return named.find(({ confirms }) => source && confirms?.(source)) ?? named[0];
}

/** Every notation whose marks the text has. What Markdown merely shows as an example is no mark. */
export function notationsOfText({ name, text }: Pick<Source, "name" | "text">, isMarkdown: boolean): Notation[] {
  const fences = lazy(() => scanFences({ text, firstLine: 1 }));
  const hasFences = worthScanning.test(text);
  return notations.filter(({ signature, fenceSignature }) => {
    if (signature?.test(text)) return !isMarkdown || signature.test(outside(fences(), text));
    return hasFences && fenceSignature?.(fences(), name);
  });
}

function outside(fences: readonly Fence[], text: string): string {
  const lines = splitLines(text);
  for (const { line, lastLine } of fences) lines.fill("", line - 1, lastLine);
  return `${lines.filter((line) => !/^( {4}|\t)/.test(line)).join("\n")}\n`;
}
