// The language server: its start and end, and what the editor tells it of files.
import { resolve } from "node:path";
import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { LoadOptions } from "../../load/index.ts";
import { packageVersion } from "../../package.ts";
import { ServerChoice, type ServerCommand } from "./code/servers.ts";
import { Board } from "./diagnostics.ts";
import { answerRequests, features } from "./features.ts";
import type { Host } from "./host.ts";
import { fileOf, uriOf } from "./places.ts";
import { Workspace } from "./workspace.ts";

export interface LspOptions extends LoadOptions {
  readonly server?: readonly (readonly [language: string, command: string])[];
}

/** The editor's `initializationOptions`. */
interface Settings {
  readonly servers?: Readonly<Record<string, ServerCommand>>;
  /** False leaves the servers on `PATH` alone. */
  readonly defaultServers?: boolean;
  /** Webs that would not be found, from the top of the workspace. */
  readonly webs?: readonly string[];
}

/** The process ends when the editor says so, or goes away. */
export function serveOnStandardStreams(options: LspOptions): void {
  serveEditor(createConnection(process.stdin, process.stdout), options);
}

export function serveEditor(connection: Connection, { server = [], ...reading }: LspOptions): void {
  connection.onInitialize((params) => {
    const settings: Settings = params.initializationOptions ?? {};
    const texts = new Map<string, string>();
    // An editor knows a file by the address that it gave, which may be escaped otherwise than ours.
    const uris = new Map<string, string>();
    const told = new Set<string>();
    const tell = (message: string): void => {
      if (told.has(message)) return;
      told.add(message);
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    };
    const host: Host = {
      editor: params.capabilities,
      board: new Board(
        (file) => texts.get(file),
        (file, diagnostics) => connection.sendDiagnostics({ uri: uris.get(file) ?? uriOf(file), diagnostics }),
      ),
      servers: new ServerChoice(
        [...Object.entries(settings.servers ?? {}), ...server],
        settings.defaultServers !== false,
        tell,
      ),
      loadOptions: () => ({ ...reading, unsaved: new Map(texts) }),
      tell,
    };
    const folders = foldersOf(params);
    const named = (settings.webs ?? []).map((web) => resolve(folders[0] ?? "", web));
    const workspace = new Workspace(host, texts, { folders, named });
    followFiles(connection, workspace, uris, params);
    answerRequests(connection, workspace, params.capabilities);
    connection.onShutdown(() => workspace.close());
    return {
      serverInfo: { name: "weave", version: packageVersion() },
      capabilities: {
        ...features,
        textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
      },
    };
  });
  connection.listen();
}

function foldersOf({ workspaceFolders, rootUri }: InitializeParams): string[] {
  return (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""]).flatMap((uri) => fileOf(uri) ?? []);
}

function followFiles(
  connection: Connection,
  workspace: Workspace,
  uris: Map<string, string>,
  { capabilities }: InitializeParams,
): void {
  const documents = new TextDocuments(TextDocument);
  const withFile =
    (act: (file: string, document: TextDocument) => Promise<void>) =>
    ({ document }: { document: TextDocument }): void => {
      const file = fileOf(document.uri);
      if (file === undefined) return;
      uris.set(file, document.uri);
      act(file, document).catch((thrown: Error) => connection.console.error(thrown.stack ?? thrown.message));
    };
  documents.onDidChangeContent(withFile((file, document) => workspace.noteText(file, document.getText())));
  documents.onDidSave(withFile((file) => workspace.noteDiskChanges([{ file, isNew: true }])));
  documents.onDidClose(withFile((file) => workspace.noteClosed(file)));
  documents.listen(connection);

  connection.onDidChangeWatchedFiles(async ({ changes }) => {
    const events = changes.filter(({ uri }) => !uri.includes("/.git/"));
    const files = events.map(({ uri, type }) => ({ file: fileOf(uri) ?? "", isNew: type !== FileChangeType.Changed }));
    await workspace.noteDiskChanges(files);
    for (const web of await workspace.openWebs()) web.proxy.noteDiskChanges(events);
  });
  connection.onInitialized(async () => {
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    // Without it we still hear of each save, and read the disk afresh at each edit.
    await connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
      .catch(() => {});
  });
}
