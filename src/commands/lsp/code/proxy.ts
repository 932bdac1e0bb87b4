// Gives a web's targets, tangled in memory, to their languages' servers, and finds where to ask about a place in it.
import { setTimeout as pause } from "node:timers/promises";
import type { CancellationToken, FileEvent, Position, ServerCapabilities } from "vscode-languageserver";
import { memoize, remember } from "../../../model/collections.ts";
import type { Side } from "../../../tangle/mapping.ts";
import type { Host } from "../host.ts";
import { outdated } from "../refusal.ts";
import type { Cursor, Snapshot } from "../snapshot.ts";
import { allTargets, tangleAnyway } from "../tangling.ts";
import { CodeDocument } from "./document.ts";
import type { LanguageServer } from "./server.ts";
import { Session } from "./session.ts";

/** One place in the tangled code, and the server to ask about it. */
export interface Seat {
  readonly server: LanguageServer;
  readonly capabilities: ServerCapabilities;
  readonly document: CodeDocument;
  readonly position: Position;
  /** All of the web's, as they were when this was found. */
  readonly documents: readonly CodeDocument[];
}

/** A request waits no longer than this for a server that is starting. */
const longestStartMs = 20_000;

export class CodeProxy {
  readonly #web: string;
  readonly #host: Host;
  readonly #isCurrent: (snapshot: Snapshot) => boolean;
  /** By command. One that has crashed stays, so that it is not started again. */
  readonly #sessions = new Map<string, Session>();
  #followed?: Snapshot;

  constructor(web: string, host: Host, isCurrent: (snapshot: Snapshot) => boolean) {
    this.#web = web;
    this.#host = host;
    this.#isCurrent = isCurrent;
  }

  /** The targets whose languages have servers. */
  readonly documentsOf = memoize(async (snapshot: Snapshot): Promise<readonly CodeDocument[]> => {
    const { linked } = snapshot;
    const isServed = ({ language }: { language: string }): boolean =>
      this.#host.servers.commandFor(language).length > 0;
    const files = await tangleAnyway(linked, allTargets(linked).filter(isServed));
    return files.map((file) => new CodeDocument(snapshot, file));
  });

  /** Brings every server up to this state of the web, unless there is already a later one. */
  async follow(snapshot: Snapshot): Promise<void> {
    const documents = await this.documentsOf(snapshot);
    if (!this.#isCurrent(snapshot) || this.#followed === snapshot) return;
    this.#followed = snapshot;
    const sessions = documents.map((document) => this.#sessionFor(document));
    for (const session of this.#sessions.values())
      session.update(documents.filter((_, at) => sessions[at] === session));
  }

  /** One for each copy of the code at the cursor. None in commentary, or in code that no target has. */
  async seatsAt({ snapshot, file, position }: Cursor, side?: Side): Promise<Seat[]> {
    const documents = await this.documentsOf(snapshot);
    const found = documents.flatMap((document) =>
      document.positionsOf(file, position, side).map((at) => ({ document, position: at, documents })),
    );
    if (found.length === 0) return [];
    if (!this.#isCurrent(snapshot)) throw outdated();
    for (const { document } of found) {
      const { server } = this.#sessionFor(document);
      if (!server.capabilities) await Promise.race([server.started, pause(longestStartMs, undefined, { ref: false })]);
    }
    await this.follow(snapshot);
    if (!this.#isCurrent(snapshot)) throw outdated();
    return found.flatMap((seat) => {
      const { server } = this.#sessionFor(seat.document);
      return server.capabilities ? { ...seat, server, capabilities: server.capabilities } : [];
    });
  }

  get isAwaitingAnswer(): boolean {
    return [...this.#sessions.values()].some(({ server }) => server.pending > 0);
  }

  noteDiskChanges(changes: readonly FileEvent[]): void {
    for (const { server } of this.#sessions.values()) server.notify("workspace/didChangeWatchedFiles", { changes });
  }

  async stop(): Promise<void> {
    await Promise.all(Array.from(this.#sessions.values(), (session) => session.stop()));
  }

  #sessionFor({ tangled, snapshot }: CodeDocument): Session {
    const command = this.#host.servers.commandFor(tangled.target.language);
    return remember(this.#sessions, command.join(" "), () => this.#start(command, snapshot.linked.web.folder));
  }

  #start(command: readonly string[], folder: string): Session {
    const { editor, board, tell } = this.#host;
    const session = new Session(command, folder, editor, {
      onFindings: (findings) => void board.post(this.#web, command.join(" "), findings),
      onCrash: (reason) => tell(`${reason}. Its language gets no help until weave's server is restarted.`),
    });
    void session.server.started.then(() => {
      const snapshot = this.#followed;
      this.#followed = undefined;
      return snapshot && this.follow(snapshot);
    });
    return session;
  }
}

export function ask<Result>(
  seat: Seat,
  method: string,
  more: object,
  token?: CancellationToken,
): Promise<Result | null> {
  const { server, document, position } = seat;
  return server.request<Result>(method, { ...more, textDocument: { uri: document.uri }, position }, token);
}
