// Runs the chunks of one document in one Python process, so that they share their variables.
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { packageFolder } from "../../package.ts";
import type { Script } from "../../tangle/calls/script.ts";
import { diagnose, labelOf } from "../failure.ts";
import { interpreterFor } from "../launch.ts";
import type { RunOptions } from "../options.ts";
import { capture, type Failure } from "../process.ts";
import { type RunResult, resultKey } from "../results.ts";
import type { Running } from "../runner.ts";
import { type Cell, cellsOf, completed } from "./cells.ts";

/** Something that a chunk made, as `driver.py` reports it. */
export type Product =
  | { readonly kind: "printed" | "text" | "markdown"; readonly text: string }
  | { readonly kind: "figure"; readonly png: string; readonly caption?: string }
  | {
      readonly kind: "table";
      readonly rows: string[][];
      readonly columnLabels?: string[];
      readonly rowLabels?: string[];
      readonly caption?: string;
    };

const driver = `${packageFolder}dist/run/driver.py`;
const env = { MPLBACKEND: "Agg", PYTHONIOENCODING: "utf-8", PYTHONUNBUFFERED: "1", PYTHONDONTWRITEBYTECODE: "1" };

/** Gives what each chunk made, as far as the first that fails. If any has changed, all are run again. */
export async function runSession(chunks: readonly Script[], running: Running): Promise<Map<Script, Product[]>> {
  const { options, results, diagnostics } = running;
  const scripts = completed(chunks);
  const file = scripts[0]?.piece.section.file ?? "";
  const cells = cellsOf(scripts, options, diagnostics);
  let chain = resultKey(file, interpreterFor("python", options), readFileSync(driver, "utf8"));
  const keys = cells.map((cell) => (chain = resultKey(chain, cell)));

  let known = keys.map((key) => results.get<Product[]>(key));
  const firstGap = known.findIndex((result) => !result || "failure" in result);
  if (firstGap >= 0 && !known[firstGap]) {
    known = await runCells(cells, dirname(file), options);
    for (const [index, key] of keys.entries()) if (known[index]) results.set(key, known[index]);
  }

  const made = new Map<Script, Product[]>();
  for (const [index, script] of scripts.entries()) {
    const result = known[index];
    if (!result || "failure" in result) {
      if (result) diagnostics.push(diagnose(script, result.failure, scripts));
      break;
    }
    made.set(script, result.value);
  }
  return made;
}

/** The driver prints each product as JSON between two marks, and an end mark after each cell. */
async function runCells(cells: readonly Cell[], cwd: string, options: RunOptions): Promise<RunResult<Product[]>[]> {
  const [mark, endMark] = [randomUUID(), randomUUID()];
  const input = JSON.stringify({ mark, endMark, cells: cells.map((cell, at) => ({ ...cell, label: labelOf(at) })) });
  const words = [...(interpreterFor("python", options) ?? []), driver];
  const { stdout, failure } = await capture({ words, cwd, env, input }, options, endMark);
  const finished = stdout.split(endMark).slice(0, -1);
  const results = finished.map((text) => resultIn(text, mark));
  if (results.length >= cells.length) return results;
  const early: Failure = { reason: "ended the Python process that the document's chunks share" };
  return [...results, { failure: failure ?? early }];
}

function resultIn(text: string, mark: string): RunResult<Product[]> {
  try {
    const value = text.split(mark).flatMap((part, index): Product[] => {
      if (index % 2 === 1) return [JSON.parse(part) as Product];
      return part === "" ? [] : [{ kind: "printed", text: part }];
    });
    return { value };
  } catch {
    return { failure: { reason: "made a table or figure while another thread or process was printing" } };
  }
}
