// How the extension starts weave, and what it lets the server do.
import { homedir } from "node:os";

export interface Settings {
  readonly command: readonly string[];
  readonly servers: Readonly<Record<string, string>>;
  readonly webs: readonly string[];
}

export interface Launch {
  readonly command: string;
  readonly args: string[];
  readonly options: { readonly cwd: string; readonly shell: boolean };
}

/** It never starts in the workspace, where Windows would look for the program first. */
export function launchOf({ command }: Settings, ...words: string[]): Launch {
  // On Windows npm installs a batch file, which only the shell can start.
  const shell = process.platform === "win32" && !/\.exe$/i.test(command[0] ?? "");
  const [program = "", ...args] = [...command, ...words].map((word) =>
    shell && /[^\w.-]/.test(word) ? `"${word}"` : word,
  );
  return { command: program, args, options: { cwd: homedir(), shell } };
}

/** A language's server obeys the project's own configuration, so none starts until the workspace is trusted. */
export function initializationOptionsOf({ servers, webs }: Settings, isTrusted: boolean): object {
  return isTrusted ? { servers, webs } : { defaultServers: false };
}
