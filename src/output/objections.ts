// The errors for files that may not be overwritten, and for files that are out of date.
import { relative } from "node:path";
import { textIfAny } from "../files/disk.ts";
import { type Diagnostic, error } from "../model/diagnostic.ts";
import { differenceOf } from "./difference.ts";
import type { FolderPlan, Write } from "./plan.ts";

/** A folder full of another tool's output should not scroll the advice off the screen. */
const mostDifferences = 5;
const mostNames = 20;
const mostPlaces = 5;

export async function refusals(doubtful: readonly Write[]): Promise<Diagnostic[]> {
  const diagnostics = await Promise.all(doubtful.slice(0, mostDifferences).map(refusal));
  const rest = doubtful.slice(mostDifferences);
  if (rest.length === 0) return diagnostics;
  const names = rest.slice(0, mostNames).map(({ name }) => name);
  const areEdits = rest.every((write) => isCode(write) && write.doubt === "edited");
  const hint = `${areEdits ? "Run weave stitch" : "Choose another output folder"}, or add --force to overwrite them all.`;
  const list = `${names.join(", ")}${rest.length > mostNames ? ", …" : ""}`;
  const summary = error(`${rest.length} more would be overwritten: ${list}`, undefined, hint);
  return [...diagnostics, { ...summary, isConfined: rest.every(isCode) }];
}

const isCode = ({ delivery }: Write): boolean => delivery.kind === "code";

async function refusal(write: Write): Promise<Diagnostic> {
  const isConfined = isCode(write);
  if (write.doubt === "source") return { ...sourceInTheWay(write), isConfined };
  const remedy = isConfined ? "Run weave stitch to carry the edit into the web" : "Make the change in the web";
  const [message, advice] =
    write.doubt === "edited"
      ? ["has been edited since weave wrote it", `${remedy}, or add --force to discard it.`]
      : ["differs, and weave has no record of writing it", "Move it away, or add --force to overwrite it."];
  const hint = [advice, ...(await placesInWeb(write)), differenceOf(write, isConfined ? 40 : 8)].join("\n");
  return { ...error(`this file ${message}, so it is not overwritten`, { file: write.shown }, hint), isConfined };
}

function sourceInTheWay({ shown }: Write): Diagnostic {
  const hint = "Choose another output folder, or another name for the output.";
  return error("this source of the web would be overwritten", { file: shown }, hint);
}

async function placesInWeb({ delivery, file, path }: Write): Promise<string[]> {
  const places = (await delivery.placesOfEdits?.(file, textIfAny(path))) ?? [];
  const shown = [...new Set(places.map((place) => `${relative(".", place.file)}:${place.line}`))];
  const more = shown.length > mostPlaces ? ", …" : "";
  return shown.length > 0
    ? [`In the web, what differs belongs at ${shown.slice(0, mostPlaces).join(", ")}${more}`]
    : [];
}

export function staleFiles({ writes, removals }: FolderPlan): Diagnostic[] {
  return [
    ...writes.map((write) => {
      if (write.doubt === "source") return sourceInTheWay(write);
      const state = write.replaces.length > 0 ? "out of date" : "missing";
      return error(`this file is ${state}`, { file: write.shown }, differenceOf(write, 200));
    }),
    ...removals.map(({ shown }) => error("this file is no longer produced", { file: shown }, "Tangling removes it.")),
  ];
}
