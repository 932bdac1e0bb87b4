// Tangles a small web, edits the result and stitches it, all in this process.
import { statSync } from "node:fs";
import { join, relative } from "node:path";
import { stitch } from "../../src/commands/stitch/index.ts";
import { compileCode, writeCode } from "../../src/commands/tangle/index.ts";
import { filesIn, folderWith, read, writeFiles } from "../support/webs.js";

export const lines = (...all) => `${all.join("\n")}\n`;

/** One chunk of Inweb's Markdown. */
export const chunk = (header, ...code) => lines(header, "", "```", ...code, "```", "");

export async function tangleIn(folder, entry, options = {}) {
  const path = join(folder, entry);
  const compiled = await compileCode(path, options);
  const { diagnostics } = await writeCode(path, options, compiled);
  const errors = [...compiled.diagnostics, ...diagnostics].filter(({ severity }) => severity === "error");
  if (errors.length > 0) throw new Error(errors.map(({ message }) => message).join("\n"));
  return compiled.code.flatMap(({ folder: out, files }) => files.map(({ path }) => relative(folder, join(out, path))));
}

/** Every file with its content and the time of its last change. */
export const snapshot = (folder) =>
  filesIn(folder).map((name) => [name, read(folder, name), statSync(join(folder, name)).mtimeMs]);

/** The first of `files` is the web's entry, and `target` is its first tangled file. */
export async function project(files, options = {}) {
  const folder = folderWith(files);
  const [entry] = Object.keys(files);
  const [target] = await tangleIn(folder, entry, options);
  const change = (name, from, to) => {
    const before = read(folder, name);
    const after = typeof from === "function" ? from(before) : before.replace(from, () => to);
    if (after === before && typeof from !== "function") throw new Error(`${name} has no ${from}:\n${before}`);
    writeFiles(folder, { [name]: after });
    return after;
  };
  return {
    folder,
    entry,
    target,
    change,
    source: () => read(folder, entry),
    code: () => read(folder, target),
    edit: (from, to) => change(target, from, to),
    stitch: (more) => stitchIn(folder, entry, more),
  };
}

/** Each report is `file:line: severity: message (hint)`, with paths from the folder. */
export async function stitchIn(folder, entry, options = {}) {
  const result = await stitch(join(folder, entry), options);
  const reports = result.diagnostics.map(({ position, severity, message, hint = "" }) => {
    const place = `${relative(folder, position.file)}:${position.line ?? ""}`;
    return `${place}: ${severity}: ${message} (${hint})`.replaceAll(`${relative(".", folder)}/`, "");
  });
  return { ...result, reports, isRefused: result.diagnostics.some(({ severity }) => severity === "error") };
}
