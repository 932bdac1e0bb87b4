// `weave lsp`: the language server.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { LspOptions } from "../../commands/lsp/index.ts";
import { withReadingOptions } from "../options.ts";

type Servers = NonNullable<LspOptions["server"]>;

export function addLsp(program: Command): void {
  const command = program
    .command("lsp")
    .description("serve an editor, on standard input and output")
    .option("--server <language=command>", "start this server for a language's code (repeatable)", namedServer)
    // Many editors add these of their own accord.
    .addOption(new Option("--stdio").hideHelp())
    .addOption(new Option("--clientProcessId <id>").hideHelp());
  withReadingOptions(command).action(async (options: LspOptions) => {
    (await import("../../commands/lsp/index.ts")).serveOnStandardStreams(options);
  });
}

function namedServer(value: string, earlier: Servers = []): Servers {
  const [, language, command] = /^([^=\s]+)=(.*)$/s.exec(value) ?? [];
  if (language && command !== undefined) return [...earlier, [language, command]];
  throw new InvalidArgumentError('Give a language and a command, such as "python=pyright-langserver --stdio".');
}
