// Reports a failed run at its line in the web.
import { basename } from "node:path";
import { type Diagnostic, error, type Position } from "../model/diagnostic.ts";
import type { Script } from "../tangle/calls/script.ts";
import type { Failure } from "./process.ts";

const mostLines = 40;
const mostCharacters = 8000;

/** What stands for a script's file in its standard error. It stays true when the chunk moves within the web. */
export function labelOf(index: number): string {
  return `<chunk ${index}>`;
}

/** `scripts` are those that the labels in the failure's standard error stand for. */
export function diagnose(script: Script, { reason, hint, stderr = "" }: Failure, scripts = [script]): Diagnostic {
  const places: Position[] = [];
  const mention = /<chunk (\d+)>(?:(", line |: line | line |: |:)(\d+))?/g;
  const located = abridged(stderr.trimEnd()).replace(mention, (all, index: string, gap?: string, line?: string) => {
    const named = scripts[Number(index)];
    const origin = named?.lines[Number(line) - 1]?.origin;
    if (!origin) return named ? basename(named.piece.section.file) + all.slice(all.indexOf(">") + 1) : all;
    if (named === script) places.push({ file: origin.file, line: origin.line });
    return `${basename(origin.file)}${gap}${origin.line}`;
  });
  const place = located.includes("most recent call last") ? places.at(-1) : places[0];
  const advice = [hint, located && `its standard error was:\n${located}`].filter(Boolean).join("; ");
  return error(`${script.title} ${reason}`, place ?? script.piece.chunk.position, advice || undefined);
}

/** The cause is at the start for some interpreters, and at the end for others. */
function abridged(text: string): string {
  const half = mostCharacters / 2;
  const lines = (text.length > mostCharacters ? `${text.slice(0, half)}…${text.slice(-half)}` : text).split("\n");
  if (lines.length > mostLines) lines.splice(mostLines / 2, lines.length - mostLines, "…");
  return lines.join("\n");
}
