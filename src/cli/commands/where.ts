// `weave where`: from a line of tangled code back to the web.
import { once } from "node:events";
import { type Command, InvalidArgumentError } from "commander";
import type { TraceOptions, Tracer } from "../../commands/where/index.ts";
import type { LinkedWeb } from "../../link/linked.ts";
import { warning } from "../../model/diagnostic.ts";
import type { Origin } from "../../tangle/lines.ts";
import { withReadingOptions } from "../options.ts";
import { counted, printLines, report, shownPath } from "../report.ts";
import { withRunOptions } from "../run-options.ts";

interface Query {
  readonly file: string;
  readonly line: number;
}

const newline = 10;

export function addWhere(program: Command): void {
  const command = program
    .command("where")
    .description("find the place in the web that a tangled line came from")
    .argument("<file:line>", "a line of a tangled file, or - to rewrite the places in standard input", parseQuery)
    .option("--web <web>", "the web that it was tangled from (default: found from the file)");
  withRunOptions(withReadingOptions(command)).action(where);
}

function parseQuery(value: string): Query | "-" {
  if (value === "-") return value;
  const [, file, line] = /^(.+?):([1-9]\d*)(?::\d+)?:?$/.exec(value) ?? [];
  if (file) return { file, line: Number(line) };
  throw new InvalidArgumentError("Give a file and a line, such as Tangled/main.c:12, or - for standard input.");
}

async function where(query: Query | "-", options: TraceOptions): Promise<void> {
  const { Tracer } = await import("../../commands/where/index.ts");
  const tracer = new Tracer(options);
  if (query !== "-") return answer(query, tracer, options.web !== undefined);
  await filter(tracer);
  if (options.web !== undefined) report([...tracer.faults.values()].flat());
}

async function answer({ file, line }: Query, tracer: Tracer, isWebNamed: boolean): Promise<void> {
  const fail = (message: string, hint?: string): void => report([{ severity: "error", message, hint }]);
  const traced = await tracer.trace(file);
  if (!traced) {
    const { SourceFiles } = await import("../../files/source-files.ts");
    if (!SourceFiles.isFile(file) && !isWebNamed)
      return fail(`there is no file ${file}`, "if it is a target, name its web with --web");
    report([...tracer.faults.values()].flat());
    return fail(`cannot find the web that ${file} was tangled from`, "name it with --web");
  }
  if (line > traced.lines.length) return fail(`${file} has only ${counted(traced.lines.length, "line")}`);
  const found = traced.lines[line - 1];
  const origin = found ? found.origin : traced.edits?.get(line - 1);
  if (!origin)
    return fail(
      `line ${line} of ${file} ${found ? "was added by the tangler" : "is not in the web"}`,
      "try a line near it",
    );
  if (!found) report([warning(`line ${line} of ${file} is not in the web, so this is the nearest place`)]);
  printLines(describe(origin, traced.linked));
}

function describe({ file, line, place, expansion }: Origin, linked: LinkedWeb): string[] {
  const heading = place.paragraph.heading ? `: ${place.paragraph.heading}` : "";
  const lines = [`${shownPath(file)}:${line}`, `§${linked.numberOf(place)} of ${place.section.title}${heading}`];
  for (let level = expansion; level; level = level.within) {
    const { chunk } = level.piece;
    const name = linked.definitionOf.get(chunk)?.name;
    const at = `${shownPath(chunk.position.file)}:${chunk.position.line}`;
    lines.push(`  in ${name === undefined ? "a nameless chunk" : `"${name}"`} (${at})`);
  }
  return lines;
}

/** Passes each line on as soon as it is whole. One that names no tangled file keeps its very bytes. */
async function filter(tracer: Tracer): Promise<void> {
  const { Rewriter } = await import("../../commands/where/rewriter.ts");
  const rewriter = new Rewriter(tracer, shownPath);
  const pass = async (bytes: Buffer): Promise<void> => {
    const text = bytes.toString();
    const rewritten = await rewriter.rewrite(text);
    if (!process.stdout.write(rewritten === text ? bytes : rewritten)) await drained();
  };
  // The stream goes on calling itself writable after its pipe has closed.
  let isReaderGone = false;
  process.stdout.once("error", () => {
    isReaderGone = true;
  });
  let unfinished: Buffer[] = [];
  for await (const block of process.stdin as AsyncIterable<Buffer>) {
    let from = 0;
    for (let end = block.indexOf(newline); end >= 0; end = block.indexOf(newline, from)) {
      if (isReaderGone) return;
      await pass(Buffer.concat([...unfinished, block.subarray(from, end + 1)]));
      unfinished = [];
      from = end + 1;
    }
    unfinished.push(block.subarray(from));
  }
  await pass(Buffer.concat(unfinished));
  // A heading on the very last line is still being held.
  await pass(Buffer.alloc(0));
}

/** A closed pipe ends the wait too. The program as a whole decides whether such a failure is worth a word. */
function drained(): Promise<unknown> {
  return once(process.stdout, "drain").catch(() => undefined);
}
