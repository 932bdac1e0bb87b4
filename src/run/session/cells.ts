// Says what the Python driver is to do for each chunk. A cell holds all that its result depends on, and nothing else.
import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { attempt } from "../../model/attempt.ts";
import { type Diagnostic, warning } from "../../model/diagnostic.ts";
import { joinLines } from "../../model/text.ts";
import type { Script } from "../../tangle/calls/script.ts";
import type { RunOptions } from "../options.ts";

export interface Cell {
  readonly code: string;
  readonly processor: string;
  readonly options: Readonly<Record<string, string>>;
  readonly plugin?: { readonly file: string; readonly source: string };
}

/** The built-in processors, with the options that they read. The rest, such as captions, only shape the page. */
const builtIn = new Map([
  ["default", ["term", "fig", "dpi", "f_size"]],
  ["table", ["column_labels", "row_labels"]],
  ["mplfig", ["dpi", "f_size"]],
]);

/** Moves the code of each incomplete chunk into the next. */
export function completed(scripts: readonly Script[]): Script[] {
  let held: Script["lines"] = [];
  return scripts.map((script, index) => {
    const lines = [...held, ...script.lines];
    const waits = script.piece.chunk.run?.options.complete === "false" && index < scripts.length - 1;
    held = waits ? lines : [];
    return { ...script, lines: waits ? [] : lines };
  });
}

export function cellsOf(scripts: readonly Script[], { plugins }: RunOptions, diagnostics: Diagnostic[]): Cell[] {
  return scripts.map(({ lines, piece: { chunk, section } }) => {
    const { session: _, p: asked = "default", ...options } = chunk.run?.options ?? {};
    const code = joinLines(lines);
    const folders = [
      plugins && resolve(plugins),
      join(dirname(section.file), "pweave_plugins"),
      join(homedir(), ".pweave_plugins"),
    ];
    const plugin = builtIn.has(asked) ? undefined : findPlugin(asked, folders);
    if (plugin) return { code, processor: asked, options, plugin };
    if (!builtIn.has(asked)) {
      const hint = `put ${asked}.py in the folder pweave_plugins, beside the document`;
      diagnostics.push(warning(`unknown processor "${asked}": the default one is used`, chunk.position, hint));
    }
    const processor = builtIn.has(asked) ? asked : "default";
    const read = Object.entries(options).filter(([name]) => builtIn.get(processor)?.includes(name));
    return { code, processor, options: Object.fromEntries(read) };
  });
}

function findPlugin(name: string, folders: readonly (string | undefined)[]): Cell["plugin"] {
  for (const folder of /^[\w-]+$/.test(name) ? folders : []) {
    if (!folder) continue;
    const file = join(folder, `${name}.py`);
    const source = attempt(() => readFileSync(file, "utf8"));
    if (source !== undefined) return { file, source };
  }
  return undefined;
}
