// Runs the command that the words name, and settles how the process ends.
import { Command, CommanderError } from "commander";
import { packageVersion } from "../package.ts";
import { exitStatus, report } from "./report.ts";

type AddCommand = (program: Command) => void;

export async function runCommands(commands: readonly AddCommand[], words: readonly string[]): Promise<void> {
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
