// `weave stitch`: from the code back to the web.
import type { Command } from "commander";
import type { Stitched, StitchOptions } from "../../commands/stitch/index.ts";
import { hasErrors } from "../../model/diagnostic.ts";
import { webArgument, withReadingOptions } from "../options.ts";
import { printable, printLines, report, shownPath } from "../report.ts";

export function addStitch(program: Command): void {
  const command = program
    .command("stitch")
    .description("carry edits in tangled files back into the web")
    .argument(...webArgument)
    .option("--dry-run", "write nothing, and print the changes as a diff")
    .option("--tangle-out <dir>", "where the code is (default: where the web is tangled to)")
    .option("--force", "take edited files as they stand, over any change to that code in the web");
  withReadingOptions(command).action(stitchWeb);
}

async function stitchWeb(web: string, options: StitchOptions): Promise<void> {
  const { stitch } = await import("../../commands/stitch/index.ts");
  const { diagnostics, sources, tangled } = await stitch(web, options);
  report(diagnostics);
  if (sources.length + tangled.length === 0) {
    console.error(hasErrors(diagnostics) ? "Nothing was written." : "There are no edits to stitch.");
  } else if (options.dryRun) process.stdout.write(await diffOf(sources));
  else {
    const lines = [
      ...sources.map(({ path }) => `Stitched ${shownPath(path)}`),
      ...tangled.map((path) => `Tangled ${shownPath(path)}`),
    ];
    printLines(lines);
  }
}

async function diffOf(sources: Stitched["sources"]): Promise<string> {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = await import("diff");
  const patches = sources.map(({ path, before, after }) => {
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
    return createTwoFilesPatch(shownPath(path), shownPath(path), before, after, undefined, undefined, options);
  });
  return printable(patches.join(""));
}
