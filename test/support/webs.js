// Small webs in temporary folders, and the built command to run on them.
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { runInResident } from "./resident/index.js";

export const repository = fileURLToPath(new URL("../..", import.meta.url));
export const launcher = join(repository, "bin/weave.js");

const made = [];

export function removeFolders() {
  for (const folder of made.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** A new folder holding `files`, a map from relative path to content. It goes when the test file ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "weave-test-")));
  made.push(folder);
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

export const read = (...path) => readFileSync(join(...path), "utf8");

/** The relative paths of all the files under a folder, sorted. */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/**
 * Runs the built command in `cwd`, and gives its `status`, `stdout` and `stderr`. It gets a process of its own only
 * if it needs one: for its streams, for Node's flags, or for any option of `spawnSync` but `env` and `timeout`.
 */
export function weave(cwd, words, options = {}) {
  const { env = process.env, timeout: _, ...others } = options;
  const usesStreams = ["run", "serve", "lsp"].includes(words[0]) || words.includes("-");
  const needsOwn = usesStreams || env.NODE_OPTIONS !== process.env.NODE_OPTIONS || Object.keys(others).length > 0;
  return needsOwn ? weaveInNewProcess(cwd, words, options) : runInResident(cwd, words, env);
}

/** For a test of what one process leaves to the next, or of how the command starts and ends. */
export function weaveInNewProcess(cwd, words, options = {}) {
  return spawnSync(process.execPath, [launcher, ...words], { cwd, encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}
