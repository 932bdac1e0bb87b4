// `weave run`: one chunk, target or single-file web.
import { type Command, Option } from "commander";
import type { CommandOptions } from "../../commands/run.ts";
import { withReadingOptions } from "../options.ts";
import { printable, printDiagnostics } from "../report.ts";
import { withRunSettings } from "../run-options.ts";

export function addRun(program: Command): void {
  const command = program
    .command("run")
    .description("run a chunk, a target or a single-file web")
    .usage("[options] [name] [-- args...]")
    .argument("[name]", "what to run (default: list the commands and targets)")
    .argument("[args...]", "arguments for it")
    .option("--web <web>", "the web that it is in (default: .)")
    .addOption(new Option("--allow-run", "what this command implies").hideHelp());
  withRunSettings(withReadingOptions(command)).action(run);
}

async function run(name: string | undefined, args: readonly string[], options: CommandOptions): Promise<void> {
  const { runNamed } = await import("../../commands/run.ts");
  const print = (text: string): void => void process.stdout.write(process.stdout.isTTY ? printable(text) : text);
  process.exitCode = await runNamed(name, args, options, { print, report: printDiagnostics });
}
