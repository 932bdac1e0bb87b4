// Adds the directives that make a compiler report places in the web.

import { dirname, join } from "node:path";
import { CodeAbove } from "../languages/context.ts";
import { languageNamed } from "../languages/index.ts";
import { remember } from "../model/collections.ts";
import { nameIn } from "../model/text.ts";
import { TangledLines } from "./lines.ts";
import type { TangledFile } from "./tangled.ts";
import { isBlank } from "./white-space.ts";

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

  const barred = directive.barredAbove?.(lines.texts);
  let above = CodeAbove.empty(target.language);
  const result = new TangledLines();
  let copied = 0;
  // Where the compiler believes the next line is from.
  let file: string | undefined;
  let number = 0;
  lines.forEachSourceLine((index, sourceFile, sourceLine) => {
    const text = lines.texts[index] as string;
    const isMisplaced = sourceFile !== undefined && (sourceLine !== number || sourceFile !== file) && !isBlank(text);
    if (
      isMisplaced &&
      !barred?.has(index) &&
      hasRoomAbove(text, lines.texts[index - 1]) &&
      above.context.kind === "code"
    ) {
      result.copy(lines, copied, index);
      result.push(directive.write(sourceLine, pathOf(sourceFile)));
      [copied, file, number] = [index, sourceFile, sourceLine];
    }
    number++;
    above = above.followedBy(text);
    // A directive in a branch that the preprocessor skips has no effect.
    if (text.includes("#") && /^\s*#\s*(?:el|endif)/.test(text)) file = undefined;
  });
  result.copy(lines, copied, lines.length);
  return result;
}

function hasRoomAbove(text: string, previous: string | undefined): boolean {
  return previous === undefined ? !text.startsWith("#!") : !previous.trimEnd().endsWith("\\");
}
