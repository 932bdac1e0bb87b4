// The errors for files that may not be overwritten, and for files that are out of date.
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { differenceOf } from "./difference.ts";
import type { FolderPlan, Write } from "./plan.ts";

/** A folder full of another tool's output should not scroll the advice off the screen. */
const mostDifferences = 5;
const mostNames = 20;

export function refusals(doubtful: readonly Write[]): Diagnostic[] {
  const diagnostics = doubtful.slice(0, mostDifferences).map(refusal);
  const rest = doubtful.slice(mostDifferences);
  if (rest.length === 0) return diagnostics;
  const names = rest.slice(0, mostNames).map(({ name }) => name);
  const hint = "Choose another output folder, or add --force to overwrite them all.";
  const list = `${names.join(", ")}${rest.length > mostNames ? ", …" : ""}`;
  return [...diagnostics, error(`${rest.length} more would be overwritten: ${list}`, undefined, hint)];
}

function refusal(write: Write): Diagnostic {
  const [message, advice] =
    write.doubt === "edited"
      ? ["has been edited since weave wrote it", "Make the change in the web, or add --force to discard it."]
      : [
          "differs, and weave has no record of writing it",
          `Move it away, or add --force to overwrite it.${write.kind === "code" ? " With --no-tangle, only the site is built." : ""}`,
        ];
  const hint = `${advice}\n${differenceOf(write, write.kind === "code" ? 40 : 8)}`;
  return error(`this file ${message}, so it is not overwritten`, { file: write.shown }, hint);
}

export function staleFiles({ writes, removals }: FolderPlan): Diagnostic[] {
  return [
    ...writes.map((write) => {
      const state = write.replaces.length > 0 ? "out of date" : "missing";
      return error(`this file is ${state}`, { file: write.shown }, differenceOf(write, 200));
    }),
    ...removals.map(({ shown }) => error("this file is no longer produced", { file: shown }, "Tangling removes it.")),
  ];
}
