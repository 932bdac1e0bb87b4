// `weave export`: a web as one document, on standard output.
import { type Command, Option } from "commander";
import type { ExportOptions } from "../../commands/export/index.ts";
import { webArgument, withReadingOptions } from "../options.ts";
import { printable, report } from "../report.ts";
import { withRunOptions } from "../run-options.ts";

export function addExport(program: Command): void {
  const format = new Option("--format <format>", "what to write").choices(["markdown", "latex", "text"]);
  const command = program
    .command("export")
    .description("print the web as one document")
    .argument(...webArgument)
    .addOption(format.default("markdown"))
    .option("--figures <dir>", "save the figures that chunks draw here")
    .option("--no-cache", "run everything afresh");
  withRunOptions(withReadingOptions(command)).action(printDocument);
}

async function printDocument(web: string, options: ExportOptions): Promise<void> {
  const { exportDocument } = await import("../../commands/export/index.ts");
  const { document, diagnostics } = await exportDocument(web, options);
  report(diagnostics);
  if (document !== undefined) process.stdout.write(process.stdout.isTTY ? printable(document) : document);
}
