// Rewrites the places in a compiler's message or a stack trace.
import { basename } from "node:path";
import { fileURLToPath } from "node:url";
import { nearestSource } from "../../tangle/mapping.ts";
import { isFile, type Tracer } from "./index.ts";

const colour = "(?:\\x1b\\[[\\d;]{0,12}m){0,2}";

/** What follows a path: `:12:5` for most tools, `(12,5)` for tsc, `", line 12` for Python, ` line 12` for Perl and bash. */
const placeEnding = new RegExp(
  `(?<=[^\\s:"(])(?<lead>${colour}:${colour}|\\((?=\\d+,\\d+\\))|", line |:? line )(?<line>\\d+)` +
    `(?:(?<comma>${colour}[:,]${colour})(?<column>\\d+))?`,
  "g",
);

/** What may come directly before a path. The last is the end of a colour code. */
const boundary = /^|(?<=[\s"'`([=]|\[[\d;]{0,12}[mK])(?=\S)/g;

const longestPath = 400;

/** Leaves alone every place that is not in a tangled file. `show` gives the form in which to print a path. */
export async function rewritePlaces(message: string, tracer: Tracer, show: (path: string) => string): Promise<string> {
  let result = "";
  let done = 0;
  for (const { index, 0: ending, groups = {} } of message.matchAll(placeEnding)) {
    const written = pathAtEnd(message.slice(Math.max(done, index - longestPath), index));
    const traced = written === undefined ? undefined : await tracer.trace(pathOf(written));
    const line = traced?.lines[Number(groups.line) - 1];
    const source = line && (groups.column ? nearestSource(line, Number(groups.column) - 1) : line.origin);
    if (written === undefined || !source) continue;
    const column = "column" in source ? `${groups.comma}${source.column + 1}` : "";
    result += message.slice(done, index - written.length);
    result += `${show(source.file)}${groups.lead}${source.line}${column}`;
    done = index + ending.length;
  }
  return result + message.slice(done);
}

/** A path may hold spaces, so it is the longest ending that names a file, or else the last word. */
function pathAtEnd(text: string): string | undefined {
  const endings = Array.from(text.matchAll(boundary), ({ index }) => text.slice(index));
  const last = endings.at(-1) ?? "";
  const looksLikeFile = /\.[a-z]\w*$/i.test(basename(last)) && !/^(?!file:)\w{2,}:/.test(last);
  return endings.find((ending) => isFile(pathOf(ending))) ?? (looksLikeFile ? last : undefined);
}

function pathOf(written: string): string {
  try {
    return written.startsWith("file://") ? fileURLToPath(written) : written;
  } catch {
    return written;
  }
}
