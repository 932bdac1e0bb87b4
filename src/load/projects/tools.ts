// The tools that have configuration files, and how to find and open those.
import { dirname } from "node:path";
import type { SourceFiles } from "../../files/source-files.ts";
import { fileIn } from "./config.ts";
import type { Context, Tool } from "./tool.ts";

export interface Configuration {
  readonly notation: string;
  readonly file: string;
}

interface Configurable {
  readonly notation: string;
  configIn(folder: string, files: SourceFiles): string | undefined;
  open(folder: string, config: string | undefined, context: Context): Promise<Tool>;
}

const configurable: readonly Configurable[] = [
  {
    notation: "entangled",
    configIn: (folder, files) => fileIn(folder, "entangled.toml", files) ?? pyprojectIn(folder, files),
    open: async (...given) => (await import("./entangled.ts")).openEntangled(...given),
  },
  {
    notation: "yarner",
    configIn: (folder, files) => fileIn(folder, "Yarner.toml", files),
    open: async (...given) => (await import("./yarner.ts")).openYarner(...given),
  },
];

export function configurationsIn(folder: string, files: SourceFiles): Configuration[] {
  return configurable.flatMap(({ notation, configIn }) => {
    const file = configIn(folder, files);
    return file ? { notation, file } : [];
  });
}

/** Nothing for a notation that has no configuration. Without a file, the tool has its usual settings, in `folder`. */
export function openTool(
  { notation, file }: Pick<Configuration, "notation"> & Partial<Configuration>,
  folder: string,
  context: Context,
): Promise<Tool> | undefined {
  return configurable.find((each) => each.notation === notation)?.open(file ? dirname(file) : folder, file, context);
}

/** Any other pyproject.toml is no source of the web, and may well be one of its targets. */
function pyprojectIn(folder: string, files: SourceFiles): string | undefined {
  const file = fileIn(folder, "pyproject.toml", files);
  const text = file && files.unrecorded().readSettings(file, []);
  return text && /^[ \t[]*tool\.entangled\b/im.test(text) ? file : undefined;
}
