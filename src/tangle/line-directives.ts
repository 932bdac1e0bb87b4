// Adds the directives that make a compiler report places in the web.

import { dirname, join } from "node:path";
import { remember } from "../model/collections.ts";
import { nameIn } from "../model/text.ts";
import { Lexer } from "./languages/lexer.ts";
import { TangledLines } from "./lines.ts";
import type { TangledFile } from "./tangled.ts";
import { isBlank } from "./white-space.ts";

interface Directive {
  /** A path in the form that the directive takes. */
  quote(path: string): string;
  write(line: number, quotedPath: string): string;
  /** The compiler looks for the path beside the tangled file, rather than where it is run. */
  readonly isFileRelative?: boolean;
}

const hashLine: Directive["write"] = (line, path) => `#line ${line} ${path}`;

/** For directives that have no escapes. */
function without(forbidden: RegExp, path: string): string {
  return path.replace(forbidden, "_");
}

const c: Directive = {
  quote: (path) => {
    const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
    const escaped = path.replace(/["\\]|(?<=\?)\?/g, "\\$&");
    return `"${escaped.replace(/\p{Cc}/gu, (control) => Array.from(Buffer.from(control), octal).join(""))}"`;
  },
  write: hashLine,
};
const unescaped: Directive = { quote: (path) => `"${without(/["\p{Cc}\u2028\u2029]/gu, path)}"`, write: hashLine };

const directives = new Map<string, Directive>([
  ["c", c],
  ["cpp", c],
  ["inc", c],
  ["perl", unescaped],
  ["csharp", { ...unescaped, isFileRelative: true }],
  [
    "go",
    {
      quote: (path) => without(/\p{Cc}/gu, path),
      write: (line, path) => `//line ${path}:${line}`,
      isFileRelative: true,
    },
  ],
  [
    "haskell",
    {
      quote: (path) => `"${without(/\p{Cc}/gu, path).replace(/["\\]/g, "\\$&")}"`,
      write: (line, path) => `{-# LINE ${line} ${path} #-}`,
    },
  ],
]);

export function isLineDirective(text: string): boolean {
  return /^(?:#line \d+ "|\/\/line .*:\d+$|\{-# LINE \d+ ")/.test(text);
}

/** Paths are relative to the web's folder, so they are the same wherever the web is tangled from or to. */
export function withLineDirectives({ lines, target, linked: { web }, path }: TangledFile): TangledLines {
  const directive = directives.get(target.language);
  if (!directive) return lines;
  const base = directive.isFileRelative ? dirname(join(web.tangleFolder, path)) : web.folder;
  const paths = new Map<string, string>();
  const pathOf = (file: string): string => remember(paths, file, () => directive.quote(nameIn(base, file)));

  const lexer = new Lexer(target.language);
  const result = new TangledLines();
  let copied = 0;
  // Where the compiler believes the next line is from.
  let file: string | undefined;
  let number = 0;
  lines.forEachSourceLine((index, sourceFile, sourceLine) => {
    const text = lines.texts[index] as string;
    const isMisplaced = sourceFile !== undefined && (sourceLine !== number || sourceFile !== file) && !isBlank(text);
    if (isMisplaced && !lexer.inside && hasRoomAbove(text, lines.texts[index - 1])) {
      result.copy(lines, copied, index);
      result.push(directive.write(sourceLine, pathOf(sourceFile)));
      [copied, file, number] = [index, sourceFile, sourceLine];
    }
    number++;
    lexer.skip(text);
    // A directive in a branch that the preprocessor skips has no effect.
    if (text.includes("#") && /^\s*#\s*(?:el|endif)/.test(text)) file = undefined;
  });
  result.copy(lines, copied, lines.length);
  return result;
}

function hasRoomAbove(text: string, previous: string | undefined): boolean {
  return previous === undefined ? !text.startsWith("#!") : !previous.trimEnd().endsWith("\\");
}
