// `weave inspect`: the sections, chunks and targets of a web.
import type { Command } from "commander";
import type { WebOutline } from "../../commands/inspect.ts";
import type { LoadOptions } from "../../load/index.ts";
import { webArgument, withReadingOptions } from "../options.ts";
import { counted, printable, report, reportAsJson } from "../report.ts";

export function addInspect(program: Command): void {
  const command = program
    .command("inspect")
    .description("list the sections, chunks and targets")
    .argument(...webArgument)
    .option("--json", "print them as JSON");
  withReadingOptions(command).action(inspect);
}

async function inspect(web: string, flags: LoadOptions & { readonly json?: boolean }): Promise<void> {
  const [{ open }, { review }, { webOutlineOf }] = await Promise.all([
    import("../../build.ts"),
    import("../../commands/review.ts"),
    import("../../commands/inspect.ts"),
  ]);
  const opened = await open(web, flags);
  const webs = opened.webs.map(webOutlineOf);
  const diagnostics = review(opened.diagnostics, opened.files);
  if (flags.json) return reportAsJson({ webs }, diagnostics);
  const blocks = [...opened.notes, ...webs.map(described)];
  if (blocks.length > 0) console.log(printable(blocks.join("\n\n")));
  report(diagnostics);
}

function described({ title, commentary, modules, sections, chunks, targets }: WebOutline): string {
  const notations = new Set(sections.map(({ notation }) => notation));
  return [
    `${title}: ${counted(sections.length, "section")}, ${counted(chunks.length, "named chunk")}, ${counted(targets.length, "target")}`,
    `Notation: ${[...notations].join(", ")}`,
    `Commentary: ${commentary} markup`,
    ...(modules.length > 0 ? [`Imports: ${modules.join(", ")}`] : []),
    ...table(
      "Sections",
      sections.map((section) => [section.page, section.title, counted(section.paragraphs.length, "paragraph")]),
    ),
    ...table(
      "Chunks",
      chunks.map(({ name, definedIn: [first], usedIn }) => [
        name,
        `${first?.file}:${first?.line} §${first?.paragraph}`,
        `used in ${counted(usedIn.length, "paragraph")}`,
      ]),
    ),
    ...table(
      "Targets",
      targets.map(({ path, language }) => [path, language]),
    ),
  ].join("\n");
}

const widestColumn = 60;

function table(title: string, rows: readonly (readonly string[])[]): string[] {
  if (!rows[0]) return [];
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column]?.length ?? 0), 0));
  const padded = (cell: string, column: number): string => cell.padEnd(Math.min(widths[column] ?? 0, widestColumn));
  return ["", title, ...rows.map((row) => `  ${row.map(padded).join("  ").trimEnd()}`)];
}
