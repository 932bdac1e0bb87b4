// What a web's metadata says about tangling.
import { dirname, isAbsolute, join } from "node:path";
import { error } from "../../model/diagnostic.ts";
import { switchIn, switchKeys } from "../../model/switches.ts";
import { unquoted } from "../../notations/inweb/chunk-header.ts";
import type { LoadContext } from "../context.ts";
import type { Metadata } from "./metadata.ts";

/** Checks the settings in the metadata of `file`, and gives the folder that its web is tangled to. */
export function readTangleSettings(metadata: Metadata, file: string, { files, diagnostics }: LoadContext): string {
  const refuse = (key: string, fault: string, hint: string): void => {
    const lines = files.texts.get(file)?.split("\n") ?? [];
    const line = lines.findIndex((text) => text.trim().toLowerCase().startsWith(key)) + 1 || undefined;
    diagnostics.push(error(`"${metadata.get(key)}" ${fault}`, { file, line }, hint));
  };
  for (const key of switchKeys) {
    if (metadata.has(key) && switchIn(metadata, key) === undefined)
      refuse(key, `is no setting for ${key}`, "write yes or no");
  }

  const usual = join(dirname(file), "Tangled");
  const written = unquoted(metadata.get("tangle to") ?? "").replaceAll("\\", "/");
  if (written === "") return usual;
  const folder = join(dirname(file), written, ".");
  if (!isAbsolute(written) && !/^(?:~|[a-z]:)/i.test(written) && files.reaches(folder))
    return folder.replace(/(?<=.)[/\\]$/, "");
  refuse(
    "tangle to",
    "is outside the web's folder and its repository",
    "give a path from this file's folder, or use --tangle-out",
  );
  return usual;
}
