// Another tool's configuration: a table of TOML or YAML whose values are checked as they are asked for.

import { basename, join } from "node:path";
import type { ParseOptions, SchemaOptions } from "yaml";
import type { SourceFiles } from "../../files/source-files.ts";
import { isRecord } from "../../model/collections.ts";
import { type Diagnostic, error, type Position } from "../../model/diagnostic.ts";
import type { ProjectContext } from "../reader.ts";

/** A file of configuration, or a document that has some at its head. */
export interface ConfigFile {
  readonly file: string;
  readonly text: string;
  readonly diagnostics: Diagnostic[];
}

const isText = (value: unknown): value is string => typeof value === "string";

/** A value of the wrong type is reported, and then counts as absent. Keys may be in any letter case. */
export class ConfigTable {
  readonly #entries: readonly [string, unknown][];
  readonly #source: ConfigFile;

  constructor(value: unknown, source: ConfigFile) {
    this.#entries = isRecord(value) ? Object.entries(value) : [];
    this.#source = source;
  }

  keys(): string[] {
    return this.#entries.map(([key]) => key);
  }

  text(key: string): string | undefined {
    return this.#checked(key, "text in quotes", isText);
  }

  flag(key: string): boolean | undefined {
    return this.#checked(key, "true or false", (value) => typeof value === "boolean");
  }

  choice<Word extends string>(key: string, words: readonly Word[]): Word | undefined {
    const given = this.text(key);
    const word = words.find((each) => each === given?.toLowerCase());
    if (given !== undefined && !word) this.refuse(key, `must be one of ${words.join(", ")}`);
    return word;
  }

  texts(key: string): string[] | undefined {
    return this.#checked(key, "a list of texts", (value) => Array.isArray(value) && value.every(isText));
  }

  table(key: string): ConfigTable | undefined {
    const value = this.#checked(key, "a table", isRecord);
    return value && new ConfigTable(value, this.#source);
  }

  tables(key: string): ConfigTable[] {
    const values = this.#checked(key, "a list of tables", (value) => Array.isArray(value) && value.every(isRecord));
    return values?.map((value) => new ConfigTable(value, this.#source)) ?? [];
  }

  refuse(key: string, complaint: string): void {
    this.#source.diagnostics.push(error(`${key} ${complaint}`, this.positionOf(key)));
  }

  /** The parsers keep no positions, so this is the first line that opens with the key, or else that has it. */
  positionOf(key: string): Position {
    const lines = this.#source.text.toLowerCase().split("\n");
    const word = key.toLowerCase();
    const opening = lines.findIndex((line) => line.split(/[=:]/, 1)[0]?.trim() === word);
    const at = opening < 0 ? lines.findIndex((line) => line.includes(word) && !/^\s*#/.test(line)) : opening;
    return { file: this.#source.file, line: at < 0 ? undefined : at + 1 };
  }

  #checked<Value>(key: string, kind: string, isRight: (value: unknown) => value is Value): Value | undefined {
    const [, value] =
      this.#entries.find(([name]) => name === key) ?? this.#entries.find(([name]) => name.toLowerCase() === key) ?? [];
    if (isRight(value)) return value;
    if (value !== undefined && value !== null) this.refuse(key, `must be ${kind}`);
    return undefined;
  }
}

/** The file of this name in a folder, in any letter case. */
export function fileIn(folder: string, name: string, files: SourceFiles): string | undefined {
  const entry = files.namesakes(folder, name).find((each) => !each.isDirectory());
  return entry && join(folder, entry.name);
}

/** An empty table when the file cannot be read or parsed, which is reported. */
export async function readToml(file: string, context: ProjectContext): Promise<ConfigTable> {
  const { diagnostics } = context;
  const source = { file, text: context.files.readSettings(file, diagnostics) ?? "", diagnostics };
  return new ConfigTable(await parseToml(source), source);
}

/** Nothing when it cannot be parsed, which is reported. */
export async function parseToml({ file, text, diagnostics }: ConfigFile): Promise<unknown> {
  const { parse, TomlError } = await import("smol-toml");
  try {
    return parse(text);
  } catch (fault) {
    const place = fault instanceof TomlError ? { line: fault.line, column: fault.column } : {};
    const reason = (fault as Error).message.split("\n")[0]?.replace("Invalid TOML document: ", "");
    diagnostics.push(error(`${basename(file)} is not valid TOML: ${reason}`, { file, ...place }));
    return undefined;
  }
}

/** Nothing when it cannot be parsed, which is reported. Unknown tags are passed over. */
export async function parseYaml(
  { file, text, diagnostics }: ConfigFile,
  options?: ParseOptions & SchemaOptions,
): Promise<unknown> {
  const { parse, YAMLError } = await import("./yaml.ts");
  try {
    return parse(text, { logLevel: "error", ...options });
  } catch (fault) {
    const line = fault instanceof YAMLError ? fault.linePos?.[0].line : undefined;
    const reason = (fault as Error).message.split(/ at line |\n/)[0];
    diagnostics.push(error(`this is not valid YAML: ${reason}`, { file, line }));
    return undefined;
  }
}
