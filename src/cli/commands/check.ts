// `weave check`: every diagnostic of a build, with nothing written.
import type { Command } from "commander";
import type { LoadOptions } from "../../load/index.ts";
import { hasErrors, isError } from "../../model/diagnostic.ts";
import { webArgument, withReadingOptions } from "../options.ts";
import { counted, report, reportAsJson } from "../report.ts";
import { withRunOptions } from "../run-options.ts";

interface CheckFlags extends LoadOptions {
  readonly json?: boolean;
  readonly strict?: boolean;
  readonly tangle: boolean;
}

export function addCheck(program: Command): void {
  const command = program
    .command("check")
    .description("report every error and warning, and write nothing")
    .argument(...webArgument)
    .option("--json", "print the diagnostics as JSON")
    .option("--strict", "treat warnings as errors")
    .option("--no-tangle", "leave out what only tangling would find");
  withRunOptions(withReadingOptions(command)).action(check);
}

async function check(web: string, flags: CheckFlags): Promise<void> {
  const { compile } = await import("../../build.ts");
  const { review } = await import("../../commands/review.ts");
  const { site, files, ...compiled } = await compile(web, { ...flags, site: "regardless" });
  await site?.all();
  const diagnostics = review([...compiled.diagnostics, ...(site?.diagnostics ?? [])], files, flags.strict);
  if (flags.json) return reportAsJson({ ok: !hasErrors(diagnostics) }, diagnostics);
  report(diagnostics);
  const errors = diagnostics.filter(isError).length;
  console.log(`${counted(errors, "error")}, ${counted(diagnostics.length - errors, "warning")}`);
}
