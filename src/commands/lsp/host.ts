// What each open web needs of the server round it.
import type { ClientCapabilities } from "vscode-languageserver";
import type { LoadOptions } from "../../load/index.ts";
import type { ServerChoice } from "./code/servers.ts";
import type { Board } from "./diagnostics.ts";

export interface Host {
  readonly board: Board;
  readonly servers: ServerChoice;
  readonly editor: ClientCapabilities;
  /** With the editor's texts as they are now. */
  loadOptions(): LoadOptions;
  /** Shows a message, once however often it is given. */
  tell(message: string): void;
}
