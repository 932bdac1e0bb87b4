// `weave tangle`: the code alone.
import { type Command, Option } from "commander";
import type { CodeOptions } from "../../commands/tangle/index.ts";
import type { TangledFile } from "../../tangle/tangled.ts";
import { webArgument, wholeNumber, withOriginOptions, withReadingOptions } from "../options.ts";
import { counted, printable, printLines, report, shownPath } from "../report.ts";
import { withRunOptions } from "../run-options.ts";

interface Flags extends CodeOptions {
  readonly out?: string;
  readonly stdout?: boolean;
  readonly root?: string;
  readonly check?: boolean;
}

const widestTab = 64;

export function addTangle(program: Command): void {
  const aboutFiles = ["check", "sourceMaps", "out"];
  const command = program
    .command("tangle")
    .description("write the code, without the site")
    .argument(...webArgument)
    .option("--out <dir>", "where the code goes (default: Tangled, in the web's folder)")
    .addOption(new Option("--stdout", "print the code instead of writing it").conflicts(aboutFiles))
    .addOption(new Option("--root <name>", "print this chunk or target").conflicts(aboutFiles))
    .option("--until <section>", "give the program as it stands at the end of SECTION, or of SECTION:PARAGRAPH")
    .addOption(
      new Option("--steps", "write a numbered folder for each step, into --out").conflicts(["root", "splitHeader"]),
    )
    .option("--check", "write nothing, and fail if the files on disk are stale")
    .option("--force", "overwrite files that were edited by hand")
    .option("--expand-tabs <n>", "turn tabs into spaces, with a stop every n columns", wholeNumber(1, widestTab))
    .option("--split-header", "write each C or C++ target as include/NAME.h and src/NAME.cpp");
  withRunOptions(withReadingOptions(withOriginOptions(command))).action(tangle);
}

async function tangle(web: string, flags: Flags, command: Command): Promise<void> {
  if (flags.steps && flags.out === undefined && !flags.stdout)
    command.error("error: --steps needs --out DIR, a folder for the steps");
  const { cacheFor } = await import("../../commands/deliver.ts");
  const options = { ...flags, tangleOut: flags.out, store: flags.allowRun ? cacheFor(web) : undefined };
  if (flags.root === undefined) return tangleTargets(web, options);
  const { tangleRoot } = await import("../../commands/tangle/print-chunk.ts");
  const { files, diagnostics } = await tangleRoot(web, flags.root, options);
  report(diagnostics);
  await print(files);
}

async function tangleTargets(web: string, options: Flags): Promise<void> {
  const { isHeldBack } = await import("../../build.ts");
  const { checkCode, compileCode, writeCode } = await import("../../commands/tangle/index.ts");
  const compiled = await compileCode(web, options);
  for (const note of compiled.notes) console.error(printable(note));
  report(compiled.diagnostics);
  if (!compiled.project || isHeldBack(compiled.diagnostics)) return;
  if (compiled.code.every(({ files, partial }) => files.length === 0 && !partial)) {
    console.error("This web has no targets. To print one of its chunks, use --root NAME.");
  }
  if (options.stdout) return print(compiled.tangled);
  if (options.check) return report(await checkCode(compiled, options));

  const { diagnostics, written } = await writeCode(web, options, compiled);
  report(diagnostics);
  if (!written) return;
  const lines = [
    ...written.written.map((path) => `Tangled ${shownPath(path)}`),
    ...written.removed.map((path) => `Removed ${shownPath(path)}`),
  ];
  const [first, second] = written.unchanged;
  if (first) lines.push(`Up to date: ${second ? counted(written.unchanged.length, "file") : shownPath(first)}`);
  printLines(lines);
}

/** Several files are told apart as `head` does it. */
async function print(files: readonly TangledFile[]): Promise<void> {
  const { textOf } = await import("../../tangle/index.ts");
  const texts = files.map((file) => (files.length > 1 ? `==> ${printable(file.path)} <==\n` : "") + textOf(file));
  process.stdout.write(texts.join("\n"));
}
