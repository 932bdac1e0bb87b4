// Keeps one server's copies of the targets up to date, and brings its diagnostics back into the web.
import type { ClientCapabilities, Diagnostic, DocumentDiagnosticReport, Location } from "vscode-languageserver";
import type { Finding } from "../diagnostics.ts";
import { fileOf, locationOf } from "../places.ts";
import type { CodeDocument } from "./document.ts";
import { LanguageServer } from "./server.ts";
import { protocolIdOf } from "./servers.ts";

export interface SessionEvents {
  onFindings(findings: readonly Finding[]): void;
  onCrash(reason: string): void;
}

interface Copy {
  document: CodeDocument;
  version: number;
  /** With the document that they were found in, which may have been edited since. */
  found?: { document: CodeDocument; readonly diagnostics: readonly Diagnostic[] };
}

/** A server that is asked for diagnostics at every keystroke has less time for completion. */
const pullDelayMs = 100;

export class Session {
  readonly server: LanguageServer;
  readonly #events: SessionEvents;
  /** By path. */
  readonly #copies = new Map<string, Copy>();
  #versions = 0;
  #pulls = 0;
  #timer?: NodeJS.Timeout;

  constructor(command: readonly string[], folder: string, editor: ClientCapabilities, events: SessionEvents) {
    this.#events = events;
    this.server = new LanguageServer(command, folder, editor, {
      onDiagnostics: ({ uri, version, diagnostics }) => this.#receive(uri, version, diagnostics),
      onRefresh: () => this.#pullSoon(),
      onCrash: (reason) => {
        this.#copies.clear();
        events.onFindings([]);
        events.onCrash(reason);
      },
    });
  }

  /** Sends only what has changed. Does nothing until the server has started. */
  update(documents: readonly CodeDocument[]): void {
    if (!this.server.capabilities) return;
    const paths = new Set(documents.map(({ path }) => path));
    const versions = this.#versions;
    for (const [path, { document }] of this.#copies) {
      if (paths.has(path)) continue;
      this.#copies.delete(path);
      this.#versions++;
      this.server.notify("textDocument/didClose", { textDocument: { uri: document.uri } });
    }
    // clangd reads a file's headers when it is sent the file, and does not look again when one of them changes.
    const headers = documents.filter(({ path }) => /\.h(h|pp|xx)?$/.test(path));
    for (const header of headers) this.#send(header);
    const hasNewHeader = headers.length > 0 && this.#versions > versions;
    for (const document of documents) if (!headers.includes(document)) this.#send(document, hasNewHeader);
    if (this.#versions > versions) this.#pullSoon();
    this.#post();
  }

  stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#copies.clear();
    return this.server.stop();
  }

  #send(document: CodeDocument, hasNewHeader = false): void {
    const { uri, text, path, tangled } = document;
    const copy = this.#copies.get(path);
    if (!copy) {
      const version = ++this.#versions;
      this.#copies.set(path, { document, version });
      const languageId = protocolIdOf(tangled.target.language);
      this.server.notify("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
      return;
    }
    if (hasNewHeader || copy.document.text !== text) {
      copy.version = ++this.#versions;
      this.server.notify("textDocument/didChange", {
        textDocument: { uri, version: copy.version },
        contentChanges: [{ text }],
        // By itself clangd goes by a header's size and second, and so misses a quick change of one letter for another.
        ...(hasNewHeader && { forceRebuild: true }),
      });
    }
    copy.document = document;
    // The same code may now stand elsewhere in the web.
    if (copy.found?.document.text === text) copy.found.document = document;
  }

  #receive(uri: string, version: number | undefined, diagnostics: readonly Diagnostic[]): void {
    const copy = this.#copies.get(fileOf(uri) ?? "");
    if (!copy || (version ?? copy.version) !== copy.version) return;
    copy.found = { document: copy.document, diagnostics };
    this.#post();
  }

  #pullSoon(): void {
    if (!this.server.capabilities?.diagnosticProvider) return;
    const turn = ++this.#pulls;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => void this.#pull(turn), pullDelayMs);
  }

  /** From every target, since each may import the one that changed. That one goes first. */
  async #pull(turn: number): Promise<void> {
    for (const { document, version } of [...this.#copies.values()].sort((one, other) => other.version - one.version)) {
      const { uri } = document;
      const report = await this.server
        .request<DocumentDiagnosticReport>("textDocument/diagnostic", { textDocument: { uri } })
        .catch(() => null);
      if (turn !== this.#pulls) return;
      if (report?.kind === "full") this.#receive(uri, version, report.items);
    }
  }

  #post(): void {
    const findings: Finding[] = [];
    const inWeb = (location: Location): Location => {
      const document = this.#copies.get(fileOf(location.uri) ?? "")?.found?.document;
      return document ? locationOf(document.nearest(location.range)) : location;
    };
    for (const { document, diagnostics } of [...this.#copies.values()].flatMap(({ found }) => found ?? [])) {
      for (const { data: _, relatedInformation, ...diagnostic } of diagnostics) {
        const { file, range } = document.nearest(diagnostic.range);
        const related = relatedInformation?.map((each) => ({ ...each, location: inWeb(each.location) }));
        findings.push({
          file,
          text: document.snapshot.textOf(file),
          diagnostic: { ...diagnostic, range, relatedInformation: related },
        });
      }
    }
    this.#events.onFindings(findings);
  }
}
