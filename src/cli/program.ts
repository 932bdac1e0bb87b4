// The list of commands.
import { addAdopt } from "./commands/adopt.ts";
import { addBuild } from "./commands/build.ts";
import { addCheck } from "./commands/check.ts";
import { addExport } from "./commands/export.ts";
import { addInit } from "./commands/init.ts";
import { addInspect } from "./commands/inspect.ts";
import { addLsp } from "./commands/lsp.ts";
import { addPublish } from "./commands/publish.ts";
import { addRun } from "./commands/run.ts";
import { addServe } from "./commands/serve.ts";
import { addStitch } from "./commands/stitch.ts";
import { addTangle } from "./commands/tangle.ts";
import { addWhere } from "./commands/where.ts";
import { runCommands } from "./run-commands.ts";

export { tuneEngine } from "./engine.ts";

const commands = [
  addBuild,
  addTangle,
  addStitch,
  addServe,
  addCheck,
  addInspect,
  addWhere,
  addLsp,
  addInit,
  addAdopt,
  addPublish,
  addRun,
  addExport,
];

export function runProgram(words: readonly string[]): Promise<void> {
  return runCommands(commands, words);
}
