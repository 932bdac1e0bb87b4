// `weave adopt`: a web for code that exists already.
import type { Command } from "commander";
import type { Adopted } from "../../commands/adopt/index.ts";
import { addTo } from "../../model/collections.ts";
import { counted, printLines, report, shownPath } from "../report.ts";

const mostNames = 8;

export function addAdopt(program: Command): void {
  program
    .command("adopt")
    .description("write a web for an existing codebase, and change none of its files")
    .argument("[dir]", "the top of the codebase", ".")
    .option("--dry-run", "write nothing, and list the files that would be adopted")
    .action(adoptFolder);
}

async function adoptFolder(folder: string, { dryRun }: { readonly dryRun?: boolean }): Promise<void> {
  const { adopt } = await import("../../commands/adopt/index.ts");
  const { diagnostics, contentsFile, adopted, skipped } = await adopt(folder, { dryRun });
  const lines = skippedLines(skipped, dryRun ? Infinity : mostNames);
  if (contentsFile && adopted.length === 0) lines.push("There are no new files to adopt.");
  else if (dryRun) for (const { name, section } of adopted) lines.push(`Would adopt ${name} as ${section}`);
  else if (contentsFile) {
    lines.push(`Adopted ${counted(adopted.length, "file")}, listed in ${shownPath(contentsFile)}`);
    lines.push("Add prose to the sections. weave serve --stitch shows the site, and keeps code and web in step.");
  }
  printLines(lines);
  report(diagnostics);
}

function skippedLines(skipped: Adopted["skipped"], most: number): string[] {
  const byReason = new Map<string, string[]>();
  for (const { name, reason } of skipped) addTo(byReason, reason, name);
  return Array.from(byReason, ([reason, names]) => {
    const more = names.length > most ? `, and ${names.length - most} more` : "";
    return `Skipped ${reason}: ${names.slice(0, most).join(", ")}${more}`;
  });
}
