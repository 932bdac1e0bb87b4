// Which program serves each language. Only the command line and the editor can name one: nothing here reads a web.
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { SourceFiles } from "../../../files/source-files.ts";
import { languageId } from "../../../languages/index.ts";
import { remember } from "../../../model/collections.ts";

/** A program and its arguments, or a line that holds them. Empty for no server. */
export type ServerCommand = string | readonly string[];

const forJavaScript = ["tsgo --lsp --stdio", "tsc --lsp --stdio"];
/** It must see headers that are not on the disk, and write neither an index nor anything else. */
const forC = ["clangd --use-dirty-headers --background-index=false --pch-storage=memory"];

/** The first that is on `PATH` is taken. None of them builds or runs the code that it is given. */
const usual: Readonly<Record<string, readonly string[]>> = {
  typescript: forJavaScript,
  javascript: forJavaScript,
  python: ["pyright-langserver --stdio", "basedpyright-langserver --stdio"],
  c: forC,
  cpp: forC,
};

/** Languages that the protocol names otherwise, with the language whose server they share. */
const dialects: Readonly<Record<string, { readonly protocolId: string; readonly of?: string }>> = {
  tsx: { protocolId: "typescriptreact", of: "typescript" },
  jsx: { protocolId: "javascriptreact", of: "javascript" },
  sh: { protocolId: "shellscript", of: "bash" },
  bash: { protocolId: "shellscript", of: "sh" },
  inc: { protocolId: "c" },
};

export const protocolIdOf = (language: string): string => dialects[language]?.protocolId ?? language;

export class ServerChoice {
  readonly #named: ReadonlyMap<string, ServerCommand>;
  readonly #usesDefaults: boolean;
  readonly #tell: (message: string) => void;
  readonly #found = new Map<string, readonly string[]>();

  /** Of two commands for one language, the later counts. */
  constructor(
    named: readonly (readonly [string, ServerCommand])[],
    usesDefaults: boolean,
    tell: (message: string) => void,
  ) {
    this.#named = new Map(named.map(([language, command]) => [languageId(language), command]));
    this.#usesDefaults = usesDefaults;
    this.#tell = tell;
  }

  /** The program's absolute path and its arguments. Empty if the language has no server. */
  commandFor(language: string): readonly string[] {
    return remember(this.#found, language, () => {
      const family = dialects[language]?.of ?? language;
      const named = this.#named.get(language) ?? this.#named.get(family);
      const defaults = this.#usesDefaults && Object.hasOwn(usual, family) ? (usual[family] ?? []) : [];
      const candidates = (named === undefined ? defaults : [named]).map(wordsOf).filter((words) => words.length > 0);
      for (const [name = "", ...rest] of candidates) {
        const program = findProgram(name);
        if (program) return [program, ...rest];
      }
      const names = candidates.map(([name]) => name).join(" or ");
      if (names)
        this.#tell(
          `weave cannot find ${names}, so ${family} code gets no help. Install it, or name a server with --server ${family}=COMMAND.`,
        );
      return [];
    });
  }
}

/** Quotation marks keep a word whole. No shell is involved. */
function wordsOf(command: ServerCommand): readonly string[] {
  if (typeof command !== "string") return command;
  const words = command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  return words.map((word) => word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"));
}

/** A relative folder on `PATH` is passed over, since a web could put a program there. */
function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(isAbsolute);
  const paths = /[/\\]/.test(name) ? [resolve(name)] : folders.map((folder) => join(folder, name));
  const endings = process.platform === "win32" ? [".exe", ".cmd", ""] : [""];
  return paths.flatMap((path) => endings.map((ending) => path + ending)).find(SourceFiles.isFile);
}
