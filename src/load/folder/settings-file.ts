// Parses the settings that other site generators keep. A fault in them spoils no code, so it is only a warning.
import { asWarning, type Diagnostic } from "../../model/diagnostic.ts";
import { parseToml, parseYaml } from "../../notations/config/table.ts";
import type { LoadContext } from "../context.ts";

export type SettingsContext = Pick<LoadContext, "files" | "diagnostics" | "notes">;

export async function parseSettings(
  file: string,
  text: string,
  format: "toml" | "yaml",
  diagnostics: Diagnostic[],
): Promise<unknown> {
  const source = { file, text, diagnostics: [] as Diagnostic[] };
  // Python's and Ruby's parsers let a key be given twice.
  const data = await (format === "toml" ? parseToml(source) : parseYaml(source, { uniqueKeys: false, merge: true }));
  for (const fault of source.diagnostics) diagnostics.push(asWarning(fault));
  return data;
}

/** JSON is read as the YAML that it is. */
export async function readSettings(file: string, { files, diagnostics }: SettingsContext): Promise<unknown> {
  const faults: Diagnostic[] = [];
  const text = files.readSettings(file, faults);
  for (const fault of faults) diagnostics.push(asWarning(fault));
  return text && parseSettings(file, text, /\.toml$/i.test(file) ? "toml" : "yaml", diagnostics);
}
