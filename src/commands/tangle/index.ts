// Tangling alone: compiles a web's targets, and writes them or compares them with the files on disk.
import { type Compiled, type CompileOptions, compile, isHeldBack } from "../../build.ts";
import type { Diagnostic } from "../../model/diagnostic.ts";
import type { Written } from "../../output/index.ts";
import { deliverBuild, withinReach } from "../deliver.ts";
import { review } from "../review.ts";
import { earlierPrograms, type StepOptions } from "./steps.ts";

export interface CodeOptions extends Omit<CompileOptions, "site" | "tangle">, StepOptions {
  readonly force?: boolean;
}

export interface CodeOutcome {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when errors kept everything from being written. */
  readonly written?: Written;
}

/** Its diagnostics have been through `review`, and are ready to print. */
export async function compileCode(path: string, options: CodeOptions): Promise<Compiled> {
  const choosePrograms: CompileOptions["choosePrograms"] = (programs, faults) =>
    earlierPrograms(programs, options, faults);
  const compiled = await compile(path, { ...options, choosePrograms, site: false, tangle: true, codeOnly: true });
  return { ...compiled, diagnostics: review(compiled.diagnostics, compiled.files) };
}

export async function writeCode(path: string, options: CodeOptions, compiled: Compiled): Promise<CodeOutcome> {
  const make = async (web: string, settings: CodeOptions) => (await compileCode(web, settings)).code;
  const written = await deliverBuild(compiled.code, compiled.files, { path, options, make });
  const { diagnostics } = written;
  return isHeldBack(diagnostics) ? { diagnostics } : { diagnostics, written };
}

/** An error for each file that tangling would change. */
export async function checkCode({ code, files }: Compiled, options: CodeOptions): Promise<Diagnostic[]> {
  const { findStale } = await import("../../output/index.ts");
  const { allowed, refusals } = withinReach(code, files, options);
  return review([...refusals, ...(await findStale(allowed, { sources: new Set(files.texts.keys()) }))], files);
}
