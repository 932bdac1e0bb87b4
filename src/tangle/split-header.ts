// Splits a C or C++ target into `include/NAME.h` and `src/NAME.cpp`.
import { posix } from "node:path";
import { isCLike } from "../languages/index.ts";
import { Lexer, masked } from "../languages/lexer.ts";
import { TangledLines } from "./lines.ts";
import type { TangledFile } from "./tangled.ts";

interface Halves {
  readonly header?: TangledLines;
  readonly implementation: TangledLines;
}

/** Any other file, and one that is a header already, comes back as it is. */
export function splitHeader(file: TangledFile): TangledFile[] {
  const { name, ext } = posix.parse(file.path);
  if (!isCLike(file.target.language) || /^\.h/i.test(ext)) return [file];
  const { header, implementation } = byMarkers(file.lines) ?? byGuard(file, name);
  const source = { ...file, path: `src/${name}.cpp`, lines: implementation };
  return header ? [{ ...file, path: `include/${name}.h`, lines: header }, source] : [source];
}

/** Each marker sends what follows it to its own file. What comes before any goes with the header, if there is one. */
function byMarkers(lines: TangledLines): Halves | undefined {
  const markers = lines.texts.map((text) => /^\s*\/\/!\s*CW_\w+_(H|CPP)\s*$/.exec(text)?.[1]);
  if (!markers.some(Boolean)) return undefined;
  const header = new TangledLines();
  const implementation = new TangledLines();
  let half = markers.includes("H") ? header : implementation;
  for (const [index, marker] of markers.entries()) {
    if (marker) half = marker === "H" ? header : implementation;
    half.copy(lines, index, index + 1);
  }
  return { header, implementation };
}

/** The header runs from the top to the `#endif` of `#ifndef NAME_INCLUDED`. */
function byGuard({ lines, target }: TangledFile, name: string): Halves {
  const guard = `${name.toUpperCase().replace(/\W/g, "_")}_INCLUDED`;
  const lexer = new Lexer(target.language);
  let depth = 0;
  for (const [index, text] of lines.texts.entries()) {
    const [, word, symbol] = /^\s*#\s*(if|ifdef|ifndef|endif)\b\s*(\w*)/.exec(masked(text, lexer.read(text))) ?? [];
    if (!word || (depth === 0 && !(word === "ifndef" && symbol === guard))) continue;
    depth += word === "endif" ? -1 : 1;
    if (depth === 0) return { header: lines.slice(0, index + 1), implementation: lines.slice(index + 1) };
  }
  return depth > 0 ? { header: lines, implementation: new TangledLines() } : { implementation: lines };
}
