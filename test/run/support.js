// Webs whose chunks run, and ways to see what they did.

import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../../src/build.ts";
import { textOf } from "../../src/tangle/index.ts";
import { findProgram } from "../support/programs.js";
import { folderWith, read, weave } from "../support/webs.js";

/** One that has matplotlib, if any does. */
export const systemPython = findProgram("matplotlib") ?? findProgram("python3");

export const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;

/** A chunk of our own Markdown notation. */
export const chunk = (header, code, language = "sh") =>
  `{{${header.replace(/( \(.*\))?$/, "}}$1")} =\n\n${fence(language, code)}`;

export const page = (...chunks) => `# Demo\n\nSome prose.\n\n${chunks.join("")}`;

/** A chunk of Pweave. */
export const cell = (options, code) => `<<${options}>>=\n${code}\n@\n\n`;

/** A folder of files, and the command to run in it, with a cache of its own. */
export function project(files, environment = {}) {
  const folder = folderWith(files);
  const env = { ...process.env, XDG_CACHE_HOME: folderWith(), ...environment };
  return {
    folder,
    env,
    weave: (...words) => weave(folder, words, { env, timeout: 50_000 }),
    has: (path) => existsSync(join(folder, path)),
    read: (path) => read(folder, path),
  };
}

/** Compiles in memory. The entry is the first of the files. */
export async function ran(files, options = {}) {
  const folder = folderWith(files);
  const settings = { site: true, tangle: true, allowRun: true, interpreter: new Map([["python", [systemPython]]]) };
  const { results, tangled, diagnostics } = await compile(join(folder, Object.keys(files)[0]), {
    ...settings,
    ...options,
  });
  return {
    folder,
    outputs: [...results.outputs.values()].flat(),
    targets: Object.fromEntries(tangled.map((file) => [file.path, textOf(file)])),
    tangled,
    diagnostics,
    said: diagnostics.map(({ severity, position, message }) => `${position?.line}: ${severity}: ${message}`),
  };
}

/** A folder to be the whole of PATH, so that no real program of a stand-in's name can be reached. */
export function pathWith(standIns, real = ["sh", "cat", "rm"]) {
  const folder = folderWith(standIns);
  for (const name of Object.keys(standIns)) chmodSync(join(folder, name), 0o755);
  for (const name of real) {
    symlinkSync(execFileSync("sh", ["-c", 'command -v "$0"', name], { encoding: "utf8" }).trim(), join(folder, name));
  }
  return folder;
}

/** A process that has ended but has not been waited for counts as gone. */
export function isAlive(pid) {
  try {
    return !/^\d+ \(.*\) Z/.test(read(`/proc/${Number(pid)}/stat`));
  } catch {
    return false;
  }
}
