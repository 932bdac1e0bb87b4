// Adds the directives that make a compiler report places in the web.

import { dirname, join } from "node:path";
import { CodeAbove } from "../languages/context.ts";
import { languageNamed } from "../languages/index.ts";
import { remember } from "../model/collections.ts";
import { nameIn, nextMatch } from "../model/text.ts";
import { TangledLines } from "./lines.ts";
import type { TangledFile } from "./tangled.ts";
import { isBlank } from "./white-space.ts";

const endOfBranch = /^\s*#\s*(?:el|endif)/;

export function isLineDirective(text: string): boolean {
  return /^(?:#line \d+ "|\/\/line .*:\d+$|\{-# LINE \d+ ")/.test(text);
}

/** Paths are relative to the web's folder, so they are the same wherever the web is tangled from or to. */
export function withLineDirectives({ lines, target, linked: { web }, path }: TangledFile): TangledLines {
  const directive = languageNamed(target.language).lineDirective;
  if (!directive) return lines;
  const base = directive.isFileRelative ? dirname(join(web.tangleFolder, path)) : web.folder;
  const paths = new Map<string, string>();
  const pathOf = (file: string): string => remember(paths, file, () => directive.quote(nameIn(base, file)));

  const { texts } = lines;
  const barred = directive.barredAbove?.(texts);
  let above = CodeAbove.empty(target.language);
  let linesAbove = 0;
  const mayStandAbove = (index: number): boolean => {
    const text = texts[index] as string;
    if (isBlank(text) || barred?.has(index) || !hasRoomAbove(text, texts[index - 1])) return false;
    above = above.followedByLines(texts, linesAbove, index);
    linesAbove = index;
    return above.context.kind === "code";
  };

  const result = new TangledLines();
  let copied = 0;
  // The compiler believes that lines are from this file, and that this is what to add to an index for their number.
  let believedFile: string | undefined;
  let believedShift = 0;
  let branchEnd = nextMatch(texts, endOfBranch, 0, texts.length);
  lines.forEachSourceRange((start, end, file, sourceLine) => {
    const shift = sourceLine - start;
    for (let index = start; index < end; ) {
      if (branchEnd < index) {
        // A directive in a branch that the preprocessor skips has no effect.
        believedFile = undefined;
        branchEnd = nextMatch(texts, endOfBranch, index, texts.length);
      }
      if (shift === believedShift && file === believedFile) index = branchEnd + 1;
      else if (!mayStandAbove(index)) index++;
      else {
        result.copy(lines, copied, index);
        result.push(directive.write(index + shift, pathOf(file)));
        copied = index;
        believedFile = file;
        believedShift = shift;
      }
    }
  });
  result.copy(lines, copied, lines.length);
  return result;
}

function hasRoomAbove(text: string, previous: string | undefined): boolean {
  return previous === undefined ? !text.startsWith("#!") : !previous.trimEnd().endsWith("\\");
}
