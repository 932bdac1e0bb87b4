// One language's own server, as a process that we are the client of.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { basename } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import {
  type CancellationToken,
  type ClientCapabilities,
  type ConfigurationParams,
  createMessageConnection,
  type InitializeResult,
  type MessageConnection,
  type PublishDiagnosticsParams,
  type ServerCapabilities,
} from "vscode-languageserver/node";
import { uriOf } from "../places.ts";

export interface ServerEvents {
  onDiagnostics(found: PublishDiagnosticsParams): void;
  /** The server wants its diagnostics pulled again. */
  onRefresh(): void;
  onCrash(reason: string): void;
}

const patienceMs = 1_000;

/** TypeScript would otherwise download types for the packages that JavaScript imports. */
const settings: Readonly<Record<string, unknown>> = {
  "js/ts": { tsserver: { automaticTypeAcquisition: { enabled: false } } },
  typescript: { disableAutomaticTypeAcquisition: true },
};

export class LanguageServer {
  /** Gives nothing if it failed to start. */
  readonly started: Promise<ServerCapabilities | undefined>;
  capabilities?: ServerCapabilities;
  /** How many of its answers are awaited. */
  pending = 0;
  #isRunning = true;
  readonly #process: ChildProcessWithoutNullStreams;
  readonly #connection: MessageConnection;
  readonly #ended: Promise<void>;

  constructor(
    [program = "", ...words]: readonly string[],
    folder: string,
    editor: ClientCapabilities,
    events: ServerEvents,
  ) {
    // Windows starts a batch file, which is what npm installs, only through its shell.
    this.#process = /\.cmd$/i.test(program)
      ? spawn([program, ...words].map((word) => `"${word}"`).join(" "), { cwd: folder, shell: true })
      : spawn(program, words, { cwd: folder });
    const { stdin, stdout, stderr } = this.#process;
    let lastWords = "";
    stderr.setEncoding("utf8").on("data", (text: string) => {
      lastWords = (lastWords + text).slice(-300);
    });
    const connection = createMessageConnection(stdout, stdin);
    this.#connection = connection;
    const fail = (reason: string): void => {
      const wasRunning = this.#isRunning;
      this.#isRunning = false;
      this.capabilities = undefined;
      connection.dispose();
      this.#process.kill();
      if (wasRunning) events.onCrash(`${basename(program)} ${reason}`);
    };
    this.#ended = new Promise<string>((resolve) => {
      this.#process.on("error", ({ message }) => resolve(`could not be started (${message})`));
      this.#process.on("exit", (status, signal) => {
        resolve(
          `has ended (${[signal ?? `status ${status}`, lastWords.trim().split("\n").at(-1)].filter(Boolean).join(": ")})`,
        );
      });
    }).then(fail);

    connection.onNotification("textDocument/publishDiagnostics", events.onDiagnostics);
    connection.onRequest((method, params) => {
      if (method === "workspace/diagnostic/refresh") events.onRefresh();
      if (method === "workspace/applyEdit") return { applied: false };
      if (method !== "workspace/configuration") return null;
      return (params as ConfigurationParams).items.map(({ section = "" }) => settings[section] ?? null);
    });
    connection.listen();
    this.started = this.#initialize(folder, editor).catch(async (thrown: Error) => {
      // If it is ending, its own last words say more.
      await Promise.race([this.#ended, pause(patienceMs, undefined, { ref: false })]);
      fail(`would not start (${thrown.message})`);
      return undefined;
    });
  }

  /** Gives nothing once the server has ended. */
  async request<Result>(method: string, params: object, token?: CancellationToken): Promise<Result | null> {
    this.pending++;
    try {
      return await this.#connection.sendRequest<Result>(method, params, ...(token ? [token] : []));
    } catch (thrown) {
      if (this.#isRunning) throw thrown;
      return null;
    } finally {
      this.pending--;
    }
  }

  notify(method: string, params: object): void {
    // Its end is reported once, when the process exits.
    if (this.capabilities) this.#connection.sendNotification(method, params).catch(() => {});
  }

  async stop(): Promise<void> {
    if (!this.#isRunning) return;
    this.#isRunning = false;
    const politely = async (): Promise<void> => {
      await this.#connection.sendRequest("shutdown");
      await this.#connection.sendNotification("exit");
      this.#process.stdin.end();
      await this.#ended;
    };
    if (this.capabilities)
      await Promise.race([politely().catch(() => {}), pause(patienceMs, undefined, { ref: false })]);
    this.#process.kill("SIGKILL");
  }

  async #initialize(folder: string, editor: ClientCapabilities): Promise<ServerCapabilities> {
    const uri = uriOf(folder);
    const { capabilities } = await this.#connection.sendRequest<InitializeResult>("initialize", {
      processId: process.pid,
      clientInfo: { name: "weave" },
      rootUri: uri,
      workspaceFolders: [{ uri, name: basename(folder) }],
      capabilities: capabilitiesFor(editor),
    });
    await this.#connection.sendNotification("initialized", {});
    this.capabilities = capabilities;
    return capabilities;
  }
}

/** What the editor can show, as far as we can map it. */
function capabilitiesFor({ textDocument = {} }: ClientCapabilities): ClientCapabilities {
  const { hover, signatureHelp, completion } = textDocument;
  return {
    general: { positionEncodings: ["utf-16"] },
    workspace: { configuration: true, diagnostics: { refreshSupport: true } },
    textDocument: {
      hover: { contentFormat: hover?.contentFormat },
      signatureHelp: { signatureInformation: signatureHelp?.signatureInformation },
      completion: {
        completionItem: completion?.completionItem,
        completionItemKind: completion?.completionItemKind,
        contextSupport: true,
      },
      definition: {},
      typeDefinition: {},
      references: {},
      rename: { prepareSupport: true },
      publishDiagnostics: { versionSupport: true, relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
      diagnostic: { relatedInformation: true, tagSupport: { valueSet: [1, 2] } },
    },
  };
}
