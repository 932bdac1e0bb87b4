// Rewrites the places in a compiler's message or a stack trace.

import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { SourceFiles } from "../../files/source-files.ts";
import { attempt } from "../../model/attempt.ts";
import { nearestSource, type SourcePoint } from "../../tangle/mapping.ts";
import type { Traced, Tracer } from "./index.ts";

export const colour = "(?:\\x1b\\[[\\d;]{0,12}m){0,2}";

/**
 * The ways of writing a place after a path. `L` is a line and `C` a column; `l` and `c` are those of a range's end,
 * which is in braces. The longer of two forms that start alike comes first.
 */
const forms = [
  ":\\(L,C\\){-\\(l,c\\)}", // GHC
  "\\(L,C{,l,c}\\)", // MSVC and MSBuild
  "\\(L,C{-c}?\\)", // tsc too
  "\\(L{-l}?\\)(?= ?:)",
  ":L:C{-l:c}",
  ":L:C{:l:c}(?=:)", // mypy
  `${colour}:${colour}L${colour}[:,]${colour}C{-c}?`, // Most tools
  ":L\\.C{-l\\.c}", // GNU
  ":L\\.C{-c}",
  `${colour}:${colour}L{-l}?`,
  '(?:", line |:? line )L', // Python, Perl and bash
];

const placeEnding = new RegExp(`(?<=[^\\s:"(])(?:${forms.map(sourceOf).join("|")})`, "dg");

/** Groups are named with the number of their form, since no name may come twice. */
function sourceOf(form: string, number: number): string {
  return form
    .replace(/\{([^\d}][^}]*)\}/, `(?<end${number}>$1)`)
    .replace(/(?<![a-z])[LClc](?![a-z])/g, (letter) => `(?<${letter}${number}>\\d+)`);
}

/** What may come directly before a path. The last is the end of a colour code. */
const boundary = /^|(?<=[\s"'`([=>]|\[[\d;]{0,12}[mK])(?=\S)/g;

const longestPath = 400;

/** Leaves alone every place that is not in a tangled file. `show` gives the form in which to print a path. */
export async function rewritePlaces(message: string, tracer: Tracer, show: (path: string) => string): Promise<string> {
  let result = "";
  let done = 0;
  for (const found of message.matchAll(placeEnding)) {
    const { index, 0: ending } = found;
    const written = pathAtEnd(message.slice(Math.max(done, index - longestPath), index));
    const traced = written === undefined ? undefined : await tracer.trace(pathInMessage(written));
    const place = traced && rewritten(found, traced);
    if (written === undefined || !place) continue;
    result += message.slice(done, index - written.length) + show(place.file) + place.ending;
    done = index + ending.length;
  }
  return result + message.slice(done);
}

/** Both numbers are counted from 1. */
export function sourcePointAt({ lines }: Traced, line: number, column = 1): SourcePoint | undefined {
  const tangled = lines[line - 1];
  const source = tangled && nearestSource(tangled, column - 1);
  return source && { ...source, column: source.column + 1 };
}

/** A range that ends in another file, or that the web has the other way round, is cut down to its start. */
function rewritten(found: RegExpExecArray, traced: Traced): { file: string; ending: string } | undefined {
  const groups = Object.entries(found.indices?.groups ?? {}).filter(([, span]) => span);
  const spans = new Map(groups.map(([name, span]) => [name.replace(/\d+/, ""), span]));
  const [L = 0, C, l, c] = ["L", "C", "l", "c"].map((name) => {
    const span = spans.get(name);
    return span && Number(found.input.slice(...span));
  });
  const start = C === undefined ? traced.lines[L - 1]?.origin : sourcePointAt(traced, L, C);
  if (!start) return undefined;
  const column = "column" in start ? start.column : 0;
  const end = sourcePointAt(traced, l ?? L, c);
  const isOnward = end?.line === start.line ? end.column >= column : l !== undefined && (end?.line ?? 0) > start.line;
  const ofEnd = end?.file === start.file && isOnward ? { l: end.line, c: end.column } : { end: "" };
  const values = new Map(Object.entries({ L: start.line, C: column, ...ofEnd }));

  let [ending, done] = ["", found.index];
  for (const [name, [from, to]] of spans) {
    if (!values.has(name)) continue;
    ending += found.input.slice(done, from) + values.get(name);
    done = to;
  }
  return { file: start.file, ending: ending + found.input.slice(done, found.index + found[0].length) };
}

/** A path may hold spaces, so it is the longest ending that names a file, or else the last word. */
function pathAtEnd(text: string): string | undefined {
  const endings = Array.from(text.matchAll(boundary), ({ index }) => text.slice(index));
  const last = endings.at(-1) ?? "";
  const looksLikeFile = /\.[a-z]\w*$/i.test(basename(last)) && !/^(?!file:)\w{2,}:/.test(last);
  return endings.find((ending) => SourceFiles.isFile(pathInMessage(ending))) ?? (looksLikeFile ? last : undefined);
}

/** A message may come from Windows. */
export function pathInMessage(written: string): string {
  if (written.startsWith("file://")) return attempt(() => fileURLToPath(written)) ?? written;
  return SourceFiles.isFile(written) ? written : written.replaceAll("\\", "/");
}
