// The options of every command that could run code.
import type { Command } from "commander";

/** Adds flags whose values are the fields of `RunOptions`. */
export function withRunOptions(command: Command): Command {
  return command.option("--allow-run", "run the chunks that ask to be run");
}
