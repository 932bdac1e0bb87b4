// Deliveries made from plain maps of files.
import { join } from "node:path";
import { deliver } from "../../src/output/index.ts";
import { filesIn, read } from "../support/webs.js";

export const manifest = ".weave-manifest.json";

/** The code of the web in `root`, bound for `root/out`. */
export function delivery(root, files, more = {}) {
  const outputs = Object.entries(files).map(([path, content]) => {
    return { path, content, executable: typeof content === "string" && content.startsWith("#!") };
  });
  return { folder: join(root, "out"), kind: "code", owner: root, files: outputs, ...more };
}

export function write(root, files, { force, sources = [], ...more } = {}) {
  return deliver([delivery(root, files, more)], { force, sources: new Set(sources) });
}

/** All that a folder holds, apart from its manifest. */
export function contentsOf(...path) {
  const names = filesIn(join(...path)).filter((name) => name !== manifest);
  return Object.fromEntries(names.map((name) => [name, read(...path, name)]));
}

export const messagesOf = ({ diagnostics }) => diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
