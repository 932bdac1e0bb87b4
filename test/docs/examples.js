// Follows a page of the manual: saves the files that it shows, and runs its sessions.

import { spawnSync } from "node:child_process";
import { chmodSync, mkdirSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { needs } from "../support/needs.js";
import { folderWith, launcher, read, repository } from "../support/webs.js";

const shownFile = /^<!-- file: (.+) -->\n(`{3,}).*\n([\s\S]*?)^\2$/gm;
const hiddenFile = /^<!-- file: (.+)(?<!-->)\n([\s\S]*?)^-->$/gm;
const session = /^<!-- run -->\n```console\n([\s\S]*?)^```$/gm;
const optionalPrograms = ["bash", "gcc", "go", "make", "python3"];

/** Each command after a `<!-- run -->`, with what the page says it prints and what it did print. */
export function follow(page) {
  const text = read(repository, page);
  const folder = folderWith({
    ...Object.fromEntries([...text.matchAll(shownFile)].map(([, path, , content]) => [path, content])),
    ...Object.fromEntries([...text.matchAll(hiddenFile)].map(([, path, content]) => [path, content])),
  });
  const env = { ...process.env, PATH: installIn(folder) + delimiter + process.env.PATH };
  const steps = [...text.matchAll(session)].flatMap(([, lines]) => lines.split(/^\$ /m).slice(1));
  needs(...steps.map((step) => /\S+/.exec(step)[0]).filter((program) => optionalPrograms.includes(program)));
  if (steps.some((step) => /pweave.*--allow-run/.test(step))) needs("python3");
  return steps.map((step) => {
    const [command, ...output] = step.split("\n");
    const { stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], { cwd: folder, env, encoding: "utf8" });
    return { command, promised: output.join("\n"), printed: stdout };
  });
}

/** Makes the package importable from `folder`, and gives a folder that holds the command. */
function installIn(folder) {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(repository, join(folder, "node_modules/weave-literate"));
  const bin = folderWith({ weave: `#!/bin/sh\nexec "${process.execPath}" "${launcher}" "$@"\n` });
  chmodSync(join(bin, "weave"), 0o755);
  return bin;
}
