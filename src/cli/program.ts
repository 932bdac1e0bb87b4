// The list of commands, and how the process ends.
import { Command, CommanderError } from "commander";
import { packageVersion } from "../package.ts";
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
import { exitStatus, report } from "./report.ts";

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

export async function runProgram(words: readonly string[]): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", onStreamError);
  const program = new Command("weave")
    .description("Weave literate programs into a cross-linked site, and tangle their code.")
    .version(packageVersion())
    .showHelpAfterError("(add --help to see the options)")
    .exitOverride();
  for (const add of commands) add(program);
  try {
    await program.parseAsync(words, { from: "user" });
  } catch (thrown) {
    if (thrown instanceof CommanderError) process.exitCode = thrown.exitCode === 0 ? 0 : exitStatus.usage;
    else if (thrown instanceof Error && "syscall" in thrown) report([{ severity: "error", message: thrown.message }]);
    else throw thrown;
  }
}

/** A reader that has seen enough, as `head` has, is no reason to stop writing files. */
function onStreamError(failure: NodeJS.ErrnoException): void {
  if (failure.code === "EPIPE") return;
  if (process.exitCode !== exitStatus.errors) console.error(`error: cannot print the result: ${failure.message}`);
  process.exitCode = exitStatus.errors;
}
