// `weave init`: a starter web, a Pages workflow, or both.
import { resolve } from "node:path";
import type { Command } from "commander";
import type { Initialised } from "../../commands/init/index.ts";
import { exitStatus, printable, printLines, report, shownPath } from "../report.ts";

interface InitFlags {
  readonly language: string;
  readonly notation?: string;
  readonly githubPages?: boolean;
}

export function addInit(program: Command): void {
  program
    .command("init")
    .description("write a small working web")
    .argument("[dir]", "where to put it", ".")
    .option("--language <name>", "javascript, typescript, python, c, rust or go", "javascript")
    .option("--notation <name>", "markdowncode (the default), inwebclassic, noweb, axiom, entangled, yarner or markion")
    .option("--github-pages", "add a workflow that publishes the site, also to an existing web")
    .action(initWeb);
}

async function initWeb(folder: string, flags: InitFlags, command: Command): Promise<void> {
  const { init, programs, spellings } = await import("../../commands/init/index.ts");
  const { languageId } = await import("../../languages/index.ts");
  const choose = <Choice>(choices: ReadonlyMap<string, Choice>, name: string): Choice => {
    const message = `error: there is no starter in "${printable(name)}". Choose from ${[...choices.keys()].join(", ")}.`;
    return choices.get(name) ?? command.error(message, { exitCode: exitStatus.usage });
  };
  const notation = flags.notation?.toLowerCase();
  const program = choose(programs, languageId(flags.language));
  const spelling = choose(spellings, notation ?? "markdowncode");
  const result = await init(folder, { program, spelling, notation, githubPages: flags.githubPages });
  report(result.diagnostics);
  if (result.diagnostics.length === 0) printLines(summaryOf(result, folder, program.run));
}

function summaryOf({ written, kept, isNewWeb, stillNeeded }: Initialised, folder: string, run: string): string[] {
  const steps = [
    ...(shownPath(resolve(folder)) === "." ? [] : [`cd ${shellWord(folder)}`]),
    "weave serve --open    # shows the site, and tangles, each time you save a file in Sections",
    run,
  ];
  return [
    ...written.map((path) => `Wrote ${shownPath(path)}`),
    ...kept.map((path) => `Kept ${shownPath(path)}, which was there already`),
    ...(isNewWeb ? ["", "Next:", ...steps.map((step) => `  ${step}`)] : []),
    ...(stillNeeded.length > 0 ? ["", "Still needed:", ...stillNeeded.map((step) => `  - ${step}`)] : []),
  ];
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
