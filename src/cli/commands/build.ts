// `weave build`: the site and the tangled code.
import { join } from "node:path";
import type { Command } from "commander";
import type { BuildOutcome, BuildSettings } from "../../commands/build/index.ts";
import { isError } from "../../model/diagnostic.ts";
import { siteUrl, webArgument, withOriginOptions, withReadingOptions } from "../options.ts";
import { startProgress } from "../progress.ts";
import { counted, printable, printLines, report, shownPath } from "../report.ts";
import { withRunOptions } from "../run-options.ts";

const mostTargetsListed = 12;

export function addBuild(program: Command): void {
  const command = program
    .command("build")
    .description("weave the site and tangle the code")
    .argument(...webArgument)
    .option("--out <dir>", "where the site goes (default: Woven, in the web's folder)")
    .option("--tangle-out <dir>", "where the code goes (default: Tangled, in the web's folder)")
    .option("--no-tangle", "write only the site")
    .option("--no-cache", "render and run everything afresh")
    .option("--base-url <url>", "the address that the site will have", siteUrl)
    .option("--theme <dir>", "templates and assets to use over the default theme's")
    .option("--strict", "treat warnings as errors")
    .option("--force", "overwrite files that were edited by hand");
  withRunOptions(withReadingOptions(withOriginOptions(command))).action(build);
}

async function build(web: string, options: BuildSettings): Promise<void> {
  const { buildAndWrite } = await import("../../commands/build/index.ts");
  const progress = startProgress(process.stderr);
  const outcome = await buildAndWrite(web, { ...options, onProgress: progress.update });
  progress.clear();
  for (const note of outcome.notes) console.log(printable(note));
  report(outcome.diagnostics);
  if (outcome.pages) printLines(summaryOf(outcome));
  else console.error(`The build failed with ${counted(outcome.diagnostics.filter(isError).length, "error")}.`);
}

function summaryOf({ pages, code, written }: BuildOutcome): string[] {
  const delivered = new Set([written?.written ?? [], written?.unchanged ?? []].flat());
  const lines = code.flatMap(({ folder, files }) => {
    const paths = files.map(({ path }) => join(folder, path)).filter((path) => delivered.has(path));
    return paths.length > mostTargetsListed
      ? [`Tangled ${counted(paths.length, "file")} into ${shownPath(folder)}`]
      : paths.map((path) => `Tangled ${shownPath(path)}`);
  });
  if (written?.removed.length)
    lines.push(`Removed ${counted(written.removed.length, "file")} that the web no longer makes`);
  if (!pages) return lines;
  const count = pages.files.filter(({ path, isRedirect }) => path.endsWith(".html") && !isRedirect).length;
  return [...lines, `Wove ${counted(count, "page")}. Open ${shownPath(join(pages.folder, "index.html"))}`];
}
